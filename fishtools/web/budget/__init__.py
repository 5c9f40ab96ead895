"""The cheapest design of a study, and the best within a budget."""
