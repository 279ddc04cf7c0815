"""The formulas of a document: each chain of a display or of the running text, with where it stands."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from derive.documents.blocks import Block, Remark, Site
from derive.latex import Chain, Clauses, Unreadable, clauses, unwrapped
from derive.notes.records import LONE, SUPPOSED, Formula, Premise
from derive.theory.facts import Cue, Question, Reach, Sort, Standing, Statement

_SYSTEM = re.compile(r"\s*(\\begin\{[dr]?cases\}).*(\\end\{[dr]?cases\})[\s.,;]*", re.DOTALL)
_VALUE = re.compile(r"[-\d.\s]+")


@dataclass(frozen=True)
class Placed:
    formula: Formula
    site: Site
    lines: tuple[int, int]  # its first and its last
    inline: bool
    rows: tuple[tuple[str, str, int], ...] = ()  # a number, a label, and the last member of that row
    is_minor: bool = field(default=False)  # a value or a bare name, beside which others count first

    @property
    def text(self) -> str:
        """In one spelling, by which it is known again after it has moved."""
        return re.sub(r'[\s&"$#]|\\[,;!]', "", self.formula.latex)


def with_relations(blocks: Sequence[Block], remarks: Sequence[Remark]) -> list[Block]:
    """A command that a note reads as `=` parts the members, so it is replaced first, in the same room."""
    found = (re.fullmatch(r"read (\\[a-zA-Z]+) as =", remark.text) for remark in remarks)
    if not (commands := "|".join(re.escape(m[1]) + "(?![a-zA-Z])" for m in found if m)):
        return list(blocks)
    return [replace(b, latex=re.sub(commands, lambda m: "=".ljust(len(m[0])), b.latex)) for b in blocks]


def formulas_of(
    blocks: Sequence[Block], sites: Mapping[int, Site], questions: Sequence[Question]
) -> list[Placed]:
    """In the order of the blocks. The questions tell what the text says of each formula's names."""
    asked, keys = {question.block: question for question in questions}, count()
    return [
        replace(placed, formula=replace(placed.formula, key=next(keys)))
        for n, site in sorted(sites.items())
        for placed in _of_block(n, blocks[n], site, asked.get(n, Question("")))
    ]


def _of_block(n: int, block: Block, site: Site, question: Question) -> Iterator[Placed]:
    text = _in_math(_without_brace(unwrapped(block.latex)))
    try:
        found = _clauses(text)
        chains, conditions = found.chains, [text[slice(*span)] for span in found.conditions]
        whole = len(text.rstrip(" ,.;")) if not found.conditions else 0
    except Unreadable:
        chains, conditions, whole = [], [], len(text)
    statements = {statement.members: statement for statement in question.statements}
    for chain in chains or [Chain([(0, whole)])] * bool(whole):
        members = tuple(text[slice(*span)] for span in chain.members)
        own = [Premise(c, block=n) for c in conditions if c != text[slice(*chain.span)]]
        premises = _premises(statement := statements.get(tuple(chain.members)))
        formula = Formula(
            members=members,
            relations=tuple(chain.relations),
            premises=tuple({p.text + p.kind: p for p in (*premises, *own)}.values()),
            is_conditional=bool(statement and statement.cue is Cue.RESTRICTS),
            block=n,
            spans=tuple(chain.members),
        )
        first, last = (_line(site, offset) for offset in (chain.span[0], chain.span[1] - 1))
        is_minor = len(members) > 1 and "=" not in "".join(chain.relations).replace("<=", "").replace(
            ">=", ""
        )
        is_minor |= len(members) == 2 and len(members[0]) < 12 and bool(_VALUE.fullmatch(members[1]))
        is_minor |= len(members) == 1
        formula = replace(
            formula,
            place=f"{site.file}:{first}",
            is_display=not block.inline and not (is_minor and len(chains) > 1),
        )
        yield Placed(formula, site, (first, last), block.inline, _rows(site, chain), is_minor)


def _clauses(text: str) -> Clauses:
    """A stray bracket spoils its own member only."""
    try:
        return clauses(text)
    except Unreadable as error:
        start, end = error.span
        if text[start:end] not in tuple("()[]"):
            raise
        return (
            clauses(text[:start] + " " + text[end:])
            if end < len(text.rstrip())
            else clauses(text[:start] + "x")
        )


def _without_brace(text: str) -> str:
    """The equations of a system stand in `cases`, though they are no cases."""
    found = _SYSTEM.fullmatch(text)
    for start, end in (found.span(1), found.span(2)) if found else ():
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def _in_math(text: str) -> str:
    """In the starred `cases`, the conditions are written as text."""
    words = re.compile(r"\$|(?<=&)\s*(?:when|if|for)\b")
    return words.sub(lambda found: " " * len(found[0]), text) if "cases*}" in text else text


def _premises(statement: Statement | None) -> Iterator[Premise]:
    yield from (Premise(name, LONE) for name in (statement.lone if statement else ()))
    for fact in statement.facts if statement else ():
        is_declared = fact.standing is Standing.DECLARED
        if fact.standing is Standing.GUESSED or fact.reach < Reach.SCOPE:
            continue
        if fact.sort is Sort.CONDITION or (fact.sort is Sort.EQUATION and is_declared):
            yield Premise(" = ".join(fact.parts), "", fact.reach is Reach.NEAR, is_declared, fact.block)
        elif (
            fact.sort is Sort.EQUATION
            and fact.reach is Reach.NEAR
            and (fact.cue.introduces or fact.cue is Cue.EXPLAINS)
        ):
            yield Premise(fact.parts[0], SUPPOSED, block=fact.block)
        elif fact.sort is Sort.KIND:
            yield Premise(fact.parts[0], fact.kind.value, fact.reach is Reach.NEAR, is_declared, fact.block)


def _line(site: Site, offset: int) -> int:
    return next((line for start, line in reversed(site.lines) if start <= offset), site.margin[0])


def _rows(site: Site, chain: Chain) -> tuple[tuple[str, str, int], ...]:
    """A row without a number takes the next one's, or else the last."""

    def row_of(offset: int) -> tuple[int, str, str]:
        return next((row for row in site.rows if offset <= row[0]), site.rows[-1])

    last = {row_of(end): n for n, (_, end) in enumerate(chain.members)} if site.rows else {}
    spanned = [row for row in site.rows if chain.span[0] < row[0] < chain.span[1] and row not in last]
    ends = {row: next(n for n, (_, end) in enumerate(chain.members) if row[0] <= end) for row in spanned}
    return tuple((number, label, n) for (_, number, label), n in sorted((last | ends).items()))
