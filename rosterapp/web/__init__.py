"""Views and forms, a package for each domain."""
