"""Views and forms, a module for each area of the site."""
