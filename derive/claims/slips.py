"""How a right number may have become the printed one."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from derive.claims.digits import Printed


def slip(printed: Printed, fits: Callable[[Printed], bool]) -> tuple[str, Printed] | None:
    """The likeliest slip whose undoing gives a number that fits, with that number."""
    if printed.digits < 3:  # too short for any slip but the decimal point's to be told from chance
        candidates = _shifts(printed)
    else:
        candidates = (*_lost_digits(printed), *_shifts(printed), *_swaps(printed))
    return next(((name, number) for name, number in candidates if fits(number)), None)


def _shifts(printed: Printed) -> tuple[tuple[str, Printed], ...]:
    return tuple(("a power of ten", printed.shifted(n)) for size in range(1, 7) for n in (size, -size))


def _lost_digits(printed: Printed) -> Iterator[tuple[str, Printed]]:
    text = printed.plain
    first = next(at for at, character in enumerate(text) if character in "123456789")
    for at in range(len(text) if "." not in text else 0, first, -1):
        for digit in "0123456789":
            yield "a lost digit", Printed.of(text[:at] + digit + text[at:])


def _swaps(printed: Printed) -> Iterator[tuple[str, Printed]]:
    text = printed.plain
    for at, (a, b) in enumerate(pairwise(text.partition("e")[0])):
        if a != b and (a + b).isdigit():
            yield "two digits exchanged", Printed.of(text[:at] + b + a + text[at + 2 :])
