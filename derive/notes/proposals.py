"""The notes that the text itself gives: its relations, the quantities that it names, and its laws."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.latex.survey import survey
from derive.notes import quantities
from derive.notes.formulas import Placed
from derive.notes.language import BadNote, Form, Note, parse
from derive.notes.names import heads, is_variable
from derive.theory.facts import Cue, Fact, Question, Role, Sense, Sort, Statement
from derive.theory.facts import Standing as Source

Proposal = tuple[Note, Placed]  # with the formula that it is about, or before which it stands
_BASELINES = ("G", "F", "H")


def proposals(placed: Sequence[Placed], questions: Sequence[Question]) -> Iterator[Proposal]:
    """In the document's order. A formula gets one claim at most."""
    asked = {question.block: question for question in questions}
    defined = {name for item in placed for name in heads(item.formula)} - {
        "G"
    }  # which examples may give later
    said, seen = set[str](), Counter[int]()
    for item in placed:
        block = item.formula.block
        statements = asked[block].statements if block in asked else ()
        statement = statements[seen[block]] if seen[block] < len(statements) else None
        seen[block] += 1
        defined |= heads(item.formula)
        for text in (*_baselines(item, defined), *(_laws(statement) if statement else ())):
            if text not in said:
                said.add(text)
                yield from _parsed(f"proposed {text}", item)
        is_baseline = (
            any(
                f"let {name.upper()} be any" in text
                for name in heads(item.formula) & {"f", "g", "h"}
                for text in said
            )
            and len(item.text) < 30
        )
        if statement and not statement.provisos and not is_baseline and (claim := _claim(statement, item)):
            yield from _parsed(claim, item)


def _parsed(text: str, item: Placed) -> Iterator[Proposal]:
    with suppress(BadNote):
        yield from ((replace(note, place=f"{item.site.file}:{item.lines[0]}"), item) for note in parse(text))


def _baselines(item: Placed, defined: set[str]) -> Iterator[str]:
    """A capital function that no formula defines is taken for a distribution function."""
    called = survey(item.formula.members[-1]).usage[1] if item.formula.relations else ()
    for name in (name for name in _BASELINES if name in called and name not in defined):
        yield f"let {name} be any distribution function, with density {name.lower()}"


def _laws(statement: Statement) -> Iterator[str]:
    for fact in statement.facts:
        if fact.sort is Sort.LAW and fact.law and not fact.role and is_variable(fact.subject):
            words = [*fact.guards, *[""] * len(fact.parts)]
            pairs = (
                f"{word} = {part}" if word else part for word, part in zip(words, fact.parts, strict=False)
            )
            yield rf"let {fact.subject} \sim {fact.law}({', '.join(pairs)})"


def _claim(statement: Statement, item: Placed) -> str:
    role = next((fact for fact in statement.facts if fact.sort is Sort.ROLE), None)
    if role and statement.unknown and any(fact.law for fact in statement.facts):
        return ""  # the words may make it a variant of the law that is named
    if role and (quantity := _quantity(role)) and not statement.censored:
        return f"proposed {quantity} of {role.subject or 'X, Y' * (quantity in quantities.JOINT) or 'X'}"
    head = re.sub(r"\\(?:left|right|math\w+|text\w*|operatorname)|[\s{}&]", "", item.formula.members[0])
    if (moment := re.fullmatch(r"(E|Var)[(\[]([A-Z])[)\]]", head)) and item.formula.relations == ("=",):
        return f"proposed {'mean' if moment[1] == 'E' else 'variance'} of {moment[2]}"
    if (
        not item.formula.relations
        or item.is_minor
        or statement.cue is Cue.DENIES
        or statement.doubt
        or statement.ranging
    ):
        return ""
    is_definition = statement.cue.introduces or statement.cue is Cue.EXPLAINS
    return f"printed {Form.DEFINES if is_definition and heads(item.formula) else Form.HOLDS}"


def _quantity(role: Fact) -> str:
    is_plain = role.sense in (Sense.NONE, Sense.PLAIN) and (
        role.standing is not Source.GUESSED or role.subject != "?"
    )
    is_of_a_variable = all(is_variable(part) for part in re.split(",", role.subject or "X"))
    return quantities.called(role.role.value) * (is_plain and is_of_a_variable and role.role is not Role.NONE)
