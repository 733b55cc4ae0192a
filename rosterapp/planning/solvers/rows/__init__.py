"""Solves dated rosters row by row: prices on cover, and for each nurse the cheapest whole row at those prices."""
