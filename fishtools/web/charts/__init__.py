"""Charts as light Plotly specifications, each with its numbers as a table."""
