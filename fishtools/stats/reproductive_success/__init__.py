"""Relative reproductive success (RRS) of hatchery and wild parents."""
