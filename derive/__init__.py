"""Re-derive the formulas of a paper and judge what it printed."""
