"""Smolt-to-adult return (SAR), and the ratio of two groups' SARs."""
