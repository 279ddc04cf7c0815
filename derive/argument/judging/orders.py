"""Inequalities, most of which are conditions and no claims."""

import sympy as sp

from derive.argument.judging.outcome import Outcome, flawed, stated, undecided
from derive.argument.judging.verdicts import Flaw
from derive.argument.meaning.reading import Reading, read
from derive.argument.trials.link import Link
from derive.theory.facts import Cue, Fact, Sort, Tie
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import estimate
from derive.witnesses.sampling import Sampler

_POINTS, _FEWEST = 40, 4


def unproven(link: Link) -> Outcome | None:
    """The outcome, unless the inequality is to be tried as an equation would be."""
    sides, statement = link.plain.sides, link.setting.statement
    is_alone = len(statement.relations) == 1
    if statement.cue is Cue.CONCLUDES and is_alone and (fact := _reversed_from(link)):
        reason = "It holds just where the inequality before it fails."
        return flawed(Flaw.REVERSED_ORDER, reason, facts=(fact,), link=link)
    if not sides or (sides.closed and not link.labels):
        return None if sides else stated(link)
    is_bare = not sides.evaluates and (link.labels or link.plain.nodes <= 5) and not statement.universal
    if statement.cue.introduces or statement.cue is Cue.EXPLAINS or is_bare:
        return stated(link)
    if sides.opaque and (not statement.universal or link.holds):
        return undecided(link, "a proof: examples cannot show an inequality between arbitrary things")
    if (found := link.holds) and found.sides:  # it may hold only because its letters were guessed positive
        is_guessed = link.worlds(found).loose and not found.sides.evaluates and is_alone
        return stated(link) if found.sides.opaque or is_guessed else None
    return None


def _reversed_from(link: Link) -> Fact | None:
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
