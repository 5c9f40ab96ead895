"""What a calculator declares: its fields, figures, examples and catalogue entry."""
