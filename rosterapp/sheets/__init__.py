"""Excel and CSV, in and out. Nothing here imports Django."""
