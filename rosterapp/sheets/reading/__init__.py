"""Reads spreadsheets as people save them: `files` turns bytes into tables, and `staff` and `leave` make sense of one."""
