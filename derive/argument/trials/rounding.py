"""Steps with printed decimals. Each decimal is one quantity, however often it is printed."""

from collections.abc import Mapping

import sympy as sp

from derive.argument.meaning.reading import Read
from derive.argument.trials.trial import State, Trial
from derive.claims.digits import Printed
from derive.claims.slips import slip
from derive.latex.semantics.meaning import decimal
from derive.latex.statement import unit_of
from derive.ledger.records import Verdict
from derive.witnesses.numerics import NumericsError, Outcome, compare, estimate, evaluate
from derive.witnesses.requirement import Check, value_of

_PLAIN_GAP = 10  # times the rounding
_SURELY_ROUNDED = 3  # significant digits; a shorter decimal is as likely to be exact


def has_decimals(read: Read) -> bool:
    nodes = (node for tree in read.expanded for node in tree.walk())
    return any("." in node.text for node in nodes if node.kind == "number") or any(
        tree.text == r"\%" for tree in read.expanded
    )


def rounding(read: Read, symbolic: Read, approximate: bool) -> Trial:
    """Judge two constants. In the `symbolic` reading of them, each decimal is a symbol."""
    try:
        return _rounding(read, symbolic, approximate)
    except NumericsError as error:
        return Trial(State.OPEN, Check(Verdict.UNDECIDED, f"No numerical value: {error}."))


def _rounding(read: Read, symbolic: Read, approximate: bool) -> Trial:
    assert read.sides
    units = [unit_of(tree) if tree and not read.reading.converse else None for tree in read.trees]
    end = 0 if units[0] and not units[1] else 1
    source, result = (read.sides.left, read.sides.right)[:: 1 if end else -1]
    value, target = (side if side.is_Rational else value_of(side) for side in (source, result))
    printed = _printed(read.texts[end], target, units[end], approximate)
    allowed = printed.unit if printed else sp.S.Zero
    if printed and printed.unit < 1 and abs(target) > abs(value):  # it may be cut off, but 1/3 is not 0.34
        allowed *= sp.Rational(501, 1000)
    shown, gap = evaluate(source, {}).text(printed.digits + 3 if printed else 8), abs(value - target)

    exact = _compounded(symbolic) if gap > abs(value) / 20 else set()

    def reach(digits: int) -> sp.Expr:
        return _reach(symbolic, end if printed else None, digits, exact)

    def within(digits: int, cut: bool = False) -> bool:
        return gap < allowed + reach(digits) * (1.25 if cut else 1)

    def settled(state: State, verdict: Verdict, reason: str) -> Trial:
        return Trial(state, Check(verdict, f"The value is {shown}, {reason}."), evidence={"value": shown})

    if gap < allowed or gap <= abs(value) / 10**28:
        return settled(State.HOLDS, Verdict.CONFIRMED, "so it is right to the printed digits")
    is_slight = not printed or gap < _PLAIN_GAP * printed.unit or gap < abs(value) / 1000
    if within(_SURELY_ROUNDED) and is_slight:  # beyond that, the printed digits could be any
        return settled(State.HOLDS, Verdict.CONFIRMED, "so it is right within the rounding of its inputs")
    if within(2, cut=True) or (
        approximate and (not printed or read.sides.cost or within(1) or gap < abs(value) / 20)
    ):
        return settled(State.OPEN, Verdict.UNDECIDED, "so it is right only if it is meant roughly")
    separation = compare(target + sp.sign(value - target) * allowed * sp.Rational(999, 1000), source, {})
    if separation.outcome not in (Outcome.LESS, Outcome.GREATER):
        return settled(State.OPEN, Verdict.UNDECIDED, "it seems, but no second method shows it")
    slack = allowed + reach(2)
    is_plain = gap > _PLAIN_GAP * slack or (gap > abs(value) / 10 and gap > 2 * slack)
    is_roundable = gap < allowed + _reach(symbolic, end if printed else None, 1, set())
    guess = "its short decimals are taken to be exact" if is_roundable else ""
    guess = guess or ("" if is_plain and not approximate else "it is taken to be meant to its last digit")
    example = {
        "at": {},
        "printed": read.texts[end] if printed else evaluate(result, {}).text(8),
        "derived": shown,
    }
    is_decimal = printed and printed.value and Printed.is_number(printed.text)
    named = slip(printed, lambda number: number.matches(value)) if printed and is_decimal else None
    cause = f": the slip is {named[0]}" if named else ""
    return Trial(
        State.FAILS,
        Check(Verdict.REFUTED, f"The value is {shown}, which differs by more than the rounding{cause}."),
        evidence={"method": separation.method, "counterexample": example},
        correction=(end, printed.rewritten(value)) if printed and "," not in printed.text else None,
        guess=guess,
    )


def _printed(text: str, value: sp.Rational, unit: sp.Rational | None, approximate: bool) -> Printed | None:
    if approximate and unit == 1:  # the zeros at the end of 22000 may only hold places
        digits = str(abs(value))
        unit = sp.Integer(10) ** (len(digits) - len(digits.rstrip("0") or "0"))
    return Printed(text, value, unit) if unit else None


def _compounded(symbolic: Read) -> set[str]:
    """The decimals under a high power, as in 1.05³⁰. Nobody would round a rate and then compound it."""
    if not (sides := symbolic.sides):
        return set()
    bases = (power.base for power in sides.atoms(sp.Pow) if power.exp.is_Rational and abs(power.exp) > 4)
    return {text for base in bases for symbol, text in sides.model.decimals.items() if base.has(symbol)}


def _reach(symbolic: Read, result: int | None, digits: int, unrounded: set[str]) -> sp.Expr:
    """How much of the gap can be closed by moving the decimals with so many digits, within their rounding."""
    if not (sides := symbolic.sides):
        return sp.S.Zero
    decimals = sides.model.decimals
    exact = {symbol: decimal(text) for symbol, text in decimals.items()}
    left, right = (
        side.xreplace(exact) if n == result else side for n, side in enumerate((sides.left, sides.right))
    )

    def gap(moves: Mapping[sp.Symbol, sp.Expr]) -> float:
        found = estimate(
            left - right, {symbol: value + moves.get(symbol, 0) for symbol, value in exact.items()}
        )
        return found.real if found is not None else float("nan")

    given = (d.body for d in symbolic.used if d.is_value and d.fact.cue.introduces)
    chosen = {node.text for body in given for node in body.walk()}  # by the author, and so not rounded
    start, moves = gap({}), {}
    for symbol, text in decimals.items():
        if len(text.replace(".", "").lstrip("0")) >= digits and text not in chosen | unrounded:
            half = sp.Rational(1, 2 * 10 ** len(text.partition(".")[2]))
            moves[symbol] = half if (gap({symbol: half}) - start) * start < 0 else -half
    closed = (start - gap(moves)) * (1 if start > 0 else -1)
    return sp.Rational(closed) if closed > 0 and closed != float("inf") else sp.S.Zero
