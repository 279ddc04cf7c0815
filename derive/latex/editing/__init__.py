"""The small edits of a printed formula, among which a repair is sought."""
