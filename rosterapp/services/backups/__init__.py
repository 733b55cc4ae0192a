"""Backups: one file that holds every table, whichever database it came from. docs/backups.md describes them."""
