"""What was checked, as one line of mathematics, and who said so."""

import re
from collections.abc import Mapping
from typing import Any

from derive.notes import quantities
from derive.notes.language import Form, Note
from derive.notes.records import CITED, Formula

_LONGEST = 70  # characters of a member that is quoted


def tidy(latex: str) -> str:
    return " ".join(
        re.sub(r"\\\\(?:\[[^]]*\])?|(?<!\\)&", lambda m: m[0] * ("cases" in latex), latex).split()
    ).rstrip(",.;")


def evidence(note: Note, formula: Formula, formulas: Mapping[int, Formula]) -> dict[str, Any]:
    return {"checked": checked(note, formula, formulas), "note": source(note)}


def source(note: Note) -> dict[str, str]:
    return {"says": note.text, "standing": note.standing.value, "place": note.place}


def checked(note: Note, formula: Formula, formulas: Mapping[int, Formula]) -> str:
    """Prose. A citation shows the head of the formula that it was found to mean."""

    def cited(found: re.Match[str]) -> str:
        other = formulas[int(found[1])]
        head = tidy(other.members[0]) if other.relations and found[2] != "0" else ""
        named = rf"{head} \text{{ of }} " * (0 < len(head) < 30 and "{value}" not in head)
        return rf"\left[{named}{_address(other)}\right]"

    def math(text: str) -> str:
        return CITED.sub(cited, re.sub(r"\bterm\s*(?:of\s*)?(?=⟨)", r"\\text{term of }", text))

    head = tidy(formula.members[0]) if formula.relations else ""
    head = head if 0 < len(head) < _LONGEST and "{value}" not in head else _address(formula)
    says = _claimed(note, formula, head)
    given = [f"${math(name + ' = ' * bool(name) + value)}$" for name, value in note.substitutions]
    where = [f"${math(condition)}$" for condition in note.conditions]
    return math(says) + f" with {', '.join(given)}" * bool(given) + f" where {', '.join(where)}" * bool(where)


def _address(formula: Formula) -> str:
    return r"\text{" + re.sub(r"[^A-Za-z0-9 .,:/-]", " ", formula.address) + "}"


def _claimed(note: Note, formula: Formula, head: str) -> str:
    if note.form is Form.QUANTITY:
        kind, subject, given, _, point, _ = note.parts
        own = re.match(r"[^(]*\(\s*([^,;|()]{1,12})[,;|)]", head.replace(r"\left", "").replace(r"\right", ""))
        at = point or (own[1] if own and not re.search("[A-Z]", own[1]) else "")
        return (
            f"${head} = {quantities.meaning(kind, subject, at)}$, the {kind} of ${subject}$"
            + f" given ${given}$" * bool(given)
        )
    if note.form is Form.SOLVES:
        return f"${note.parts[0]}$, as printed, solves {' and '.join(f'${part}$' for part in note.parts[1:])}"
    if note.form in (Form.HOLDS, Form.DEFINES):
        members = [tidy(text) for text in formula.members]
        short = Formula(
            members=tuple(m if len(m) < _LONGEST else r"\ldots" for m in members), relations=formula.relations
        )
        return f"${tidy(short.latex)}$" + ", as a definition" * (note.form is Form.DEFINES)
    sign = r"\propto" if note.form is Form.PROPORTIONAL else "="
    return "the general term of " * (note.form is Form.TERM) + f"${head} {sign} {note.parts[0]}$"
