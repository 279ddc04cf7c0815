"""The SymPy vocabulary that every other package shares."""
