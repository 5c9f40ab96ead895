"""What the calculators share: fields, forms, links, pages, charts, exports and the API."""
