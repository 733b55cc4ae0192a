"""Filling an open shift: with a colleague, with bank or agency staff, or by offering it to the nurses."""
