"""Starting, setting up, copying and archiving a ward."""
