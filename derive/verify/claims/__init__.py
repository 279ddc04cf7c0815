"""The kinds of claim. Each is plain data that can judge itself, in any process."""
