"""The worker's side of a run: `attempt` holds it, `process` does the job, and `purposes` stores each kind of answer."""
