"""What each name means: what a note says, or else the nearest formula that it heads."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from derive.judge.texts import Style, Text, tree_or_none
from derive.latex import Node
from derive.latex import vocabulary as v
from derive.latex.survey import survey
from derive.notes.language import Form, Note, Standing, split
from derive.notes.names import families
from derive.notes.records import Case, Formula
from derive.theory import terms as trees

_INDEX_KINDS = frozenset("name number add sign mul group frac over power apply call indexed".split())
CASE = r"\text{case}"
_EQUAL = ("=", ":=")
_SIBLINGS = 8  # formulas on either side, among which the other cases of a recurrence are sought


@dataclass(frozen=True)
class Symbol:
    """A name, taken apart."""

    text: str
    family: str
    indices: tuple[Node, ...] = ()  # none if its subscript is a label

    @property
    def letters(self) -> set[str]:
        return {node.text for index in self.indices for node in index.walk() if node.kind == "name"}


@lru_cache(maxsize=4096)
def symbol(text: str) -> Symbol:
    family = trees.family_of(text)
    start = next((n for n, (a, b) in enumerate(zip(text, family + "\0", strict=False)) if a != b), len(text))
    label = text[start + 1 : start + len(text) - len(family)]
    label = label[1:-1] if label[:1] == "{" else label
    if re.fullmatch(r"\(\w+\)|\w+:\w+", label):  # an order statistic
        family, label = family + "^{()}", label.strip("()").partition(":")[0]
    is_label = re.search(r"\\text|\\cdot|^[A-Z]\w*$|^[a-z]{3,}$|^[*+-]$", label) and not re.fullmatch(
        "[ijkl]+", label
    )
    is_label = is_label or bool(re.fullmatch(r"(\\[a-z]+ ?){2,}", label))
    parts = (
        list(label)
        if re.fullmatch(r"[ijkl\d][ijkl]+|[ijkl]\d", label) and label[0] != "2"
        else split(label, ",")
    )
    indices = [tree_or_none(part, Style()) for part in parts] if label and not is_label else [None]
    if all(index and all(node.kind in _INDEX_KINDS for node in index.walk()) for index in indices):
        return Symbol(text, family, tuple(filter(None, indices)))
    return Symbol(text, text)


def arguments_of(call: Node) -> list[Node]:
    """Those that are printed. The parser puts the indices of a function's name before them."""
    return [child for child in call.children if child.end > child.start]


@dataclass(frozen=True)
class Definition:
    head: Node = field(compare=False)
    bodies: tuple[str, ...]  # the likeliest first
    key: int  # of its formula, or -1 for a `let`
    rank: int  # among the notes in scope; 0 if no note speaks of it
    is_squared: bool = False
    note: Note | None = None
    is_conditional: bool = False

    @property
    def symbol(self) -> Symbol:
        return symbol(self.head.text)

    @property
    def parameters(self) -> list[Node] | None:
        return arguments_of(self.head) if self.head.kind in ("call", "apply") else None

    @cached_property
    def variables(self) -> set[str]:
        """The letters of its subscript that stand for any index."""
        used = {name for body in self.bodies for name in survey(body).names}
        alone = {
            name for body in self.bodies for name in survey(re.sub(r"_(\{[^{}]*\}|\\?\w)", " ", body)).names
        }
        used &= alone | v.INDICES
        if self.symbol.family in tuple("xyzt"):  # the quantile x_u says nothing of the data x_i
            return self.symbol.letters & set("ij")
        counting = v.INDICES | {"p", "q"} if len(self.symbol.indices) > 1 else set("ijkn")
        return self.symbol.letters & (used | counting)

    @property
    def is_value(self) -> bool:
        """Whether it may be just a special case: a number, another letter, or what follows an "if"."""
        body = head_of(self.bodies[0])
        is_number = bool(re.fullmatch(r"(?:[-+\d\s./{}]|\\[dt]?frac|\\infty)+", self.bodies[0]))
        return is_number or (
            self.parameters is None and (self.is_conditional or bool(body and body.kind == "name"))
        )

    @property
    def is_general(self) -> bool:
        """Or else it gives the value at some arguments only, as an equation to solve does."""
        return all(trees.is_symbol(trees.bare(p)) or p.kind == "given" for p in self.parameters or ())

    @property
    def is_explicit(self) -> bool:
        return self.note is not None and self.note.form in (Form.LET, Form.DEFINES)


def result_of(formula: Formula, last: int | None = None) -> list[int]:
    """The members that equal its first, the one that says most first. An equation may end in `= 0`."""
    equal = (*_EQUAL, "~=", "∝")
    count = next((n for n, sign in enumerate(formula.relations) if sign not in equal), len(formula.relations))
    members = list(range(min(count, count if last is None else last) + 1))
    if (
        len(members) > 1
        and is_zero(formula.members[members[-1]])
        and (len(members) > 2 or not is_head(formula.members[0]))
    ):
        members.pop()
    results = [n for n in members[1:] if not is_head(formula.members[n])]
    if not results and len(members) > 1 and not is_head(formula.members[0]):
        return [0]
    return results[::-1] or members[-1:]


def is_zero(latex: str) -> bool:
    return latex.strip(" &.,;\n") == "0"


@lru_cache(maxsize=4096)
def head_of(latex: str, style: Style | None = None) -> Node | None:
    """The name or the call, if a member is no more than that."""
    node = tree_or_none(latex, style or Style()) if len(latex) < 300 else None
    node = node and trees.as_call(trees.bare(node))
    node = node and (trees.squared(node) or node)
    if node and node.kind == "apply" and node.text in v.CUSTOMARY:
        return node if all(child.kind == "name" for child in node.children) else None
    return (
        node if node and (trees.is_symbol(node) or node.kind == "call") and "cited" not in node.text else None
    )


def is_head(latex: str) -> bool:
    head = head_of(latex)
    return head is not None and head.kind != "apply" and head.text not in ("e", r"\pi")


class Definitions:
    def __init__(self, case: Case, with_readings: bool = True) -> None:
        self.case = case
        self.formulas = {formula.key: formula for formula in case.formulas}
        self.notes = [note for note, _ in case.scope]
        self.said = [(n.parts[0], n.parts[1]) for n in self.notes if n.form is Form.READ and with_readings]
        lets = [note.parts for note in self.notes if note.form is Form.LET]
        words = (m[0] for head, _ in lets if (m := re.match(r"[A-Za-z]{2,}", head)))
        self.readings = [*self.said, *((word, rf"\text{{{word}}}") for word in words)]
        odd = [(head, f"({value})") for head, value in lets if not head_of(self.text(head).latex)]
        self.readings += [pair for formula in case.formulas for pair in _worded_cases(formula.latex)]
        self.readings += odd  # a name that the parser takes apart is known by its spelling
        self.said += [pair for pair in odd if re.search(r"[-+/]|\\frac", pair[0])]
        self._by_family: dict[str, list[Definition]] = defaultdict(list)
        for found in self._all():
            is_phrase = trees.is_overloaded(found.head) and (
                trees.moment(found.head) or " " in found.head.text or _has_event(found.head)
            )
            self._by_family[trees.literal(found.head) if is_phrase else self._family(found.head)].append(
                found
            )

    def text(self, latex: str) -> Text:
        return Text.of(latex, tuple(self.readings))

    @cached_property
    def style(self) -> Style:
        defined = (d for found in self._by_family.values() for d in found if d.head.kind == "call")
        functions = {d.head.text.replace("'", "") for d in defined if not trees.is_overloaded(d.head)}
        for note in (*self.notes, self.case.note):
            functions |= {name_of(text) for text in _functions_in(note)}
        texts = [self.text(text).latex for formula in self.case.formulas for text in formula.members]
        return Style(frozenset(functions), frozenset().union(*(survey(text).usage[0] for text in texts)))

    def of(self, key: str, origin: int) -> list[Definition]:
        """The notes' own, the latest first, and then those that are only printed, the nearest first."""

        def order(d: Definition) -> tuple[int, ...]:
            return -d.rank, d.key > origin + 3 * (d.key == origin), abs(d.key - origin)

        found = self._by_family.get(key, [])
        has_own = self.formulas.get(origin) and any(d.key == origin for d in found)
        return sorted(found, key=lambda d: (not (has_own and d.key == origin and d.variables), *order(d)))

    def headed_by(self, key: int) -> list[Definition]:
        return [d for found in self._by_family.values() for d in found if d.key == key]

    def siblings(self, first: Definition) -> list[Definition]:
        """The equations that define a family together, the special cases first."""
        near = (
            d
            for d in self.of(first.symbol.family, first.key)
            if len(d.symbol.indices) == len(first.symbol.indices) and d.symbol.letters == d.variables
            if d.key == first.key or (min(d.key, first.key) >= 0 and abs(d.key - first.key) <= _SIBLINGS)
        )
        once: dict[tuple[str, ...], Definition] = {}
        for d in (first, *near):
            once.setdefault(_shape(d), d)
        return sorted(once.values(), key=lambda d: _shape(d).count("any"))

    def _family(self, head: Node) -> str:
        return head.text if head.kind == "apply" else symbol(head.text).family

    def _all(self) -> Iterator[Definition]:
        ranks = {
            key: (n, note)
            for n, (note, key) in enumerate(self.case.scope, 1)
            if key >= 0 and note.standing is Standing.WRITTEN
        }
        ends = {family: key for text, key in self.case.forgotten for family in families(text)}
        for n, note in enumerate(self.notes, 1):
            if note.form is Form.LET and (head := head_of(self.text(note.parts[0]).latex)):
                yield Definition(head, note.parts[1:], -1, n, _is_square(note.parts[0]), note)
        for formula in self.case.formulas:
            if formula.key == self.case.key or formula.relations[:1] not in (("=",), (":=",)):
                continue
            results = result_of(formula)
            bodies = tuple(formula.members[n] for n in results if set(formula.relations[:n]) <= {*_EQUAL})
            for text in formula.members[: min(results)] if bodies else ():
                head = head_of(latex := self.text(text).latex)
                if head and formula.key >= ends.get(trees.family_of(head.text), 0):
                    rank, own = ranks.get(formula.key, (0, None))
                    yield Definition(
                        head, bodies, formula.key, rank, _is_square(latex), own, formula.is_conditional
                    )


def _shape(d: Definition) -> tuple[str, ...]:
    """An index with a letter of its own may be any. The others make a special case."""
    shape, seen = [], set[str]()
    for index in d.symbol.indices:
        letters = index.free_names()
        shape.append("any" if letters - seen else trees.literal(index))
        seen |= letters
    return tuple(shape)


def _worded_cases(latex: str) -> Iterator[tuple[str, str]]:
    """Rows such as "for Model I" and "for Model II" are counted."""
    rows = re.findall(r"&\s*(\\text\{\s*(?:for|from|under|in) [^{}$=<>]*\})\s*(?=\\\\|\\end)", latex)
    return ((row, f"{CASE} = {n}") for n, row in enumerate(rows, 1) if len(rows) > 1)


def _is_square(latex: str) -> bool:
    node = tree_or_none(latex, Style())
    return bool(node and trees.squared(trees.bare(node)))


def _has_event(head: Node) -> bool:
    return any(child.kind in ("relation", "and") for child in head.children)


def name_of(latex: str) -> str:
    """The canonical name of a symbol, which may be written with its arguments."""
    head = head_of(latex)
    return head.text if head else latex.strip()


def _functions_in(note: Note) -> Iterator[str]:
    if note.form is Form.ARBITRARY:
        yield from (note.parts[0], *note.parts[3::2])
    elif note.form is Form.KIND and "function" in note.parts[1]:
        yield note.parts[0]
    unknowns = split(note.parts[0], ",| and ") if note.form is Form.SOLVES else []
    heads = [*unknowns, *(name for name, _ in note.substitutions)]
    yield from (text for text in heads if text.endswith(")"))
