"""One step of a chain: two members and their relation, tried under each reading."""

from dataclasses import dataclass, replace

import sympy as sp

from derive.latex import Member, Node
from derive.records import Verdict
from derive.verify.formula.definitions import head, names
from derive.verify.formula.expectations import spelled_out
from derive.verify.formula.readings import Basis, Reader, Reading
from derive.verify.formula.sides import Sides, Unclear
from derive.verify.formula.trial import State, Trial, trial

_RELATIONS = {"=": "==", ":=": "==", "~=": "=="}
_UNLIKELY = (Basis.SPECIAL, Basis.LENIENT)
_CONSTANTS = ("e", r"\pi", "i", r"\infty")


@dataclass(frozen=True)
class Link:
    """What came of comparing two members. With no trial, `needs` says why; with neither, it is no claim."""

    ends: tuple[int, int]
    relation: str
    reading: Reading
    members: tuple[Member, Member]
    labels: tuple[int, ...]  # the members that are only names, which the step may well define
    sides: Sides | None = None
    trial: Trial | None = None
    needs: str = ""
    rivals: tuple["Link", ...] = ()  # the same step under the other readings
    special_case: str = ""  # one that the document mentions, and in which the step does hold

    @property
    def labelled(self) -> bool:
        return bool(self.labels)

    @property
    def state(self) -> State | None:
        return self.trial.state if self.trial else None

    @property
    def guesses(self) -> list[str]:
        return [guess for member in self.members for guess in member.guesses]


def link(reader: Reader, ends: tuple[int, int], relation: str) -> Link:
    """The first reading under which the step holds, else the one that explains most of its symbols."""
    plain = reader.member(ends[0]), reader.member(ends[1])
    labels = tuple(n for n in (0, 1) if is_label(plain[n].tree, plain[1 - n].tree))
    tried: list[Link] = []
    for reading in reader.readings(*ends):
        members = reader.member(ends[0], reading), reader.member(ends[1], reading)
        if any(m.error for m in members) or any(_same(members, other.members) for other in tried):
            continue
        step = Link(ends, relation, reading, members, labels)
        if all(_has_meaning(plain[n], members[n], reading) for n in labels):
            step = _tried(step, reader)
        if step.state is State.HOLDS and reading.basis is not Basis.SPECIAL:
            return step
        tried.append(step)
    if tried and relation == "=" and (moments := _as_moments(tried[0], reader)):
        return moments
    candidates = [step for step in tried if step.reading.basis not in _UNLIKELY]
    best = min(candidates, key=_unexplained, default=Link(ends, relation, reader.plain, plain, labels))
    special_case = next((step.reading.says for step in tried if step.state is State.HOLDS), "")
    return replace(best, rivals=tuple(step for step in tried if step is not best), special_case=special_case)


def is_label(node: Node | None, other: Node | None) -> bool:
    """Whether a member is a name, or an unknown function's value, that the other member does not use."""
    while node and node.kind == "group" and node.text == "{":
        node = node.children[0]
    if node is None:
        return False
    if node.kind == "derived" or (node.kind == "power" and node.children[0].kind in ("name", "call")):
        inner = node.children[0]  # f'(x), σ²
        return inner.text not in _CONSTANTS and inner.kind != "apply" and inner.text not in names(other)
    if node.kind == "differential":
        return is_label(node.children[0], other)
    name = node.text if node.kind == "call" else named[0] if (named := head(node)) else None
    return name is not None and name not in _CONSTANTS and name not in names(other)


def _has_meaning(plain: Member, read: Member, reading: Reading) -> bool:
    """Whether a reading gives a label a value of its own. To define it anew is no claim."""
    if reading.basis is Basis.DEFINED:
        return head(plain.tree) is None and read.expression != plain.expression
    return reading.basis is Basis.CUSTOM and read.expression != plain.expression


def _same(first: tuple[Member, ...], second: tuple[Member, ...]) -> bool:
    return all(a.expression == b.expression for a, b in zip(first, second, strict=True))


def _tried(step: Link, reader: Reader) -> Link:
    try:
        sides = Sides.of(step.members[0].expression, step.members[1].expression, reader.survey)
    except Unclear as error:
        return replace(step, needs=str(error))
    step = replace(step, sides=sides)
    if unknown := sorted(map(str, sides.unknowns[0] ^ sides.unknowns[1])):
        return replace(step, needs=f"the definition of ${unknown[0]}$")
    if reader.survey.matrices and not sides.closed:
        return replace(step, needs="scalars in place of its matrices or vectors")
    if sides.disjoint > 1 or (sides.cost >= 3 and sides.unknowns[0]):
        return replace(step, needs=relating(sides))
    relation = _RELATIONS.get(step.relation, step.relation)
    brief = step.reading.basis in _UNLIKELY
    found = trial(sides, relation, reader.setting, brief)
    if found.state is not State.HOLDS and not found.clean and (real := _with_real_roots(sides)) != sides:
        again = trial(real, relation, reader.setting, True)
        if again.state is State.HOLDS or again.clean:
            return replace(step, sides=real, trial=again)
    return replace(step, trial=found)


def _as_moments(step: Link, reader: Reader) -> Link | None:
    """The step, if it holds for every distribution. If not, it may well hold for the one that is meant."""
    if reader.survey.matrices or reader.survey.indefinite or step.reading is not reader.plain:
        return None
    for pair in spelled_out(*(member.expression for member in step.members)):
        sides = Sides.of(*pair, reader.survey)
        if sides.disjoint or sides.cost or sides.unknowns[0] != sides.unknowns[1]:
            continue
        if (found := trial(sides, "==", reader.setting, brief=True)).state is State.HOLDS:
            check = replace(
                found.check, verdict=Verdict.CONFIRMED, reason="It holds for example distributions."
            )
            reading = Reading(step.reading.notation, Basis.CUSTOM, "E, Var and Cov for moments")
            return replace(step, reading=reading, sides=sides, trial=replace(found, check=check), needs="")
    return None


def relating(sides: Sides) -> str:
    """The need of a step whose sides are in different letters."""
    if sides.unbounded:
        return "the limits of the integral"
    if unknown := sorted(map(str, sides.unknowns[0] | sides.unknowns[1])):
        return f"the definition of ${unknown[0]}$"
    strays = sorted(map(str, sides.strays or sides.free))[:3]
    return f"how {', '.join(f'${name}$' for name in strays)} relate{'s' * (len(strays) == 1)} to the rest"


def _with_real_roots(sides: Sides) -> Sides:
    """In real analysis the cube root of a negative number is negative."""
    roots = [p for p in sides.atoms(sp.Pow) if p.exp.is_Rational and p.exp.q % 2 and p.exp.q > 1]
    changes = {p: sp.sign(p.base) ** (p.exp.p % 2) * abs(p.base) ** p.exp for p in roots}
    return replace(sides, left=sides.left.xreplace(changes), right=sides.right.xreplace(changes))


def _unexplained(step: Link) -> tuple[bool, int]:
    if step.sides is None:
        return True, 100 + (not step.needs)
    sides = step.sides
    count = len(sides.strays) + len(sides.statistics) + len(sides.unknowns[0] | sides.unknowns[1])
    return step.trial is None, count
