"""A result for code: its form is found, verified against its definition, and recorded."""
