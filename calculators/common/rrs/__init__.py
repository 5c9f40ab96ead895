"""What the calculators of relative reproductive success share."""
