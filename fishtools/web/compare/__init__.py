"""Several designs of one calculator, side by side."""
