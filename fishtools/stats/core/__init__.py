"""What every family shares: arguments, results, tests, power, sampling and rounding."""
