"""What the calculators of smolt-to-adult return share."""
