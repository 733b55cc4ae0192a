"""Ward rosters by goal programming."""

__version__ = "1.0"
