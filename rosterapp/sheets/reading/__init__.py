"""Reads spreadsheets as people save them: `files` turns bytes into tables, and the readers make sense of one."""
