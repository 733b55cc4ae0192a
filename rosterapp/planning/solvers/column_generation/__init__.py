"""Dated rosters by Dantzig-Wolfe decomposition. A column is one nurse's whole row: see docs/solving.md."""
