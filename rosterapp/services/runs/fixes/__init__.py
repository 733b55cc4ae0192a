"""One-click fixes for a ward whose must-rules cannot all be kept.

The proof is the run that showed this. `ideas` and `leave` propose `changes` to the settings, `preview` builds the ward
file that each would give, `searching` starts a run that solves those, `storing` keeps the ones that worked, and
`applying` makes the one that the user picks.
"""
