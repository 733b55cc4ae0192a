"""The ways of finding a roster. Only this package knows PuLP and the engines."""
