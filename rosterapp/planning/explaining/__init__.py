"""What to say and offer when no roster exists.

`conflict` finds the must-rules that clash, `counting` and `narrowing` find where, and `wording` says why. `closest`
makes the roster with gaps. `trials` alone decides whether rules can hold together.
"""
