"""The named quantities of a sound formula, as results for code, with their names and their ranges."""
