"""What every reader and writer of TeX shares: its lexemes, and its symbols in Unicode. No SymPy."""
