"""Step three: a reading is carried out with no guessing, and every row is accounted for."""
