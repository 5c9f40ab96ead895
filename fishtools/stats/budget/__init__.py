"""The search for the cheapest design, with a cost model for each tool that has one."""
