"""The pages, headers and template tags that belong to no one calculator."""
