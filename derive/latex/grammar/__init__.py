"""Tokens to a tree. `parser` has the rules of precedence, and the others one kind of notation each."""
