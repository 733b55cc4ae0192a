"""What kind of day a date is on a ward."""
