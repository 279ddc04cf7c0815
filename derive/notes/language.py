"""One line to a `Note`. The mathematics in it stays text: the judge reads that."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from enum import StrEnum, auto

from derive.errors import DeriveError
from derive.notes import quantities

LONGEST = 4000  # characters


class Standing(StrEnum):
    WRITTEN = auto()  # by a person
    PRINTED = auto()  # in the document
    PROPOSED = auto()  # by the reading of its words


class Form(StrEnum):
    """What a note says, and its `parts`."""

    ASSUME = auto()  # none: it has conditions and substitutions
    LET = auto()  # a name or a call, and its value
    ARBITRARY = auto()  # a distribution function, its support, then a quantity and its name in turn
    KIND = auto()  # a name, and words such as "a symmetric matrix"
    NAMED = auto()  # a variable, the name of its law, then a word and a parameter in turn
    GIVEN = auto()  # a variable, a quantity, its formula, and the support
    INDEPENDENT = auto()  # variables
    READ = auto()  # what is printed, and what is meant
    FORGET = auto()  # names
    PIN = auto()  # an address, and how its formula starts
    # The others are about one formula.
    EQUALS = auto()  # an expression
    PROPORTIONAL = auto()  # an expression
    TERM = auto()  # an expression
    SOLVES = auto()  # the unknowns, then each equation
    QUANTITY = auto()  # which, of what, given what, on what support, at what, and "improper" or nothing
    HOLDS = auto()
    DEFINES = auto()
    IGNORE = auto()
    DISMISS = auto()  # the reason


@dataclass(frozen=True)
class Note:
    form: Form
    parts: tuple[str, ...] = ()
    address: str = ""
    substitutions: tuple[tuple[str, str], ...] = ()  # after `with`; a bare citation has no name
    conditions: tuple[str, ...] = ()  # after `where` or `assume`
    standing: Standing = Standing.WRITTEN
    text: str = ""  # as it was written, less its address
    place: str = field(default="", compare=False, repr=False)  # FILE:LINE

    def mapped(self, change: Callable[[str], str]) -> "Note":
        """With each piece of its mathematics changed."""
        return replace(
            self,
            parts=tuple(map(change, self.parts)),
            substitutions=tuple((name, change(value)) for name, value in self.substitutions),
            conditions=tuple(map(change, self.conditions)),
        )


class BadNote(DeriveError):
    """The message has the cause, and a suggestion."""


_CITED = r"(?:eqn?\.?|equation|display|line|page|label)[ :~]"
CITATION = re.compile(
    rf"\(\s*({_CITED}(?:[^()]|\((?:[^()]|\([^()]*\))*\))+)\)|\(?\\(?:eq)?ref\{{([^{{}}]+)\}}\)?"
)
_ADDRESSED = re.compile(r"(.{1,200}?)\s*:(?:\s+|(?=[=\\]|$))(.*)")
_ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4"}
_RELATION = re.compile(r"[<>=≤≥≠∈]|\\(?:[lg]eq?(?:slant)?|neq?|(?:not)?in)(?![a-z])")
_RANGES = {
    "positive": "> 0", "negative": "< 0", "nonnegative": r"\ge 0", "nonzero": r"\ne 0",
    "real": r"\in \mathbb{R}", "complex": r"\in \mathbb{C}", "integer": r"\in \mathbb{Z}",
    "whole": r"\in \mathbb{N}_0", "natural": r"\in \mathbb{N}",
}  # fmt: skip
_DESCRIBED = re.compile(rf"(.+?)(?: (?:is|are|be))?(?: an?)?((?: (?:{'|'.join(_RANGES)}|number)s?)+)")
_KINDS = re.compile(
    r"(?:.* )?(?:function|vector|matrix|matrice|random variable|random sample|random)s?(?: .*)?"
)
_DECLARATIONS = ("assume", "let", "read", "forget", "pin")
_CLAIMS = ("solves", "holds", "defines", "follows from", "term", "ignore", "dismiss")
_EXAMPLE = "`eq 2: = \\frac{d}{dx} (eq 1)`, `eq 3: variance of X`, `eq 4: holds` or `assume a > 0`"


def parse(line: str, place: str = "") -> list[Note]:
    """The notes of a line: one, but for a `let` of several names. A claim may lack its address."""
    if len(line) > LONGEST:
        raise BadNote(f"it is longer than {LONGEST} characters: cite formulas, and do not retype them")
    text, standing = " ".join(line.replace("$", "").split()).removesuffix("."), Standing.WRITTEN
    first, _, rest = text.partition(" ")
    if first in (Standing.PRINTED, Standing.PROPOSED):
        text, standing = rest, Standing(first)
    if (cited := CITATION.match(text)) and text[cited.end() :].startswith(":"):
        text = (cited[1] or f"label {cited[2]}") + text[cited.end() :]
    word, _, rest = text.partition(" ")
    if word.lower() in _DECLARATIONS:
        notes = list(_declared(word.lower(), rest))
    elif (found := _ADDRESSED.fullmatch(text)) and not re.match(
        rf"=|\\|{'|'.join(_CLAIMS)}|.* of ", found[1]
    ):
        text, notes = found[2], [replace(_claim(found[2]), address=found[1])]
    else:
        notes = [_claim(text)]
    return [replace(note, standing=standing, text=text, place=place) for note in notes]


def split(text: str, separator: str) -> list[str]:
    """At the matches of a pattern that stand in no bracket."""
    depths, depth = [], 0
    for at, char in enumerate(text):
        depths.append(depth)
        depth += (char in "({[") - (char in ")}]")
        depth = max(depth, 0) if text[at : at + 1] != "[" or text[at + 1 : at + 2].strip(" ,;") else 0
    cuts = [m for m in re.finditer(separator, text) if not depths[m.start()] and text[m.start() - 1] != "\\"]
    ends = zip([0, *(m.end() for m in cuts)], [*(m.start() for m in cuts), len(text)], strict=True)
    return [text[start:end].strip() for start, end in ends]


def _cut(text: str, word: str) -> tuple[str, str]:
    first, *rest = split(text, rf",? {word} ")
    return first, f" {word} ".join(rest)


def _items(text: str) -> list[str]:
    return [item for item in split(text, r",? and |[,;]") if item]


def _claim(text: str) -> Note:
    word, _, rest = text.partition(" ")
    if word.rstrip(":,") == "dismiss":
        if not rest:
            raise BadNote("a flag is set aside with a reason: write `dismiss because …`")
        return Note(Form.DISMISS, (rest.removeprefix("because "),))
    body, *clauses = split(text, r",? (?=(?:with|where) )")
    note = _bare_claim(body)
    for word, _, rest in (clause.partition(" ") for clause in clauses):
        if word == "with":
            note = replace(note, substitutions=(*note.substitutions, *_substitutions(rest)))
        else:
            note = replace(note, conditions=(*note.conditions, *_conditions(rest)))
    return note


def _bare_claim(text: str) -> Note:
    if text in (Form.HOLDS, Form.DEFINES, Form.IGNORE):
        return Note(Form(text))
    if found := re.fullmatch(r"(=|\\propto(?![a-z])|∝|term ?=) ?(.+)", text):
        return Note({"=": Form.EQUALS, "t": Form.TERM}.get(text[0], Form.PROPORTIONAL), (found[2],))
    if found := re.fullmatch(r"follows from (.+)", text):
        cited = (item if item[0] in "(\\" or "=" in item else f"({item})" for item in _items(found[1]))
        return Note(Form.HOLDS, conditions=tuple(cited))
    if text.startswith("solves "):
        equations, unknowns = _cut(text.removeprefix("solves "), "for")
        if not unknowns:
            raise BadNote("it does not say for what: write `solves (eq 1) = u for x`")
        return Note(Form.SOLVES, (unknowns, *_items(equations)))
    return _quantity(text)


def _quantity(text: str) -> Note:
    rest, *clauses = split(text.removeprefix("is "), r" (?=(?:given|on|at) )")
    said = {word: value for word, _, value in (clause.partition(" ") for clause in clauses)}
    words, _, subject = rest.rpartition(" of ")
    if quantities.called(rest):
        raise BadNote(f"it does not say of what: write `{rest} of X`")
    if ranked := re.fullmatch(
        r"(?:the )?(first|second|third|fourth|\S+?(?=-?th))(?:-?th)? (.*moment)", words
    ):
        said["at"], words = _ORDINALS.get(ranked[1], ranked[1]), ranked[2]
    improper = "improper" * ("improper " in words)
    if not (name := quantities.called(words.replace("improper ", ""))):
        known = quantities.NAMES if words else (*_CLAIMS, *_DECLARATIONS)
        near = get_close_matches(words or text.partition(" ")[0], known, n=1)
        hint = f"did you mean `{near[0]}`?" if near else f"a note is like {_EXAMPLE}"
        raise BadNote(f"`{words or text}` is no {'quantity' if words else 'claim'} that is known: {hint}")
    subject, _, given = (subject.replace("|", r"\mid") if subject.count("|") == 1 else subject).partition(
        r"\mid"
    )
    subject = ", ".join(_items(subject[1:-1] if name in quantities.JOINT and subject[0] == "(" else subject))
    rest_of = (said.get("given", given.strip()), said.get("on", ""), said.get("at", ""), improper)
    return Note(Form.QUANTITY, (name, subject, *rest_of))


def _substitutions(text: str) -> Iterator[tuple[str, str]]:
    for item in _items(text):
        *names, value = split(item, ":?=")
        if not value or not (names or CITATION.fullmatch(value)):
            raise BadNote(
                f"`with {item}` puts nothing in: write `with a = 1`, or use `where` for a condition"
            )
        yield from ((name, value) for name in names or [""])


def _conditions(text: str) -> list[str]:
    """A comma also lists the subjects of one condition, as in `a, b > 0`, or its values."""
    found: list[str] = []
    subjects: list[str] = []
    for item in _items(text):
        described = _DESCRIBED.fullmatch(item.replace("non-", "non"))
        is_value = found and not subjects and re.match(r"-?\d+$|\\[lc]?dots|\.\.\.", item)
        is_sandwich = found and re.fullmatch(r"-?[\d.]+ ?(<|\\leq?) ?\\?\w+", found[-1])
        if described:
            words = (word.removesuffix("s") for word in described[2].split())
            names = [*subjects, described[1]]
            found += [f"{name} {_RANGES[word]}" for word in words if word in _RANGES for name in names]
        elif is_value or (found and found[-1].endswith(("dots", "...")) and not _RELATION.search(item)):
            found[-1] += f", {item}"
        elif is_sandwich and re.fullmatch(r"\\?[A-Za-z]\w* ?(<|\\leq?) ?[\d.]+", item):
            found[-1] = ", ".join([found[-1], *subjects, item])
        elif _RELATION.search(item) or CITATION.fullmatch(item):
            found.append(", ".join([*subjects, item]))
        else:
            subjects.append(item)
            continue
        subjects = []
    if subjects or not found:
        raise BadNote(f"`{', '.join(subjects)}` is no condition: write one like `a > 0` or `n natural`")
    return found


def _declared(word: str, rest: str) -> Iterator[Note]:
    if word == "forget" and rest:
        yield Note(Form.FORGET, tuple(_items(rest)))
    elif word == "read" and all(parts := _cut(rest, "as")):
        yield Note(Form.READ, parts)
    elif word == "pin" and (found := re.fullmatch(r'(.+?) "(.+)"', rest)):
        yield Note(Form.PIN, found.groups())
    elif word in ("let", "assume") and rest:
        yield from _supposed(rest, is_let=word == "let")
    else:
        forms = {"read": "read A as B", "pin": 'pin eq 3 "f(x) = …"', "forget": "forget X"}
        raise BadNote(f"it is not complete: write `{forms.get(word, f'{word} a = 1')}`")


def _supposed(text: str, is_let: bool) -> Iterator[Note]:
    said = re.fullmatch(r"(.+?) (?:be|is|are|ha(?:ve|s)|follows?) (.+)", text)
    if found := re.fullmatch(r"(.+?) ?(?:\\sim|~) ?(.+?)\((.*)\)", text):
        pairs = [part.strip() for item in _items(found[3]) for part in item.rpartition("=")[::2]]
        yield from (Note(Form.NAMED, (name, found[2], *pairs)) for name in _items(found[1]))
    elif said and not _DESCRIBED.fullmatch(text.replace("non-", "non")) and not _RELATION.search(said[1]):
        yield from _described(_items(said[1]), said[2])
    elif found := re.fullmatch(r"(.+) independent", text):
        yield Note(Form.INDEPENDENT, tuple(_items(found[1])))
    elif is_let and len(split(text, ":?=")) > 1:
        body, where = _cut(text, "where")
        conditions = tuple(_conditions(where)) if where else ()
        body, put_in = _cut(body, "with")
        values = tuple(_substitutions(put_in)) if put_in else ()
        yield from (Note(Form.LET, pair, "", values, conditions) for pair in _substitutions(body))
    else:
        yield Note(Form.ASSUME, conditions=tuple(_conditions(text)))


def _described(names: list[str], words: str) -> Iterator[Note]:
    if words.startswith("independent"):
        yield Note(Form.INDEPENDENT, tuple(names))
        if not (words := words.removeprefix("independent").strip(" ,").removeprefix("and ")):
            return
    head, companions = _cut(words, "with")
    head, support = _cut(head, "on")
    plain = re.sub(r"^(?:(?:any|an?|the|arbitrary|continuous|baseline|parent) )+", "", head)
    given = next((n for n in range(3, 0, -1) if quantities.called(" ".join(plain.split()[:n]))), 0)
    quantity, formula = quantities.called(" ".join(plain.split()[:given])), " ".join(plain.split()[given:])
    if quantity == quantities.CDF and formula in ("", "s"):
        companions, late = _cut(companions, "on")
        pairs = list(_companions(companions))
        yield from (Note(Form.ARBITRARY, (name, support or late, *pairs)) for name in names)
    elif quantity in quantities.FIXING and formula:
        yield from (Note(Form.GIVEN, (name, quantity, formula, support)) for name in names)
    elif _KINDS.fullmatch(plain) and not companions:
        yield from (Note(Form.KIND, (name, words)) for name in names)
    else:
        pairs = [part for item in _items(companions) for part in _parameter(item)]
        law = re.sub(r" (?:distributed|distribution|law|random variable|variable)s?$", "", plain)
        yield from (Note(Form.NAMED, (name, law, *pairs)) for name in names)


def _companions(text: str) -> Iterator[str]:
    for item in _items(text):
        words, _, name = item.replace(r"\bar ", r"\bar~").rpartition(" ")
        if not (quantity := quantities.called(words)):
            raise BadNote(f"`{item}` names no function of the law: write `with density g and quantile Q`")
        yield from (quantity, name.replace("~", " "))


def _parameter(item: str) -> tuple[str, str]:
    found = re.fullmatch(r"(?:parameters? )?(?:(standard deviation|[a-z]{2,})(?: parameter)? )?(.+)", item)
    assert found
    return found[1] or "", found[2]
