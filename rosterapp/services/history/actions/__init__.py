"""What the history can record, in one file for each domain."""
