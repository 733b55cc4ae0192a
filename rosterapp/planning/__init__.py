"""Ward file in, roster out. Nothing here imports Django."""
