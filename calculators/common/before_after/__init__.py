"""What the calculators of change before and after an action share."""
