"""Tells nurses what has changed for them, and editors what waits: by mail, or as a text to copy into a chat."""
