"""The ways in which an expression can fail to have a numerical value."""


class NumericsError(Exception):
    """No value was found. The message is fit for a user."""


class Undefined(NumericsError):
    """The expression has no value at the point."""


class Divergent(Undefined):
    """A series has no sum at the point. Unlike a division by zero, this is so on a whole region."""


class Unsupported(NumericsError):
    """The expression holds something that cannot be evaluated at any point."""


class NotConverged(NumericsError):
    """There may be a value, but the methods did not settle on it."""


class Imprecise(NotConverged):
    """The working precision was too low to go on; a higher one may do."""


class Exhausted(NumericsError):
    """The allowance of work is spent. No method recovers from this; callers see `NotConverged`."""
