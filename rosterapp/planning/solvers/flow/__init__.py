"""Cyclic plans as a multi-commodity network flow. Interchangeable rows are counted, not named: see docs/solving.md."""
