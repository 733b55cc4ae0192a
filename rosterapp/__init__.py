"""Ward rosters by goal programming."""
