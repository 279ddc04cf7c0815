"""A formula's text to tokens, with its layout taken off and its names spelled one way."""
