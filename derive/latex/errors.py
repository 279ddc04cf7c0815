"""The reader's one way to fail."""

from collections.abc import Iterator
from contextlib import contextmanager

from derive.errors import DeriveError

Span = tuple[int, int]


class Unreadable(DeriveError):
    """The text at `span` cannot be read, or can be read in more than one way."""

    def __init__(self, reason: str, span: Span) -> None:
        super().__init__(reason, span)
        self.reason = reason
        self.span = span

    def __str__(self) -> str:
        return f"{self.reason} (at character {self.span[0] + 1})"


class Malformed(Unreadable):
    """The text is faulty, whatever its notation means: a bracket is open, or an operand is missing."""


class Foreign(Unreadable):
    """The notation is known, but stands for something that has no number as its value."""

    def __init__(self, subject: str, span: Span) -> None:
        super().__init__(f"this is about {subject}", span)
        self.subject = subject


class Unclear(Unreadable):
    """The text is read, but something that its value depends on is not said."""

    def __init__(self, needs: str, span: Span = (0, 0)) -> None:
        super().__init__(f"it needs {needs}", span)
        self.needs = needs


class Patternless(Unreadable):
    """The terms before some dots follow no pattern."""


class Singular(Unreadable):
    """The text is read, but has no value anywhere."""


@contextmanager
def shallow(span: Span) -> Iterator[None]:
    """Refuse nesting that has no brackets to count, such as a thousand accents on one letter."""
    try:
        yield
    except RecursionError:
        raise Unreadable("the formula is nested too deeply", span) from None
