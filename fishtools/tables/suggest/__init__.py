"""Step two: a reading of a grid, with its doubts. All the guessing is here."""
