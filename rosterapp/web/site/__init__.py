"""What every page shares: errors, middleware, tabs, template tags and the health check."""
