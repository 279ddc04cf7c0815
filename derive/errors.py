"""The errors that a user can cause."""


class DeriveError(Exception):
    """Bad usage or bad input. The message names the place and the cause, and needs no traceback."""
