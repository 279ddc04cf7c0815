"""The ways in from Python: `derive.audit`, the records that it returns, and `derive.precisely`."""
