"""Files and pasted text, reduced to the texts of a form."""
