"""A package, so that `tests/generated` is never imported as `generated`."""
