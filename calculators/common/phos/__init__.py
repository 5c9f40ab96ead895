"""What the calculators of the proportion of hatchery-origin spawners share."""
