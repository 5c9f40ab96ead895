"""Results as JSON, and the API's description."""
