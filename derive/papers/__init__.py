"""The built-in audits: one script for each paper, written against the public API alone."""
