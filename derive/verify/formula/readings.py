"""The ways in which the members of a chain may be read, the plainest first."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.latex import Habit, Member, Notation
from derive.latex import vocabulary as v
from derive.latex.survey import survey
from derive.verify.formula.definitions import Definitions, member, names
from derive.verify.formula.setting import Setting

_CONSTANTS = {
    r"\gamma": (sp.EulerGamma, "Euler's constant"),
    "G": (sp.Catalan, "Catalan's constant"),
    r"\varphi": (sp.GoldenRatio, "the golden ratio"),
    r"\phi": (sp.GoldenRatio, "the golden ratio"),
}
_CUSTOMARY = re.compile(
    "|".join(re.escape(key.rstrip("^#*")) + "(?![a-z])" * ("_" not in key) for key in (*v.RARE, *v.SEQUENCES))
)
_MAY_MULTIPLY = re.compile(r"[A-DH-OQ-Z](_.*)?|\\(phi|varphi|Lambda|Psi)")
_CONJUGATE = re.compile(r"\\overline|\\bar\W*([zwab]|\\(alpha|zeta))")  # not the mean of x or y
# Habits that may excuse a step, each with its sign in the step's text or in the reader's guesses.
_HABITS = {
    Habit.WIDE_SLASH: ("slash", "that a slash divides by all that follows"),
    Habit.FALLING: ("rising factorial", "a subscript for the falling factorial"),
    Habit.SHORT_PRODUCTS: ("inside the product", "that a product ends with its index"),
    Habit.DEGREES: (
        r"\\(sin|cos|tan)\W*(left\W*)?\d\d|(\\arc|\^\{-1\}).* \d\d[\d.]*\s*$",
        "angles in degrees",
    ),
    Habit.BARE_PERCENT: (r"100.*\\%", "the per cent sign for a label"),
    Habit.SINC_PI: ("sinc", "the normalised sinc function"),
    Habit.FLOORS: (r"(?<!\\left)(\[[^][]{1,12}\](?![_^])|\\\{[^{}]{1,12}\\\})", "brackets for integer parts"),
}
_BAR = re.compile(r"\\bar\{")


class Basis(Enum):
    PLAIN = auto()
    CUSTOM = auto()  # the customary meaning of a name
    DEFINED = auto()  # the document's own definitions
    SPECIAL = auto()  # a special case that the document mentions: it can only soften a verdict
    LENIENT = auto()  # unlikely: it may excuse a step, but never accuse one


@dataclass(frozen=True, eq=False)
class Reading:
    notation: Notation
    basis: Basis = Basis.PLAIN
    says: str = ""  # prose: what it takes for granted


class Reader:
    """Reads the members of one chain, each alone but with the usage of the whole."""

    def __init__(self, whole: str, texts: list[str], setting: Setting) -> None:
        self.texts, self.setting = texts, setting
        self.survey = found = survey(whole)
        habits = frozenset({Habit.INFORMAL})
        notation = Notation(setting.variables, data=found.data, habits=habits, usage=found.usage)
        self.plain = Reading(replace(notation, variable=next(iter(found.integrated), None)))
        self._members: dict[tuple[str, Reading], Member] = {}

    @cached_property
    def definitions(self) -> Definitions:
        s = self.setting
        return Definitions([*s.definitions, *s.hinted, *s.attached])

    def member(self, n: int, reading: Reading | None = None) -> Member:
        key = self.texts[n], reading or self.plain
        if key not in self._members:
            self._members[key] = member(key[0], key[1].notation)
        return self._members[key]

    def readings(self, first: int, second: int) -> Iterator[Reading]:
        members = self.member(first), self.member(second)
        used = [names(m.tree) - _bound(m) for m in members]
        both = used[0] | used[1]
        guesses = " ".join(guess for m in members for guess in m.guesses)
        text = f"{self.texts[first]} {self.texts[second]}"
        yield self.plain
        yield from self._customary(both, members, text)
        base = self.plain.notation
        if self.setting.definitions or self.setting.hinted or self.setting.attached:
            for chosen, notation in self.definitions.notations(used, base):
                listed = ", ".join(f"${name}$" for name in chosen)
                yield Reading(notation, Basis.DEFINED, f"the document's definition of {listed}")
            for equation, notation in self.definitions.special_cases(used, base):
                yield Reading(notation, Basis.SPECIAL, f"${equation}$")
            for equation, notation in self.definitions.constraints(both, base):
                yield Reading(notation, Basis.LENIENT, f"${equation}$")
        called = {node.text for m in members if m.tree for node in m.tree.walk() if node.kind == "call"}
        if any(_MAY_MULTIPLY.fullmatch(name) for name in called - self.survey.usage[1]):
            yield self._with(Habit.PRODUCTS, Basis.LENIENT, "that a letter before a bracket is a factor")
        if "/" in text and "taken to end there" in guesses:
            guesses += " slash"
        for habit, (sign, says) in _HABITS.items():
            if re.search(sign, f"{guesses}\n{text}"):
                yield self._with(habit, Basis.LENIENT, says)
        if "j" in both and "i" not in both and not self.survey.data:
            notation = replace(base, values={**base.values, "j": sp.I})
            yield Reading(notation, Basis.LENIENT, "$j$ for the imaginary unit")
        if constants := sorted(both & {"i", "e", r"\pi"} - set(base.values)):
            notation = replace(base, values={**base.values, **{name: sp.Symbol(name) for name in constants}})
            if any(m.error for m in members):
                yield Reading(notation, Basis.LENIENT, f"that ${constants[0]}$ is a variable")
        if re.search(r"\\log(?![a-z_])", text) and "e" not in both and not self.survey.calculus:
            yield self._with(Habit.LOG_10, Basis.LENIENT, "logarithms to base 10")
            yield self._with(Habit.LOG_2, Basis.LENIENT, "logarithms to base 2")

    def _with(self, habit: Habit, basis: Basis, says: str) -> Reading:
        notation = self.plain.notation
        return Reading(replace(notation, habits=notation.habits | {habit}), basis, says)

    def _customary(self, used: set[str], members: tuple[Member, ...], text: str) -> Iterator[Reading]:
        """Each custom that may apply, then all of them."""
        conditioned = {str(s) for condition in self.setting.stated for s in condition.free_symbols}
        customs: list[tuple[dict[str, sp.Expr], set[Habit], str]] = [
            ({name: value}, set(), f"${name}$ for {words}")
            for name, (value, words) in _CONSTANTS.items()
            if name in used - conditioned - self.survey.usage[1]
        ]
        if means := _means(members):
            customs.append((means, set(), "a bar for the mean"))
        if any(_CUSTOMARY.match(name) for name in used - conditioned) or any(m.error for m in members):
            customs.append(({}, {Habit.CUSTOMS}, "the customary names of special functions"))
        if _CONJUGATE.search(text) and not self.survey.data:
            customs.append(({}, {Habit.CONJUGATES}, "a bar for the complex conjugate"))
        base = self.plain.notation
        for chosen in [*([custom] for custom in customs), *[customs] * (len(customs) > 1)]:
            values = {name: value for custom in chosen for name, value in custom[0].items()}
            habits = base.habits.union(*(custom[1] for custom in chosen))
            notation = replace(base, values={**base.values, **values}, habits=habits)
            yield Reading(notation, Basis.CUSTOM, " and ".join(custom[2] for custom in chosen))


def _bound(read: Member) -> set[str]:
    """The letters that occur only as variables of integration and the like."""
    if read.error or not read.expression.has(ExprWithLimits, sp.Limit, sp.Subs):
        return set()
    return {x.name for x in read.expression.atoms(sp.Symbol) - read.expression.free_symbols}


def _means(members: tuple[Member, ...]) -> dict[str, sp.Expr]:
    """For each barred name, the mean of the data that the members add up."""
    expressions = sp.Tuple(*(m.expression for m in members if not m.error))
    barred = {x.name for x in expressions.free_symbols if x.is_Symbol and _BAR.match(x.name)}
    means = {}
    for total in sp.ordered(expressions.atoms(sp.Sum, sp.Product)) if barred else ():
        index, low, high = total.limits[0]
        for item in total.function.atoms(sp.Indexed):
            if item.indices == (index,) and (name := rf"\bar{{{item.base.name.strip('{}')}}}") in barred:
                means[name] = sp.Sum(item, (index, low, high)) / (high - low + 1)
    return means
