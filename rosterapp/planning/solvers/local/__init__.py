"""Simulated annealing on the cells themselves, for any kind of plan."""
