"""A calculation's outcome, in the words and roundings that pages and files show."""
