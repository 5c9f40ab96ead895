"""How many fish there are, from marked fish that are caught again."""
