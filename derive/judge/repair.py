"""The smallest edit that makes a step hold. Only the part that an edit touches is read and computed again."""

import bisect
import cmath
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import islice

from derive.claims.digits import Printed
from derive.judge import calculus, texts
from derive.judge.symbolic import tidied, to_sympy
from derive.judge.terms import BINDERS, PI, Open, Term, apply, name, of
from derive.judge.trial import Probe, Result, State, Trial
from derive.latex import Edit, Node, Unreadable, edits, parse, to_latex
from derive.latex.statement import unit_of

Path = tuple[int, ...]
_WORK = 150_000  # parts that one search may compute
_MOST_TRIED = 4  # candidates that go to the witnesses
_SIGNED = frozenset({"sign", "term", "argument", "limit", "bracket", "subscript"})
_ERRORS = (Open, Unreadable, RecursionError)


@dataclass(frozen=True)
class Repair:
    changes: tuple[texts.Change, ...]  # of the member as it is printed
    edits: int  # 0 if it was derived anew
    cost: float = 0
    dropped: frozenset[str] = frozenset()  # the names that it takes out altogether


class Edits:
    """The small edits of one formula's text, each with the tree that it gives."""

    def __init__(self, latex: str, tree: Node, style: texts.Style, letters: Sequence[str]) -> None:
        self.latex, self.tree, self.notation = latex, tree, style.notation(latex)
        self.all = [edit for edit in edits(latex, self.notation, None, letters) if edit.kind != "relation"]
        self._parsed = cache(self._parse)

    def _parse(self, latex: str) -> Node | None:
        with suppress(Unreadable):
            return parse(latex, self.notation)[0]
        return None

    def tree_of(self, edit: Edit) -> Node | None:
        start, end = min(c[0] for c in edit.changes), max(c[1] for c in edit.changes)
        is_signed = edit.kind in _SIGNED or any("+" in new or "-" in new for _, _, new in edit.changes)
        for path, node in reversed(list(self._around(start, end, is_signed))):
            lo, hi = node.span if path else (0, len(self.latex))
            local = Edit(edit.kind, tuple((a - lo, b - lo, new) for a, b, new in edit.changes), edit.cost)
            if new := self._parsed(local.apply(self.latex[lo:hi])):
                return _with(self.tree, path, new)
        return None

    def _around(self, start: int, end: int, is_signed: bool) -> Iterator[tuple[Path, Node]]:
        """The parts that hold the span, and whose text can be read by itself. The smallest comes last."""
        node, path = self.tree, Path()
        yield path, node
        while found := [
            (n, c) for n, c in enumerate(node.children) if c.start <= start and end <= c.end > c.start
        ]:
            n, child = found[-1]
            is_slot = node.kind in ("group", "frac", "add", "apply", "call") or (node.kind == "power" and n)
            if node.kind == "indexed" or (start == end and node.kind == "apply" and node.end == child.end):
                return
            node, path, is_factor = child, (*path, n), node.kind == "mul" and child.kind != "over"
            if is_slot or (is_factor and not is_signed):
                yield path, node


def _with(node: Node, path: Path, new: Node) -> Node:
    if not path:
        return new
    children = list(node.children)
    children[path[0]] = _with(children[path[0]], path[1:], new)
    return Node(node.kind, node.start, node.end, tuple(children), node.text)


class Search:
    def __init__(self, failure: Result) -> None:
        self.trial = trial = failure.trial
        self.claim, self.member = trial.claim, trial.step.member
        self.text = self.claim.definitions.text(self.claim.formula.members[self.member])
        valued = [probe for probe in failure.probes if cmath.isfinite(probe.right)]
        self.probes = sorted(valued, key=lambda p: (p.is_met is not False, not _is_telling(p)))[:4]
        self.values: list[tuple[Edit, complex]] = []

    def repairs(self, is_thorough: bool) -> Iterator[Repair]:
        """The likeliest first, each verified. Unless it is thorough, only a slip is sought, briefly."""
        self._spent = 0 if is_thorough and not self.claim.searches else _WORK * 2 // 3
        self.claim.searches += 1
        if not self.probes:
            return
        with self.claim.meanings.unrecorded():
            for changes, count, cost in islice(self._candidates(is_thorough), _MOST_TRIED):
                latex = Edit("", changes, 0).apply(self.text.latex)
                with suppress(*_ERRORS):
                    term = self.claim.term(self.member, texts.tree(latex, self.claim.meanings.style)[0])
                    trial = Trial(self.claim, self.trial.step, term, termwise=self.trial.termwise)
                    if trial.result().state is State.HOLDS and (printed := self.text.in_print(changes)):
                        yield Repair(tuple(printed), count, cost, self.trial.term.free - term.free)

    def _candidates(self, is_thorough: bool) -> Iterator[tuple[tuple[texts.Change, ...], int, float]]:
        latex = self.text.latex
        if number := self._rounded():
            yield ((0, len(latex), number),), 1, 1.0
            return
        for edit in self._singles():
            yield edit.changes, 1, edit.cost
        for changes in self._lost_parts():
            if self._mends(changes):
                yield changes, 1, 2.0
        for first, second in self._pairs():
            if self._mends(changes := tuple(sorted(first.changes + second.changes))):
                yield changes, 2, first.cost + second.cost
        if (
            is_thorough
            and self.member == max(step.member for step in self.claim.steps)
            and (whole := self._derived_form())
            and self._mends(changes := ((0, len(latex), whole),))
        ):
            yield changes, 0, 4.0

    @cached_property
    def _edits(self) -> Edits:
        spelled = self.claim.meanings.spellings
        parts = (part for side in self.trial.open for part in side.parts() if part.kind in ("name", "item"))
        letters = dict.fromkeys(
            spelled.get(p, p.value if p.kind == "name" else "")
            for p in parts
            if p.free <= self.trial.world.names or p in spelled
        )
        known = [x for x in letters if x and "#" not in x and "text" not in x]
        return Edits(self.text.latex, self.claim.tree(self.member), self.claim.meanings.style, known[:12])

    def _at(self, tree: Node, probe: Probe) -> tuple[complex, complex]:
        left, right = self.trial.sides_of(self.claim.term(self.member, tree), probe.turn)
        b = probe.point.number(right)
        self._spent += probe.point.work[0]
        a = probe.point.number(left)
        self._spent += probe.point.work[0] + 20
        return a, b

    _spent = 0

    def _fits(self, tree: Node, probes: Sequence[Probe]) -> bool:
        with suppress(*_ERRORS):
            sides = [self._at(tree, probe) for probe in probes]
            if sides and not any(a for a, _ in sides) and any(probe.left for probe in probes):
                return False  # any formula can be made to vanish
            met = [self.trial.is_met(a, b) for a, b in sides]
            return False not in met and (True in met or not probes)
        return False

    def _mends(self, changes: tuple[texts.Change, ...]) -> bool:
        tree = texts.tree_or_none(Edit("", changes, 0).apply(self.text.latex), self.claim.meanings.style)
        return tree is not None and self._fits(tree, self.probes)

    def _singles(self) -> Iterator[Edit]:
        for edit in self._edits.all if self.trial.relation == "=" else ():
            if self._spent > _WORK:
                return
            try:
                if not (tree := self._edits.tree_of(edit)):
                    continue
                a, b = self._at(tree, self.probes[0])
            except _ERRORS:
                continue
            if cmath.isfinite(a) and not a.imag and b == self.probes[0].right:
                self.values.append((edit, a))
            if a and self.trial.is_met(a, b) and self._fits(tree, self.probes[1:]):
                yield edit

    def _pairs(self) -> Iterator[tuple[Edit, Edit]]:
        """Two edits whose effects add up, or multiply, to what is missing."""
        before, wanted = self.probes[0].left, self.probes[0].right
        known = sorted(((value.real, n) for n, (_, value) in enumerate(self.values) if value != before))
        found = set()
        for value, n in known if cmath.isfinite(before) and not wanted.imag else ():
            for other in (wanted - value + before, wanted * before / value if value else cmath.nan):
                at = bisect.bisect_left(known, (other.real - abs(other) * 1e-9, 0))
                found |= {
                    (min(n, m), max(n, m))
                    for near, m in known[at : at + 3]
                    if cmath.isclose(near, other) and m != n
                }
        pairs = sorted(
            ((self.values[n][0], self.values[m][0]) for n, m in sorted(found)),
            key=lambda pair: pair[0].cost + pair[1].cost,
        )
        apart = (
            pair
            for pair in pairs
            if all(b[1] < c[0] or c[1] < b[0] for b in pair[0].changes for c in pair[1].changes)
        )
        return islice(apart, 30)

    def _lost_parts(self) -> Iterator[tuple[texts.Change, ...]]:
        """A factor or a term that the derived side has."""
        probe, tree, latex = self.probes[0], self.claim.tree(self.member), self.text.latex
        if (
            not probe.left
            or not cmath.isfinite(probe.left)
            or self.trial.step.sides(self.trial.term)[0] is not self.trial.term
        ):
            return
        opening, closing = (r"\left(", r"\right)") if tree.kind in ("add", "sign") else ("", "")
        if cmath.isclose(probe.left + probe.right, 1):
            yield (
                (0, 0, "1 - " + opening),
                *[(len(latex.rstrip()), len(latex.rstrip()), closing)] * bool(closing),
            )
        whole, end = self._worked_out, len(latex.rstrip())
        parts = (
            part
            for part in whole.parts()
            if part.free <= whole.free
            and part.kinds.isdisjoint({*BINDERS, "call", "recur", "relation", "true", "and"})
        )
        letters = [name(x) for x in sorted(whole.free) if x[-1] not in "_(#"]
        usual = [
            *map(of, range(2, 7)),
            PI,
            *(y for x in letters for y in (x + 1, x - 1, x**2, apply(r"\Gamma", x), apply(r"\Gamma", x + 1))),
        ]
        for part in sorted([*islice(parts, 400), *usual], key=lambda part: part.size):
            value = probe.point.number(self.trial.plain(part))
            for wanted, form in (
                (probe.right / probe.left, r"{closing} \, {0}"),
                (probe.left / probe.right if probe.right else 0, r"{closing} \, \frac{{1}}{{{0}}}"),
                (probe.right - probe.left, "+ {0}"),
                (probe.left - probe.right, r"- \left({0}\right)"),
            ):
                if value and cmath.isclose(value, wanted, rel_tol=1e-7):
                    new = to_latex(to_sympy(part))
                    new = rf"\left({new}\right)" if part.kind == "add" and r"\, {0}" in form else new
                    before = [(0, 0, opening)] * bool(opening and "closing" in form)
                    yield (*before, (end, end, " " + form.format(new, closing=closing).strip()))

    @cached_property
    def _worked_out(self) -> Term:
        return calculus.by_the_rules(self.trial.open[1])

    def _derived_form(self) -> str:
        """The derived side in its place, if an author might print it."""
        term, value = self._worked_out, self.probes[0].right
        if not self.trial.world.names and not value.imag:
            ratio = Fraction(value.real).limit_denominator(200)
            term = of(ratio) if cmath.isclose(ratio, value, rel_tol=1e-9) else term
        if self.trial.step.sides(self.trial.term)[0] is not self.trial.term or self.trial.termwise:
            return ""
        if (
            term.kinds & {"derivative", "root", "recursion", "integral", "limit"} - self.trial.term.kinds
            or term.size > 400
        ):
            return ""
        with suppress(Open):
            latex = to_latex(tidied(to_sympy(term), self.trial.world.positive))
            return latex * (len(latex) <= 1.3 * len(self.text.latex) + 30)
        return ""

    def _rounded(self) -> str:
        """The right digits for a number that stands alone."""
        tree, value = self.claim.tree(self.member), self.probes[0].right
        unit = unit_of(tree)
        if not unit or unit == 1 or self.trial.world.names or value.imag:
            return ""
        return Printed(self.text.latex, to_sympy(self.trial.term), unit).rewritten(
            to_sympy(Term("decimal", repr(value.real)))
        )


def _is_telling(probe: Probe) -> bool:
    """Whether a slip shows there: no value is 0 or 1, and no two are equal."""
    values = list(probe.values.values())
    return 1e-4 < abs(probe.right) < 1e6 and len(set(values)) == len(values) and not {0, 1} & set(values)
