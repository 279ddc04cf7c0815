"""Findings as terminal text, JSON and Markdown."""
