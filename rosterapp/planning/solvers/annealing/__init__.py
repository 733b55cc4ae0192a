"""Simulated annealing on whole rosters, for a good roster at once. It proves nothing: see docs/solving.md."""
