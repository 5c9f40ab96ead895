"""Texts checked into inputs, with a message for each mistake."""
