"""An inequality that is said to follow from the one before it."""

import sympy as sp

from derive.argument.link import Link
from derive.argument.reading import Reading, read
from derive.theory.facts import Fact, Sort, Tie
from derive.verify.domain import Domain
from derive.verify.numerics import estimate
from derive.verify.sampling import Sampler

_POINTS, _FEWEST = 40, 4


def reversed_from(link: Link) -> Fact | None:
    """The previous inequality, if this one holds just where that one fails."""
    own = link.plain.sides
    for fact in (fact for fact in link.setting.facts(Sort.INEQUALITY) if fact.tie is Tie.PREVIOUS):
        earlier = read((fact.parts[0], fact.parts[1]), Reading(), link.setting)
        if (
            not own
            or not earlier.sides
            or own.opaque
            or earlier.sides.opaque
            or own.cost
            or earlier.sides.cost
        ):
            continue
        gaps = (
            earlier.sides.right - earlier.sides.left,
            (own.right - own.left) * (1 if "<" in link.relation else -1),
        )
        if not (gaps[0] + gaps[1]).free_symbols or not own.free <= earlier.sides.free:
            continue  # the other case, not a consequence
        symbols = {x: sp.Interval.open(0, sp.oo) for x in earlier.sides.free}
        points = Sampler(Domain(symbols), gaps).ordinary(_POINTS)
        values = [[estimate(gap, point) for gap in gaps] for point in points]
        signs = [(a.real > 0, b.real > 0) for a, b in values if a and b and not a.imag and not b.imag]
        if (
            all(a != b for a, b in signs)
            and min(signs.count((True, False)), signs.count((False, True))) >= _FEWEST
        ):
            return fact
    return None
