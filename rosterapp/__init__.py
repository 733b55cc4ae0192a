"""Ward rosters by goal programming."""

__version__ = "0.1.0"
