"""What sibling calculators share."""
