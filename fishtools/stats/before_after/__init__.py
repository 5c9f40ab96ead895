"""Whether an action changed survival, productivity or abundance."""
