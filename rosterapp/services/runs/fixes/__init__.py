"""One-click fixes for a ward whose must-rules cannot all be kept.

`ideas` proposes `changes` to the settings, `preview` builds the ward file that each would give, `searching` has a
background run solve those, `storing` keeps what it found, and `applying` is the click.
"""
