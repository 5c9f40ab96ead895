"""The proportion of hatchery-origin spawners (pHOS)."""
