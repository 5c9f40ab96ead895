"""Step one: bytes become a grid, by the structure of the file alone."""
