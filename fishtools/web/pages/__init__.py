"""A calculator's page, and the view that every calculator extends."""
