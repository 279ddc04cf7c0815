"""The ways in which a step may be meant, the plainest first."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import sympy as sp

from derive.argument.meaning import chance
from derive.argument.meaning.chance import Law
from derive.argument.meaning.expansion import Definition, Expansion, applicable
from derive.argument.meaning.reading import Read, Reading, Weight
from derive.argument.meaning.setting import Setting
from derive.latex import Habit, Node, Unreadable
from derive.latex import vocabulary as v
from derive.latex.grammar import regions
from derive.theory import terms
from derive.theory.facts import Cue, Fact, Reach, Sort, Tie

_CONSTANTS = {
    r"\gamma": (sp.EulerGamma, "Euler's constant"),
    "G": (sp.Catalan, "Catalan's constant"),
    r"\varphi": (sp.GoldenRatio, "the golden ratio"),
    r"\phi": (sp.GoldenRatio, "the golden ratio"),
}
_CUSTOMARY = re.compile(
    "|".join(re.escape(key.rstrip("^#*")) + "(?![a-z])" * ("_" not in key) for key in (*v.RARE, *v.SEQUENCES))
)
_CONJUGATE = re.compile(r"\\overline|\\bar\W*([zwab]|\\(alpha|zeta))")  # not the mean of x or y
_RIVALS = {
    Habit.PRODUCTS: "what stands side by side for a product",
    Habit.WIDE_SLASH: "that a slash divides by all that follows",
    Habit.INNER_POWER: "that a power after a bracket is inside the function",
    Habit.FALLING: "a subscript for the falling factorial",
    Habit.SHORT_PRODUCTS: "that a product ends with its index",
}
_LOG_WITHOUT_CALCULUS = r"\A(?!.*\be\b)(?!.*\\(int|lim|infty|partial|frac\{d)).*log(?![a-z_])"
# Conventions that the reader does not guess at, each with its sign in the text.
_CONVENTIONS = {
    Habit.DEGREES: (
        r"\\(sin|cos|tan)\W*(left\W*)?\d\d|(\\arc|\^\{-1\}).* \d\d[\d.]*\s*$",
        "angles in degrees",
    ),
    Habit.BARE_PERCENT: (r"100.*\\%", "the per cent sign for a label"),
    Habit.SINC_PI: ("sinc", "the normalised sinc function"),
    Habit.FLOORS: (r"(?<!\\left)(\[[^][]{1,12}\](?![_^])|\\\{[^{}]{1,12}\\\})", "brackets for integer parts"),
    Habit.ARCCOT_TO_PI: (r"a(rc)?cot|\\cot\^", "an arccotangent between 0 and π"),
    Habit.LOG_10: (_LOG_WITHOUT_CALCULUS, "logarithms to base 10"),
    Habit.LOG_2: (_LOG_WITHOUT_CALCULUS, "logarithms to base 2"),
}
_DEEPEST, _MOST_SINGLES, _MOST_CONSTRAINTS = 4, 5, 4
Premises = tuple[Definition, ...]


class Readings:
    def __init__(self, plain: Read, setting: Setting, is_asked: bool) -> None:
        """A step that is not asked, but only introduces something, is not held to other formulas."""
        self.plain, self.setting = plain, setting
        self.trees = plain.reading.claim(plain.trees)
        self.names = {
            node.text
            for tree in self.trees
            for node in tree.walk()
            if node.kind in ("name", "call", "indexed")
        }
        self.text = " ".join(" ".join(plain.texts).split())
        self.is_asked = is_asked and len(self.trees) == 2
        sides = plain.sides
        self.stands_alone = bool(
            sides and (sides.closed or (sides.works_out and not sides.has_constant_side))
        )

    def __iter__(self) -> Iterator[Reading]:
        base = self.plain.reading
        yield from self._customary(base)
        yield from self._models(base)
        for premises in self._unfoldings if self.is_asked else ():
            yield (reading := replace(base, premises=_joined(base.premises, premises)))
            yield from self._models(reading)
        yield from self._constrained(base) if self.is_asked else ()
        for premises in self._bases:
            yield from self._rivals(replace(base, premises=premises, ceiling=Weight.VERIFIES))

    def excuses(self, accuser: Read) -> Iterator[Reading]:
        """What the text does not say, but its author may well have had in mind."""
        base = replace(accuser.reading, ceiling=Weight.EXCUSES)
        trees = accuser.expanded
        if accuser.sides and accuser.sides.model.ranks and not self.setting.statement.universal:
            yield _choosing(base, "that its matrices are symmetric", symmetric=True)
        if chance.moments(trees) and not self.setting.statement.universal:
            yield _choosing(base, "that its variables are independent", law=Law.INDEPENDENT)
            yield _choosing(base, "that its variables are a random sample", law=Law.IDENTICAL)
        for habit in dict.fromkeys(guess.rival for guess in accuser.guesses if guess.rival):
            yield replace(base, habits=base.habits | {habit}, says=_RIVALS[habit])
        others = dict.fromkeys(d for tree in trees for d, _ in applicable(tree, self._admitted))
        others = {d: None for d in others if not _is_beside_the_point(d, accuser)}
        for d in list(others)[: 2 * _MOST_SINGLES]:
            yield replace(base, premises=(*base.premises, d))
        yield replace(base, premises=(*base.premises, *(d for d in others if d.is_value)))
        for fact in self._equations(Reach.DOUBTFUL) if not (base.constraint or base.cast) else ():
            yield replace(base, constraint=fact)

    @property
    def _bases(self) -> list[Premises]:
        """No premises, and those that explain what one side lacks."""
        own = self.plain.reading.premises
        return [own, *(_joined(own, p) for p in (self._unfoldings[:1] if self.is_asked else ()))]

    def _models(self, reading: Reading) -> Iterator[Reading]:
        try:
            trees = [Expansion(reading.premises)(tree) for tree in self.trees]
        except Unreadable:
            return
        if chance.moments(trees):
            yield _choosing(reading, "", law=Law.ALL_RANDOM)
        is_worked_out = self.plain.sides and 0 < self.plain.sides.cost < 3 and reading == self.plain.reading
        if (
            trees
            and not is_worked_out
            and all(any(node.kind == "integral" for node in tree.walk()) for tree in trees)
        ):
            yield _choosing(reading, "", formal=True)

    def _customary(self, base: Reading) -> Iterator[Reading]:
        """Each custom that may apply, then all of them. The document's own meaning of a name comes first."""
        free = {name for name in self.names if self.setting.says_nothing_of(name)}
        customs: list[tuple[dict[str, sp.Expr], set[Habit], str]] = [
            ({name: value}, set(), f"${name}$ for {words}")
            for name, (value, words) in _CONSTANTS.items()
            if name in free - self.setting.survey.usage[1]
        ]
        if any(map(_CUSTOMARY.match, free)) or len(self.trees) < 2:
            customs.append(({}, {Habit.CUSTOMS}, "the customary names of special functions"))
        if _CONJUGATE.search(self.text) and not self.setting.survey.data:
            customs.append(({}, {Habit.CONJUGATES}, "a bar for the complex conjugate"))
        for chosen in [*([custom] for custom in customs), *[customs] * (len(customs) > 1)]:
            values = tuple(item for custom in chosen for item in custom[0].items())
            reading = replace(base, habits=base.habits.union(*(custom[1] for custom in chosen)))
            yield _choosing(reading, " and ".join(custom[2] for custom in chosen), values=values)
        if free & {"K", "E"}:
            habits = base.habits | {Habit.CUSTOMS, Habit.MODULUS}
            yield replace(
                base, habits=habits, ceiling=Weight.VERIFIES, says="elliptic integrals of the modulus"
            )

    def _rivals(self, base: Reading) -> Iterator[Reading]:
        for habit in dict.fromkeys(guess.rival for guess in self.plain.guesses if guess.rival):
            yield replace(base, habits=base.habits | {habit}, says=_RIVALS[habit])
        for habit, (sign, says) in _CONVENTIONS.items():
            if re.search(sign, self.text):
                yield replace(base, habits=base.habits | {habit}, says=says)
        if (
            "j" in self.names
            and "i" not in self.names
            and not self.setting.survey.data
            and self.setting.says_nothing_of("j")
        ):
            yield _choosing(base, "$j$ for the imaginary unit", values=(("j", sp.I),))
        if constants := sorted(self.names & {"i", "e", r"\pi"} - self.setting.variables):
            yield _choosing(
                base, f"${constants[0]}$ for a variable", values=tuple((c, sp.Symbol(c)) for c in constants)
            )
        if (
            self.plain.sides
            and self.plain.sides.antiderivatives
            and all("int" in t for t in self.plain.texts)
        ):
            yield _choosing(base, "integrals over the whole line", whole=True)
        if self.names & {"I", "I_n", "I_p"} and self.setting.says_nothing_of("I"):
            yield _choosing(base, "capitals for matrices", matrices=True)
        if self.plain.sides and self.plain.sides.model.ranks:
            yield _choosing(base, "", wide=True)

    @cached_property
    def _admitted(self) -> list[Definition]:
        """What can be worked out by itself is not held right on another formula's word."""
        if cast := self.plain.reading.cast:
            return [
                d for d in self.setting.definitions if _is_explicit(d) and (not cast.itself or _is_its_own(d))
            ]
        return [d for d in self.setting.definitions if terms.is_head(d.head) or not self.stands_alone]

    @cached_property
    def _definitions(self) -> list[Definition]:
        """The document's, and then the mean that a bar stands for by custom."""
        found = [d for d in self._admitted if d.fact.reach > Reach.DOUBTFUL]
        found.sort(key=lambda d: (len(d.head.children) * (d.head.kind == "call"), d.fact.tie is Tie.NONE))
        trees = [*self.trees, *(d.body for d in found)]
        sums = [
            node for tree in trees for node in tree.walk() if node.kind == "operator" and node.text == r"\sum"
        ]
        barred = {
            node.text for tree in trees for node in terms.symbols(tree) if node.text.startswith(r"\bar{")
        }
        for name in sorted(barred):
            found += filter(None, (self.setting.guessed(name, mean) for mean in _means(name, sums)[:1]))
        return found

    @cached_property
    def _unfoldings(self) -> list[Premises]:
        """What only one side has is unfolded first: all of it, then each part by each of its equations."""
        found = list(self._deepened(()))
        own = self._matching((), one_sided=True)
        for definitions in list(own.values())[:_MOST_SINGLES]:
            for d in definitions[:4]:
                found += [(d,), *list(self._deepened((d,)))[:2]]
        everything: Premises = ()
        for _ in range(_DEEPEST):
            shared = [
                ds[0] for ds in self._matching(everything, one_sided=False).values() if not ds[0].is_value
            ]
            found += [(d,) for d in shared[:3] if not everything]
            everything += tuple(shared)
            found += [everything, *list(self._deepened(everything))[-1:]]
        return [premises for premises in dict.fromkeys(found) if premises]

    def explained(self, values: bool) -> Premises:
        """The premises, with the definitions of what only one side has, and perhaps its values."""
        own = self.plain.reading.premises
        return [own, *self._deepened(own, values)][-1]

    def _deepened(self, premises: Premises, values: bool = True) -> Iterator[Premises]:
        for _ in range(_DEEPEST):
            matching = self._matching(premises, one_sided=True).values()
            more = [definitions[0] for definitions in matching if values or not definitions[0].is_value]
            if not more:
                return
            premises += tuple(more)
            yield premises

    def _matching(self, premises: Premises, one_sided: bool) -> dict[str, list[Definition]]:
        """For each part that is left after these premises, its definitions."""
        try:
            trees = [Expansion(premises, self.plain.reading.cast)(tree) for tree in self.trees]
        except Unreadable:
            return {}
        rest = [
            d
            for d in self._definitions
            if not any(d.head == p.head or {*d.fact.parts} == {*p.fact.parts} for p in premises)
        ]
        parts = [[(d, terms.literal(node)) for d, node in applicable(tree, rest)] for tree in trees]
        shared = {part for _, part in parts[0]} & {part for _, part in parts[1]} if one_sided else set()
        found: dict[str, list[Definition]] = {}
        for d, part in (*parts[0], *parts[1]):
            if part not in shared and d not in found.setdefault(part, []):
                found[part].append(d)
        return found

    def _equations(self, reach: Reach) -> list[Fact]:
        facts = [fact for fact in reversed(self.setting.facts(Sort.EQUATION)) if fact.reach >= reach]
        facts = [fact for fact in facts if fact.cue.introduces or not self.stands_alone]
        heads = (terms.parsed(fact.parts[0], self.setting.style).tree for fact in facts)
        usable = [
            fact
            for fact, head in zip(facts, heads, strict=True)
            if fact.tie is not Tie.NONE or not terms.is_head(head)
        ]
        return sorted(usable, key=lambda fact: fact.tie is Tie.NONE)[:_MOST_CONSTRAINTS]

    def _constrained(self, base: Reading) -> Iterator[Reading]:
        """The step may follow from an equation, or be its solution."""
        is_solution = terms.is_head(self.trees[0]) and self.setting.statement.cue is not Cue.EXPLAINS
        for fact in self._equations(Reach.SCOPE):
            bases = [
                tuple(d for d in premises if {*d.fact.parts} != {*fact.parts}) for premises in self._bases
            ]
            for premises in dict.fromkeys(tuple(d for d in ps if not self._is_head(d)) for ps in bases):
                yield replace(base, premises=premises, constraint=fact)
            if is_solution and fact.tie is not Tie.NONE and not self.setting.statement.universal:
                yield replace(base, constraint=fact, converse=True)

    def _is_head(self, d: Definition) -> bool:
        return terms.literal(d.head) == terms.literal(terms.as_call(self.trees[0]))


def own_meanings(trees: Sequence[Node | None], setting: Setting) -> Premises:
    """What always applies: values beside the formula, and the document's own meaning of a customary name."""

    def binds(d: Definition) -> bool:
        is_own = (
            d.head.kind == "apply"
            and d.fact.cue in (Cue.DEFINES, Cue.SUPPOSES, Cue.EXPLAINS)
            and d.fact.reach > Reach.DOUBTFUL
        )
        is_given = (
            d.fact.cue is Cue.RESTRICTS
            and d.fact.reach is Reach.NEAR
            and d.is_value
            and d.head.kind == "name"
        )
        return (is_own and len(d.parameters) == len(d.head.children)) or (
            is_given and not setting.statement.cue.introduces
        )

    binding = [d for d in setting.definitions if binds(d)]
    return _joined((), tuple(d for tree in trees if tree for d, _ in applicable(tree, binding)))


def _is_beside_the_point(d: Definition, accuser: Read) -> bool:
    """A special case that is past excuses no result that was worked out with the parameter still in it."""
    sides, is_lawful = accuser.sides, bool(accuser.reading.cast)
    if not sides or not d.is_value:
        return is_lawful and not _is_explicit(d)
    is_past = d.fact.cue is Cue.RESTRICTS and d.fact.reach is not Reach.NEAR
    is_shared = d.head.text not in sides.strays
    return (is_lawful and (is_past or is_shared)) or (sides.works_out and is_past and is_shared)


def _is_explicit(d: Definition) -> bool:
    """Whether its name was printed first. A law's parameter is not replaced by a formula that equals it."""
    return terms.is_head(d.head) and d.fact.spans[:1] <= d.fact.spans[1:2]


def _is_its_own(d: Definition) -> bool:
    """Whether a law needs it. A parameter is free, whatever its letter meant before."""
    return d.head.kind == "call" or d.fact.reach is Reach.NEAR or d.fact.cue is Cue.EXPLAINS


def _joined(first: Premises, second: Premises) -> Premises:
    return tuple(dict.fromkeys((*first, *second)))


def _choosing(reading: Reading, says: str, **choices: object) -> Reading:
    return replace(reading, choices=replace(reading.choices, **choices), says=says or reading.says)  # type: ignore[arg-type]


def _means(name: str, sums: Sequence[Node]) -> list[str]:
    """The mean of the data that these sums add up, as LaTeX."""
    stem, found = terms.family_of(name)[5:-1], []
    for body, index, low, high in (total.children for total in sums):
        items = (node for node in body.walk() if node.kind == "indexed" and len(node.children) == 2)
        end = "n" if high.text.startswith(regions.COUNT) else high.text
        is_plain = (
            low.text == "1"
            and high.kind == "name"
            and end != r"\infty"
            and name in (rf"\bar{{{stem}}}", rf"\bar{{{stem}}}_{end}")
        )
        if is_plain and any(
            terms.family(item) == stem and item.children[1].text == index.text for item in items
        ):
            found.append(rf"\frac{{1}}{{{end}}} \sum_{{{index.text}=1}}^{{{end}}} {stem}_{{{index.text}}}")
    return found
