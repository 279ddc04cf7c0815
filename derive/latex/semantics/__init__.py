"""A tree to SymPy."""
