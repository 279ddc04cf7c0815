"""Steps with printed decimals, which are right if they are right to their digits."""

from dataclasses import dataclass

import sympy as sp

from derive.latex import Member, Notation
from derive.latex.meaning import decimal
from derive.records import Verdict
from derive.verify.digits import Printed
from derive.verify.formula.definitions import member
from derive.verify.numerics import Outcome, compare, evaluate
from derive.verify.requirement import value_of

_MOST_DECIMALS = 24
_PLAIN_GAP = 10  # times the rounding


@dataclass(frozen=True)
class Rounding:
    verdict: Verdict
    reason: str
    value: str  # of the member that is not just a number
    method: str = ""
    correction: str | None = None  # of the number


def rounding(texts: list[str], members: list[Member], approximate: bool, notation: Notation) -> Rounding:
    """Judge two constants, of which the second is the result. Raises `NumericsError`."""
    source, result = (m.expression if m.expression.is_Rational else value_of(m.expression) for m in members)
    unit = members[1].unit
    if approximate and unit == 1:  # the zeros at the end of 22000 may only hold places
        digits = str(abs(result))
        unit = sp.Integer(10) ** (len(digits) - len(digits.rstrip("0") or "0"))
    printed = Printed(texts[1], result, unit) if unit and (approximate or members[1].rounded) else None
    slack = _slack(texts[0], members[0], notation) + (
        0 if printed else _slack(texts[1], members[1], notation)
    )
    shown = evaluate(members[0].expression, {}).text(printed.digits + 3 if printed else 8)
    gap, allowed = abs(source - result), slack + (printed.unit if printed else 0)
    # A decimal may be cut off, and a count rounded up, but 1/3 is not 0.34.
    if printed and printed.unit < 1 and abs(result) > abs(source):
        allowed -= printed.unit * sp.Rational(499, 1000)
    if gap < allowed or gap == 0:
        how = (
            "to the printed digits"
            if not printed or gap < printed.unit
            else "within the rounding of its inputs"
        )
        return Rounding(Verdict.CONFIRMED, f"The value is {shown}, so it is right {how}.", shown)
    nearest = result + sp.sign(source - result) * allowed * sp.Rational(999, 1000)
    separation = compare(nearest, members[0].expression, {})
    if separation.outcome not in (Outcome.LESS, Outcome.GREATER):
        return Rounding(
            Verdict.UNDECIDED, f"The value seems to be {shown}, but no second method shows it.", shown
        )
    plain = gap > _PLAIN_GAP * allowed or (printed is not None and gap > abs(source) / 10 and not slack)
    return Rounding(
        Verdict.REFUTED if plain else Verdict.SUSPECT,
        f"The value is {shown}, which differs by more than the rounding.",
        shown,
        separation.method,
        printed.rewritten(source) if printed and "{,}" not in printed.text else None,
    )


def _slack(text: str, read: Member, notation: Notation) -> sp.Expr:
    """How far the value moves if each decimal in it was rounded."""
    nodes = [n for n in read.tree.walk() if n.kind == "number" and "." in n.text] if read.tree else []
    total, value = sp.S.Zero, value_of(read.expression)
    for node in nodes[:_MOST_DECIMALS]:
        nudged = member(f"{text[: node.start]}{node.text}5{text[node.end :]}", notation)
        if not nudged.error and decimal(node.text):
            total += abs(value_of(nudged.expression) - value)
    return total * max(1, sp.Rational(len(nodes), _MOST_DECIMALS))
