"""Sick calls.

`booking` books the absence, `standing` lays it on a published roster, `legality` tries changes against the rules,
`gaps` lists the open shifts and who can take them, `repairs` makes the draft, and `calls` says whom to phone.
"""
