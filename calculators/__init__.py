"""One small Django app for each calculator."""
