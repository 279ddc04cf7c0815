"""The kinds of claim. Each is plain data that can judge itself, in any process.

`base` has what they share, `repair` the search for a correction, and `telling` the steps that a reader gets.
"""
