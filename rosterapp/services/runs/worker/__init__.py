"""The worker's side of a run.

`attempt` claims it and sees it through, `process` runs its job in a child process, and `purposes` says for each kind
of run which job that is and how its answer is stored.
"""
