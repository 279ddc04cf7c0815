"""The smallest edit that makes a step hold, and what a verdict needs to know of it."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import sympy as sp

from derive.argument.meaning.expansion import Definition
from derive.argument.meaning.reading import Read, read
from derive.argument.meaning.sides import Sides
from derive.argument.trials.link import Link
from derive.argument.trials.trial import State
from derive.claims.repair import Repair, Search, applied, described
from derive.latex import Edit, Node, edits, to_latex
from derive.ledger.records import Span
from derive.theory import terms
from derive.witnesses.proof import closed_form
from derive.witnesses.proof.reduction import OPERATORS
from derive.witnesses.requirement import Requirement, effort

FREE_EDIT = 1.75  # the cost from which an edit can mend nearly anything
_MOST_VERIFIED = 6
_WORK = 16_000  # nodes that the search of one member may read
_MOST_SLIPS = 120
_MARGIN = 0.125  # by which an edit of the less suspicious member must be cheaper


@dataclass(frozen=True)
class Mend:
    target: int | Definition  # a member, or a premise
    repair: Repair
    kinds: frozenset[str] = frozenset()  # of its edits; none if the text was derived anew
    cost: float = 0  # how unnatural a slip it undoes
    trivial: bool = False  # it makes the sides the same, but for their order and simple arithmetic
    dropped: frozenset[str] = frozenset()  # the names that it gets rid of, as a substitution would
    fills: bool = False  # it puts a name into a side that had none
    shortens: bool = False
    empties: bool = False  # it puts a number for a name, or makes a part cancel
    leaves: bool = False  # the sides still have different names, so they agree by chance or by cancelling
    inside: bool = False  # it lies in the argument of an unknown function
    recasts: bool = False  # it makes a factor of P or E


class Judge(Protocol):
    def affords(self, edit: Edit) -> bool: ...

    def convinces(self, mend: Mend) -> bool: ...


class _Lenient:
    """For a member that is known to be wrong."""

    def affords(self, edit: Edit) -> bool:
        return True

    def convinces(self, mend: Mend) -> bool:
        return True


LENIENT = _Lenient()


def mending(link: Link, accuser: Read, targets: list, most_edits: int, judge: Judge) -> Mend | None:
    """The targets are the members or premises that may be edited, the more suspicious first."""
    editors = [_Editor(link, accuser, target, judge) for target in targets] if most_edits else []
    stages: list[Callable[[_Editor], Iterator[tuple[Edit, ...]]]] = [_Editor.singles, _Editor.pairs]
    for stage in stages[:most_edits]:
        best: Mend | None = None
        for editor in editors:
            limit = best.cost - _MARGIN if best else math.inf
            editor.search.edits = [edit for edit in editor.search.edits if edit.cost < limit]
            found = editor.first(stage(editor))
            best = found if found and found.cost < limit else best
            if best and editor.is_answer:
                break
        if best:
            return best
    return None


def derived_form(link: Link, accuser: Read, end: int) -> Mend | None:
    """Where no edit helps: the value of the other member, in place of a result that has no operator."""
    sides, requirement = accuser.sides, link.tried(accuser).requirement
    if not sides or not requirement or link.relation != "=" or sides.antiderivatives or sides.opaque:
        return None
    own, other = (sides.left, sides.right)[:: -1 if end else 1]
    is_derived = other.has(*OPERATORS) or other.is_Rational or sides.model.lawful
    if accuser.reading.constraint or own.has(*OPERATORS) or not is_derived:
        return None
    form, _ = closed_form(other, requirement.domain)
    if sides.model.lawful and sp.count_ops(form) > 2 * sp.count_ops(own) + 4:  # no author would print it
        return None
    new = read(_with(link.texts, end, text := to_latex(form)), accuser.reading, link.setting)
    if form.has(*OPERATORS) or not new.sides or new.repeats or link.tried(new).state is not State.HOLDS:
        return None
    return Mend(end, Repair.of(link.texts[end], [(0, len(link.texts[end]), text)]))


def patterned(link: Link, end: int) -> Mend | None:
    """The sign or digit that spoils the pattern of a series with dots."""
    text, reading = link.texts[end], link.plain.reading
    slips = [
        edit for edit in edits(text, reading.style(link.setting).notation) if edit.kind in ("sign", "digit")
    ]
    tried = (
        (e, read(_with(link.texts, end, e.apply(text)), reading, link.setting)) for e in slips[:_MOST_SLIPS]
    )
    for edit, new in itertools.islice(((e, new) for e, new in tried if new.sides), _MOST_VERIFIED):
        if link.tried(new).state is State.HOLDS:
            return _by_one_edit(end, text, edit)
    return None


def refitted(link: Link, ends: list[int]) -> Mend | None:
    """The transposition or the order of factors that makes the shapes fit, and a claim hold."""
    notation = link.plain.reading.style(link.setting).notation
    for end in ends:
        text = link.texts[end]
        for edit in [e for e in edits(text, notation) if e.kind in ("transpose", "order")][:_MOST_SLIPS]:
            new = Link(_with(link.texts, end, edit.apply(text)), link.relation, link.setting, link.is_asked)
            if new.plain.sides and (link.labels or new.holds):
                return _by_one_edit(end, text, edit)
    return None


def _by_one_edit(end: int, text: str, edit: Edit) -> Mend:
    return Mend(end, described(text, edit.apply(text), (edit,)), frozenset({edit.kind}), edit.cost)


def _with(texts: tuple[str, str], end: int, text: str) -> tuple[str, str]:
    return (texts[0], text) if end else (text, texts[1])


def _cancellations(found: Read) -> int:
    """How many of its differences are of the form a - a."""
    sums = (node for tree in found.trees if tree for node in tree.walk() if node.kind == "add")
    signed = (
        [terms.literal(c.children[0] if c.kind == "sign" else c) for c in node.children] for node in sums
    )
    return sum(len(parts) - len(set(parts)) for parts in signed)


def _idle_sums(sides: Sides) -> int:
    """How many of its sums have terms that lack the index."""
    return sum(not total.function.has(*total.variables) for total in sides.atoms(sp.Sum))


def _likeliest(candidates: list[Edit], most: int) -> list[Edit]:
    """Each kind of slip gets its turn, so that the many changes of a letter do not crowd out the rest."""
    seen: Counter[str] = Counter()
    turns = {}
    for edit in sorted(candidates, key=lambda edit: edit.cost):
        seen[edit.kind] += 1
        turns[edit] = seen[edit.kind] * edit.cost**3
    return sorted(sorted(turns, key=turns.__getitem__)[:most], key=lambda edit: edit.cost)


def _repeated(text: str, candidates: list[Edit]) -> list[Edit]:
    """One slip in all the copies of a part."""
    alike: dict[tuple, list[Edit]] = {}
    for edit in candidates:
        if edit.kind in ("exponent", "digit", "transpose") and len(edit.changes) == 1:
            ((start, end, new),) = edit.changes
            alike.setdefault((text[max(start - 7, 0) : end], new), []).append(edit)
    groups = (group for group in alike.values() if len(group) > 1)
    return [Edit(g[0].kind, tuple(sorted(e.changes[0] for e in g)), g[0].cost + 0.2) for g in groups]


def _shared(accuser: Read, end: int) -> list[Span]:
    """The larger parts of a member that the other one has too. They were copied, and so are not the slip."""
    own, other = (
        [(terms.literal(node), node) for node in tree.walk() if sum(1 for _ in node.walk()) > 6]
        if tree
        else []
        for tree in (accuser.trees[end], accuser.trees[1 - end])
    )
    spare = Counter(key for key, _ in other)
    spare.subtract(key for key, _ in own)
    return (
        [node.span for key, node in own if spare[key] >= 0 and node.kind not in ("sign", "group")]
        if accuser.nodes > 30
        else []
    )


def _is_within(edit: Edit, spans: list[Span]) -> bool:
    return any(
        all(start < hi and lo < end for lo, hi, _ in edit.changes)
        and all(start <= lo and hi <= end for lo, hi, _ in edit.changes)
        for start, end in spans
    )


class _Editor:
    def __init__(self, link: Link, accuser: Read, target: int | Definition, judge: Judge) -> None:
        assert accuser.sides
        self.link, self.accuser, self.target, self.judge = link, accuser, target, judge
        self.before = accuser.sides
        self.text = link.texts[target] if isinstance(target, int) else target.fact.parts[target.part]
        found = link.tried(accuser) if not self.before.opaque else None
        worlds = link.worlds(accuser)
        found = None if self.before.model.lawful else found  # a law is repaired for its likeliest parameters
        domain = found.requirement.domain if found and found.requirement else next(worlds.plausible())
        cast = accuser.reading.cast
        self.turn = (
            -1 if cast and not cast.itself and target == 1 else 1
        )  # the search remembers the right side
        left, right = (self.before.left, self.before.right)[:: self.turn]
        self.original = Requirement(left, worlds.relation, right, domain)
        point = found.check.counterexample.point if found and found.check.counterexample else None
        letters = dict.fromkeys(
            n.text
            for tree in accuser.trees
            if tree
            for n in tree.walk()
            if terms.is_symbol(n) and n.end > n.start and "text" not in n.text
        )
        notation = accuser.reading.style(link.setting).notation
        self.search = Search(self.text, notation, self._requirements, 0, point, list(letters)[:12])
        size = (
            sum(1 for tree in accuser.expanded for _ in tree.walk())
            * (1 + self.before.opaque)
            * (1 + self.before.cost)
        )
        if isinstance(target, int) and self._is_apart:
            own = (self.before.left, self.before.right)[target]
            size = min(size, 2 * sum(1 for _ in accuser.expanded[target].walk()) * (1 + effort(own)))
        shared = _shared(accuser, target) if isinstance(target, int) else []
        worthy = [e for e in self.search.edits if judge.affords(e) and not _is_within(e, shared)]
        work = (
            _WORK // 2
            if not isinstance(target, int)
            else _WORK
            if self.before.opaque or accuser.facts
            else 3 * _WORK
        )
        work *= 1 + (not self.before.strays)
        self.search.edits = _likeliest([*worthy, *_repeated(self.text, worthy)], work // size)

    @property
    def is_answer(self) -> bool:
        """Whether the member is a bare number. Then it is likelier wrong than the sum that gave it."""
        tree = self.accuser.trees[self.target] if isinstance(self.target, int) else None
        return bool(tree and all(node.kind in ("number", "frac", "sign") for node in tree.walk()))

    def _read(self, text: str) -> Read:
        texts, reading = self.link.texts, self.accuser.reading
        if isinstance(self.target, int):
            texts = _with(texts, self.target, text)
        else:
            edited = self.link.setting.with_part(self.target, text)
            premises = (edited if d == self.target else d for d in reading.premises)
            reading = replace(reading, premises=tuple(filter(None, premises)))
        return read(texts, reading, self.link.setting, self.before.model.ranks)

    def _requirements(self, text: str) -> list[Requirement]:
        if isinstance(self.target, int) and self._is_apart:
            sides = read(_with(("0", "0"), self.target, text), self.accuser.reading, self.link.setting).sides
            other = {"left": self.before.left} if self.target else {"right": self.before.right}
            sides = sides and replace(sides, **other)
        else:
            sides = self._read(text).sides
        ends = [(sides.left, sides.right)[:: self.turn]] if sides else []
        return [replace(self.original, left=left, right=right) for left, right in ends]

    @cached_property
    def _is_apart(self) -> bool:
        """Whether a member has its meaning without the other, which then need not be read for each edit."""
        reading, model = self.accuser.reading, self.before.model
        is_tied = reading.constraint or reading.varying or (reading.cast and reading.cast.itself)
        is_shared = model.ranks or model.random or self.before.antiderivatives or self.before.has_unknowns
        return not is_tied and not is_shared and (model.lawful or not self.before.opaque)

    def singles(self) -> Iterator[tuple[Edit, ...]]:
        return self.search.singles()

    def pairs(self) -> Iterator[tuple[Edit, ...]]:
        """Two edits seldom act apart if one only gives the text a value, or takes out a stray letter."""
        valued = (edit for edit, _ in self.search.values if edit.kind == "letter" and not self.before.cost)
        strays = self.before.strays.intersection(self.link.setting.statement.lone)
        tidying = [edit for edit in valued if self.text[slice(*edit.changes[0][:2])] in strays]
        return itertools.chain(self.search.after(self.search.defining() or tidying), self.search.pairs())

    def first(self, candidates: Iterator[tuple[Edit, ...]]) -> Mend | None:
        worthy = (found for chosen in candidates if (found := self._weighed(chosen)))
        for new, mend in itertools.islice(worthy, _MOST_VERIFIED):
            if self.link.trial_of(new).state is State.HOLDS:
                return mend
        return None

    @cached_property
    def _parts(self) -> list[Node]:
        tree = self.accuser.trees[self.target] if isinstance(self.target, int) else self.target.body
        return list(tree.walk()) if tree else []

    @property
    def _arguments(self) -> list[Span]:
        return [
            (c.start - 1, c.end + 1)
            for node in self._parts
            if node.kind == "call" and not terms.moment(node)
            for c in node.children
        ]

    def _empties(self, edit: Edit) -> bool:
        indices = [node.children[1].span for node in self._parts if node.kind == "operator"]
        limits = [end.span for node in self._parts if node.kind == "operator" for end in node.children[2:]]
        numbered = any(
            new.strip("{}").isdigit() and not self.text[lo:hi].isdigit()
            for lo, hi, new in edit.changes
            if hi > lo
        )
        is_far = edit.kind == "digit" and edit.cost > 1.3 and _is_within(edit, limits)
        is_far = is_far or (
            edit.kind == "letter"
            and _is_within(edit, limits)
            and any(new in (self.text[slice(*i)] for i in indices) for _, _, new in edit.changes)
        )
        cases = [node.span for node in self._parts if node.kind == "relation" and edit.kind == "exponent"]
        is_in_a_case = any(_is_within(replace(edit, changes=(change,)), cases) for change in edit.changes)
        return (
            (numbered and edit.kind in ("letter", "limit"))
            or is_far
            or is_in_a_case
            or _is_within(edit, indices)
        )

    def _recasts(self, edit: Edit) -> bool:
        heads = {node.start for node in self._parts if terms.is_probability(node) or terms.moment(node)}
        return edit.kind == "letter" and any(start in heads for start, _, _ in edit.changes)

    def _weighed(self, chosen: tuple[Edit, ...]) -> tuple[Read, Mend] | None:
        """None for an edit that makes the step hold by emptying it."""
        text = applied(self.text, chosen)
        new, before = self._read(text), self.before
        is_inside = any(_is_within(edit, self._arguments) for edit in chosen)
        if not (sides := new.sides) or len(new.used) < len(self.accuser.used):
            return None
        if sides.model.ranks and not before.model.ranks:  # it only shows that the letters are matrices
            return None
        if is_inside and _idle_sums(sides) > _idle_sums(before):
            return None
        bound = {x.name for part in before.atoms(sp.Integral, sp.Sum) for x in part.variables}
        rebinds = all({put, self.text[lo:hi]} & bound for edit in chosen for lo, hi, put in edit.changes)
        is_constant = any(
            put in ("e", r"\pi") and self.text[lo:hi] in bound
            for edit in chosen
            for lo, hi, put in edit.changes
        )
        copies = len({"".join(member.split()) for member in new.texts}) == 1
        is_empty = any(
            len(ends) == 3 and ends[1] == ends[2] for part in sides.atoms(sp.Integral) for ends in part.limits
        )
        pairs = zip((sides.left, sides.right), (before.left, before.right), self.accuser.trees, strict=True)
        vanishes = any(now == 0 and was.args and tree and tree.kind != "add" for now, was, tree in pairs)
        if (
            copies
            or is_constant
            or is_empty
            or vanishes
            or (sides.closed and not before.closed and not rebinds)
        ):
            return None
        names = (sides.names, before.names) if before.evaluates else (new.names, self.accuser.names)
        mend = Mend(
            self.target,
            described(self.text, text, chosen),
            frozenset(edit.kind for edit in chosen),
            sum(edit.cost for edit in chosen),
            trivial=new.is_echo or (is_inside and sides.left == sides.right),
            dropped=frozenset(set().union(*self.accuser.names) - set().union(*new.names)),
            fills=any(now and not was for now, was in zip(*names, strict=True)),
            shortens=len(text) < len(self.text) - 3,
            empties=any(map(self._empties, chosen)) or _cancellations(new) > _cancellations(self.accuser),
            leaves=bool(sides.strays),
            inside=is_inside,
            recasts=any(map(self._recasts, chosen)),
        )
        return (new, mend) if self.judge.convinces(mend) else None
