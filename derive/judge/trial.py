"""Whether a step holds: floats try it at many points, and the witnesses settle what they find."""

import cmath
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, islice

from derive.judge import examples, series
from derive.judge.claims import Claim, starts_of
from derive.judge.equations import Tie, tied
from derive.judge.floats import Point
from derive.judge.subject import Step
from derive.judge.supports import Support, Supports, conjuncts, counted
from derive.judge.symbolic import to_sympy
from derive.judge.terms import (
    ONE,
    Open,
    Term,
    effort,
    name,
    names,
    of,
    put,
    rewritten,
    swapped,
)
from derive.judge.worlds import Guess, Values, World, as_point, exact
from derive.latex import Unreadable, to_latex
from derive.notes.language import Form
from derive.witnesses.numerics import Comparison, Outcome, compare, thrift

_CLOSE = 1e-6
_THRIFT = 8
_APART = (Outcome.LESS, Outcome.GREATER, Outcome.DIFFERENT)
_MOST_WORK = 150_000  # parts that are computed for one trial
_FEWEST = 3  # points that must agree


class State(Enum):
    HOLDS = auto()
    FAILS = auto()
    OPEN = auto()


@dataclass
class Probe:
    """The two sides at one point, with one choice of examples."""

    values: Values
    turn: int
    point: Point
    left: complex
    right: complex
    is_met: bool | None  # None if a side has no value
    comparison: Comparison | None = None  # of the witness, once it was asked


@dataclass(frozen=True)
class Result:
    state: State
    trial: "Trial"
    guess: Guess = Guess.POSITIVE
    probes: tuple[Probe, ...] = ()
    counterexample: Probe | None = None
    digits: int = 0  # to which the witness found the sides equal; 0 if floats alone speak
    needs: str = ""

    @property
    def is_partial(self) -> bool:
        """Whether it fails at some points and holds at many others."""
        return 3 * sum(p.is_met is True for p in self.probes) > sum(p.is_met is not None for p in self.probes)


class Trial:
    """One step, with its ties put in and examples for what is arbitrary."""

    def __init__(
        self,
        claim: Claim,
        step: Step,
        term: Term | None = None,
        special: bool = False,
        termwise: bool = False,
    ) -> None:
        self.claim, self.step, self.termwise = claim, step, termwise
        self.term = term or claim.term(step.member)
        self.relation = step.relation if step.relation in ("<", "<=", ">", ">=") else "="
        left, right = step.sides(self.term)
        self.all_ties = claim.ties(left, right)
        self.ties: list[Tie] = [tie for tie in self.all_ties if special or not tie.is_special]
        self.customs = _customs(tied(left, self.ties), tied(right, self.ties))
        self._start = claim.work
        self._turning: list[Values] = []  # the points beside those at which a case changes
        self.ranges: series.Ranges = ()
        self.open = self._open(self.term)
        parts = [part for side in self.open for part in side.parts()]
        bound = {part.value for part in parts if part.kind in ("sum", "product")}
        self.summed = {p.value for p in parts if p.kind == "item" and names(*p.args) & bound}
        self.functions = sorted(x[:-1] for x in names(*self.open) if x[-1] == "(")
        self.rising = {
            p.value.removesuffix(examples.INVERSE)
            for p in parts
            if p.kind == "call" and p.value.endswith(examples.INVERSE)
        }
        self.turns = range(examples.COUNT if self.functions else 1)
        own = claim.meanings.premises(claim.formula, near=True)
        is_cased = "cases" in self.term.kinds
        self._supports = Supports(
            frozenset(self.term.free if is_cased else names(*(c for c in conjuncts(own) if not counted(c))))
        )
        self.closed = cache(self._closing)
        self.sides = [tuple(self.closed(side, turn) for side in self.open) for turn in self.turns]
        self.effort = max(map(effort, self.sides[0]))

    @property
    def is_spent(self) -> bool:
        return self.claim.work - self._start > _MOST_WORK

    def _open(self, term: Term) -> tuple[Term, Term]:
        left, right = (put(tied(side, self.ties), self.customs) for side in self.step.sides(term))
        if not self.termwise:
            return left, right
        if not (found := series.aligned(left, right)):
            raise Open("two series with the same indices")
        self.ranges = found[0]
        return found[1], found[2]

    def _closing(self, term: Term, turn: int) -> Term:
        return self.plain(self._supports(self.plain(self.example(term, turn))))

    def example(self, call: Term, turn: int) -> Term:
        return examples.instance(call, turn, self.functions, self.laws, self.rising)

    def plain(self, term: Term) -> Term:
        """An item of a family that nothing runs over is one more name."""

        def named(item: Term) -> Term:
            if item.kind != "item" or item.value in self.summed:
                return item
            stem, mark = re.fullmatch(r"(.*?)((?:'+|\^.*)?)", item.value).groups()  # type: ignore[union-attr]
            label = ",".join(to_latex(to_sympy(index)) for index in item.args)
            return name(
                self.claim.meanings.spellings.get(item)
                or f"{stem}_{label if len(label) == 1 else f'{{{label}}}'}{mark}"
            )

        return rewritten(term, named, kind="item")

    def sides_of(self, term: Term, turn: int) -> tuple[Term, Term]:
        """With another term for the member."""
        left, right = self._open(term)
        return self.closed(left, turn), self.closed(right, turn)

    @cached_property
    def laws(self) -> dict[str, Support]:
        random = self.claim.meanings.random
        return {
            base: ends
            for base, _, _ in self.claim.meanings.laws.values()
            if (ends := random.support_of(base))
        }

    @cached_property
    def strays(self) -> tuple[set[str], set[str]]:
        """The names that only the left side has, and those that only the right one has."""
        left, right = (names(self.plain(side)) - self.counts for side in self.open)
        return left - right, right - left

    @cached_property
    def counts(self) -> set[str]:
        """The ends of its sums, and their indices."""
        totals = [p for side in self.open for p in side.parts() if p.kind in ("sum", "product")]
        return names(*(end for total in totals for end in total.args[1:])) | {x for x, _ in self.ranges}

    @cached_property
    def conditions(self) -> dict[str, list[Term]]:
        """By where they come from, the surest first."""
        claim, meanings = self.claim, self.claim.meanings
        formulas = claim.definitions.formulas
        assumed: list[Term] = []
        for note in (
            n for n in reversed(claim.definitions.notes) if n.form is Form.ASSUME or n.form is Form.LET
        ):
            ranged = names(*(c for c in assumed if _is_range(c)))
            assumed += [
                c for c in conjuncts(self._read(note.conditions)) if not (_is_range(c) and c.free <= ranged)
            ]
        ranged = names(*(c for c in assumed if _is_range(c)))
        put_in = {
            x for head, _ in claim.substitutions for x in meanings.plain_names(head)
        } - claim.printed_names
        cited = (
            c
            for key in list(meanings.grounds.formulas)
            for c in conjuncts(meanings.premises(formulas[key], near=True))
        )
        distant = conjuncts(meanings.premises(claim.formula, near=False))
        found = {
            "needed": [*self._supports.demands, *claim.conditions, *starts_of(self.ranges)],
            "where": self._read(claim.note.conditions, must=True),
            "near": meanings.premises(claim.formula, near=True),
            "assumed": assumed,
            "cited": [
                *meanings.random.conditions,
                *(c for c in cited if not c.free & put_in and not (_is_range(c) and c.free <= ranged)),
            ],
            "distant": [c for c in distant if not (_is_range(c) and c.free <= ranged)],
        }
        return {
            source: [self.plain(tied(c, self.ties)) for c in conjuncts(own) if c.value != "=" or counted(c)]
            for source, own in found.items()
        }

    def _read(self, texts: Sequence[str], must: bool = False) -> list[Term]:
        found, meanings = [], self.claim.meanings
        for text in (text for text in texts if "⟨" not in text or re.search(r"[<>]|\\[lg]e", text)):
            try:
                with meanings.unrecorded():
                    found.append(
                        self.claim.substituted(
                            meanings.condition(text, meanings.plain_names(text)), self.claim.printed_names
                        )
                    )
            except (Open, Unreadable) as error:
                if must and "=" not in text:
                    raise Open(f"a condition that can be read in place of ${text}$") from error
        return found

    @cached_property
    def world(self) -> World:
        return self.world_of(*self.conditions)

    def world_of(self, *sources: str) -> World:
        conditions = (
            self.closed(c, 0) if "call" in c.kinds else c
            for source in sources
            for c in self.conditions[source]
        )
        return World([side for pair in self.sides for side in pair], conditions)

    def probe(self, values: Values, turn: int) -> Probe:
        point = as_point(values)
        left, right = self.sides[turn]
        b = point.number(right)
        self.claim.work += point.work[0]
        a = point.number(left)
        self.claim.work += point.work[0]
        return Probe(values, turn, point, a, b, self.is_met(a, b, self._slack(point, turn)))

    def is_met(self, a: complex, b: complex, slack: float = 0) -> bool | None:
        if not (cmath.isfinite(a) and cmath.isfinite(b)):
            return None
        is_close = abs(a - b) <= _CLOSE * max(abs(a), abs(b)) + slack + 1e-11 * (a == 0 or b == 0)
        return is_close or (self.relation != "=" and (a.real > b.real) == (">" in self.relation))

    @cached_property
    def decimals(self) -> list[Term]:
        """Those of the member that may be rounded: a bare number, or any of three digits."""
        found = [part for part in self.term.parts() if part.kind == "decimal"]
        is_bare = not self.term.free and len(found) == 1 and self.term.size <= 4
        return [part for part in found if is_bare or len(part.value.replace(".", "").lstrip("0")) >= 3]

    def _slack(self, point: Point, turn: int) -> float:
        """How far the rounding of its decimals may move the left side."""
        left = self.sides[turn][0]
        units = {part: Fraction(1, 10 ** len(part.value.partition(".")[2])) for part in self.decimals}
        moved = (swapped(left, part, part + of(unit)) for part, unit in units.items())
        return sum(abs(point.number(term) - point.number(left)) for term in moved)

    def probes(self, points: Iterator[Values], count: int) -> list[Probe]:
        """Until so many have values, as far as three times that many points give them."""
        found: list[Probe] = []
        count = max(count if self.world.names else 1, len(self.turns))
        points = points if self.world.names else iter([{}] * len(self.turns))
        for n, values in enumerate(islice(points, 3 * count)):
            found.append(self.probe(values, n % len(self.turns)))
            if sum(probe.is_met is not None for probe in found) >= count or self.is_spent:
                break
        return found

    def glance(self) -> bool | None:
        """What floats alone say."""
        seen = None
        for guess in (guess for guess in self.guesses if not self.is_spent):
            met = [p.is_met for p in self.probes(self.world.points(guess), 3) if p.is_met is not None]
            if met and all(met):
                return True
            seen = False if met else seen
        return seen

    @property
    def guesses(self) -> list[Guess]:
        is_guessed = self.world.guessed - self.world.whole
        return (
            list(Guess)[: 4 if self.effort else 3]
            if is_guessed and self.relation == "="
            else [Guess.POSITIVE]
        )

    def result(self) -> Result:
        """It holds if it does under one guess of the ranges that are not given."""
        results: list[Result] = []
        for guess in self.guesses:
            if results and (
                self.is_spent or (results[0].state is State.FAILS and not self._looks_right(guess))
            ):
                continue
            results.append(self._under(guess, is_first=not results))
            if results[-1].state is State.HOLDS:
                return results[-1]
        return min(results, key=lambda result: result.state is State.OPEN)

    def _looks_right(self, guess: Guess) -> bool:
        met = [probe.is_met for probe in self.probes(self.world.points(guess), 3)]
        return True in met and False not in met

    def _under(self, guess: Guess, is_first: bool) -> Result:
        world = self.world
        probes = self.probes(world.points(guess), (8, 6, 4)[min(self.effort, 2)])
        if not probes:
            return Result(State.OPEN, self, guess, needs="conditions that some point meets")
        if self.effort < 2 and world.names and not any(probe.is_met is False for probe in probes):
            self._turning = list(world.thresholds())
            edges = chain(self._turning, islice(world.points(guess, wide=True), 2 if self.effort else 8))
            probes += [self.probe(values, n % len(self.turns)) for n, values in enumerate(edges)]
        result = Result(State.OPEN, self, guess, tuple(probes))
        for probe in [probe for probe in probes if probe.is_met is False][:4]:
            if self.witnessed(probe) is False:
                return replace(result, state=State.FAILS, counterexample=probe)
        differing, agreeing = ([p for p in probes if p.is_met is met] for met in (False, True))
        if len(differing) > max(len(agreeing), 1) or (differing and not world.names and not agreeing):
            return replace(result, state=State.FAILS, counterexample=differing[0])
        return self._valued(result, is_first)

    def _valued(self, result: Result, is_first: bool) -> Result:
        """Nothing differs. It holds if enough points agree, and no side lacks a value where it needs one."""
        probes, enough = result.probes, _FEWEST if self.is_spent else min(_FEWEST, len(result.probes))
        lacking = [probe for probe in probes if probe.is_met is None]
        is_blind = len(probes) - len(lacking) < enough
        one_sided = [p for p in lacking if cmath.isfinite(p.left) != cmath.isfinite(p.right)]
        doubtful = (
            (one_sided or lacking)[:enough] * is_first
            if is_blind
            else [p for p in one_sided if self._is_firm(p, result.guess)][:2]
        )
        for probe in doubtful:
            met, found = self.witnessed(probe), probe.comparison
            is_valueless = found and (
                found.divergent or (found.outcome is Outcome.UNDEFINED and (found.left or found.right))
            )
            if met is False or (is_valueless and is_blind and found and not found.left):
                is_endless = found and any(
                    side and not cmath.isfinite(complex(side.mid)) for side in (found.left, found.right)
                )
                if (
                    is_blind
                    and cmath.isfinite(probe.right) | (met is False)
                    and not (is_endless and self.world.guessed)
                ) or (not is_endless and not is_blind and found and found.outcome is not Outcome.DIFFERENT):
                    return replace(result, state=State.FAILS, counterexample=probe)
            if (met is False or is_valueless) and not is_blind:
                return replace(
                    result, counterexample=probe, needs="a condition under which both sides have a value"
                )
            if met is None and is_blind:
                break
        if self.step.is_sanity and 2 * sum(p.left == cmath.inf for p in probes) > len(probes) and is_blind:
            return replace(result, state=State.FAILS, counterexample=probes[0])
        agreeing = [probe for probe in probes if probe.is_met]
        if len(agreeing) < enough or 2 * len(agreeing) < sum(p.is_met is not None for p in probes):
            why = next((p.comparison.reason for p in probes if p.comparison and p.comparison.reason), "")
            return replace(result, needs=f"values for both sides{f' ({why})' * bool(why)}")
        turning = [probe for probe in agreeing if probe.values in self._turning and not self.effort]
        for probe in (agreeing[:: 3 if not self.effort else len(agreeing)] + turning) * (not self.decimals):
            if self.witnessed(probe) is False:
                return replace(result, state=State.FAILS, counterexample=probe)
        is_witnessed = any(
            p.comparison and p.comparison.outcome in (Outcome.EQUAL, *_APART) for p in agreeing
        )
        return replace(result, state=State.HOLDS, digits=self.digits * is_witnessed)

    def _is_firm(self, probe: Probe, guess: Guess) -> bool:
        """Whether the names that were guessed are not to blame for a side without a value."""
        stated = {x: value for x, value in probe.values.items() if x not in self.world.guessed}
        others = (values for g in self.guesses for values in islice(self.world.points(g, fixed=stated), 2))
        return not self.world.guessed or (
            bool(stated) and all(self.probe(values, probe.turn).is_met is None for values in others)
        )

    @property
    def digits(self) -> int:
        return 30 if self.effort < 2 else 10

    def witnessed(self, probe: Probe) -> bool | None:
        """Whether the witness finds the relation met there. It overrules the floats."""
        left, right = self.sides[probe.turn]
        if (
            "recursion" in left.kinds | right.kinds
            or self.effort > 2
            or (self.effort == 2 and probe.is_met and self.claim.work > _MOST_WORK // 4)
            or (self.is_spent and probe.is_met is None)
        ):
            return None
        if probe.comparison is None:
            with thrift(_THRIFT):
                digits = 6 if probe.is_met is False and self.effort else self.digits
                probe.comparison = compare(to_sympy(left), to_sympy(right), exact(probe.values), digits)
        outcome = probe.comparison.outcome
        if outcome is not Outcome.EQUAL and outcome not in _APART:
            return None
        allowed = {"<": Outcome.LESS, ">": Outcome.GREATER}.get(self.relation[0])
        if self.decimals and probe.is_met is not None:
            return probe.is_met
        probe.is_met = outcome is allowed or (outcome is Outcome.EQUAL and self.relation not in ("<", ">"))
        return probe.is_met

    def with_other_signs(self, guess: Guess) -> Probe | None:
        """A point at which it fails, if it is about absolute values and nothing gives its names a sign."""
        is_about_signs = any(
            part.value in (r"\lvert", r"\sgn")
            for side in self.step.sides(self.term)
            for part in side.parts()
            if side is self.term or self.step.other is not None
        )
        loose = [x for x in sorted(self.world.guessed - self.world.whole) if x[-1] != "_"]
        for x, values in zip(loose * is_about_signs, self.world.points(guess), strict=False):
            turned = values | {x: -values[x]}  # type: ignore[operator]
            if (
                World.admits(turned, self.world.conditions)
                and (probe := self.probe(turned, 0)).is_met is False
            ):
                return probe
        return None

    def beyond(self, guess: Guess) -> tuple[str, Probe] | None:
        """A point at which it fails, that only a note keeps out; and whose range holds that point."""
        narrowing = [*self.conditions["where"], *self.conditions["assumed"]]
        sources = {
            "near": ("needed", "near", "cited"),
            "assumed": ("needed", "near", "assumed", "cited", "distant"),
        }
        for source, own in sources.items() if narrowing else ():
            world = self.world_of(*own)
            for values in islice(
                (v for v in islice(world.points(guess), 24) if not World.admits(v, narrowing)),
                3 if self.effort else 8,
            ):
                broken = names(*(c for c in narrowing if not World.admits(values, [c])))
                given = names(
                    *(
                        c
                        for s in (("near",) if source == "near" else own)
                        for c in self.conditions[s]
                        if _is_range(c)
                    )
                )
                probe = self.probe(values, 0)
                if (
                    probe.is_met is False
                    and (source != "near" or broken <= given)
                    and self.witnessed(probe) is False
                ):
                    return source if broken <= given else "guessed", probe
        return None


def _is_range(condition: Term) -> bool:
    return len(condition.free) == 1 and not counted(condition)


def _customs(left: Term, right: Term) -> dict[Term, Term]:
    """A bar is the mean of the data, and a sum that does not say how far runs as the others do."""
    totals = [part for side in (left, right) for part in side.parts() if part.kind in ("sum", "product")]
    found: dict[Term, Term] = {}
    for total in totals:
        if (last := total.args[2]).kind == "name" and last.value == rf"\#_{{{total.value}}}":
            ends = (
                t.args[2]
                for t in totals
                if t.value == total.value and not any(x.startswith(r"\#") for x in t.args[2].free)
            )
            found[last] = next(ends, name("n"))
    for total in (t for t in totals if t.args[1] is ONE):
        last = found.get(total.args[2], total.args[2])
        for item in (p for p in total.args[0].parts() if p.kind == "item" and p.args == (name(total.value),)):
            for bar in (rf"\bar{{{item.value}}}", rf"\bar{{{item.value.upper()}}}"):
                if bar in left.free | right.free:
                    found.setdefault(name(bar), Term("sum", total.value, item, ONE, last) / last)
    return found
