"""The names in formulas and notes."""

import re
from contextlib import suppress
from functools import cache

from derive.latex.survey import survey
from derive.notes import quantities
from derive.notes.language import Form, Note
from derive.notes.records import Formula
from derive.theory import terms


@cache
def variables(note: Note) -> set[str]:
    """The random variables to which a note may give a law."""
    if note.form is Form.QUANTITY and note.parts[0] in quantities.FIXING and not note.parts[2]:
        names = [name.strip() for name in note.parts[1].split(",")]
        return {survey(name).names[0] for name in names} if all(map(is_variable, names)) else set()
    return set(survey(note.parts[0]).names[:1]) if note.form in (Form.NAMED, Form.GIVEN) else set()


def is_variable(text: str) -> bool:
    return (
        bool(re.fullmatch(r"\\?[A-Za-z]+(_\w|_\{\\?\w+\})?(\^\*|')?", text)) and len(survey(text).names) < 3
    )


@cache
def families(text: str) -> frozenset[str]:
    """Its names, without their primes, and also without their subscripts."""
    found = survey(text)
    return frozenset(name.replace("'", "") for name in (*found.families, *found.names))


@cache
def heads(formula: Formula) -> set[str]:
    """The names that it may define."""
    found = set()
    for text in formula.members[:-1] if formula.relations[:1] in (("=",), (":=",)) else ():
        tree = terms.parsed(text, terms.Style()).tree if len(text) < 200 else None
        head = terms.as_call(terms.bare(tree)) if tree else None
        if not head or not (terms.is_head(head) or terms.is_call(head) or head.kind == "mul"):
            break
        with suppress(IndexError):
            is_call = head.kind != "mul" or [child.kind for child in head.children] == ["name", "group"]
            own = survey(text).names[0].replace("'", "")
            found |= {own, terms.family_of(own)} if is_call else set()
    return found
