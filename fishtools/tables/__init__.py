"""Files and pasted text, read into columns of values. No Django and no statistics."""
