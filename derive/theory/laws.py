"""The laws that a document gives its variables by name or by parameters, and which bear on a statement."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.latex import Node
from derive.theory import phrases, roles, terms, vocabulary
from derive.theory.facts import POSTERIOR, PRIOR, UNCLEAR, Fact, Sort
from derive.theory.words import Sentence

_SPELLINGS = {word: name for name, (_, words) in phrases.LAWS.items() for word in words.split()}
_DRESS = re.compile(r"\\(?:text\w*|math\w+|operatorname|rm|sf|left|right|[,;!])|[\\{}\s-]")
_CALL = re.compile(
    r"([^()]{1,40}?)(?:\\left)?[(\[](.*?)(?:\\right)?[)\]][\s.,;]*|([^()]{1,12})_\{?(\\?\w+)\}?[\s.,;]*"
)
_PARAMETER = re.compile(
    r"\s*(\\?[A-Za-z]+(?:_\{?\w\}?)?(?:\^\{?2\}?)?|[\d.]+)\s*(?:(?:>|\\in)[^=]*|=\s*[\d.]+\s*)?"
)
_WAITING = {  # what `models.catalogue` calls the chance of a success, by what is counted
    "geometric": {"trials": "probability", "failures": "chance"},
    "negative binomial": {"trials": "chance", "failures": "probability"},
}
_MEMBER = re.compile(r"([A-Z])(?:_\w|_\{\w\})?(?:\s*,.*)?")


def spelled(name: str) -> str:
    """The law that a formula calls so, as in `\\mathrm{Gam}`; empty if there is none."""
    return _SPELLINGS.get(_DRESS.sub("", name).lower(), "")


def named_in(text: str) -> list[str]:
    return [list(phrases.LAWS)[m.lastindex - 1] for m in phrases.LAW_NAME.finditer(text) if m.lastindex]


def from_formula(variables: str, law: str, block: int) -> Iterator[Fact]:
    """From the members of `X ~ Gamma(a, b)`. A name that is not known may be the document's own law."""
    call = _CALL.fullmatch(law.strip())
    items = (re.sub(r"^[a-z](?=_)", lambda m: m[0].upper(), part.strip()) for part in variables.split(","))
    names = [m[1] for item in items if (m := _MEMBER.fullmatch(item))]
    if re.fullmatch(r"\\[a-z]+\s*(?:(\||\\mid).*)?", variables.strip()):  # a parameter
        names = [POSTERIOR if re.search(r"\||\\mid", variables) else PRIOR]
    for variable in dict.fromkeys(names):
        parts = (
            tuple(part.rpartition("=")[2].strip() for part in _split(call[2] or call[4] or ""))
            if call
            else ()
        )
        yield Fact(
            Sort.LAW, parts, subject=variable, law=spelled(call[1] or call[3]) if call else "", block=block
        )


def from_words(sentence: Sentence, formulas: Sequence[str]) -> Iterator[Fact]:
    """As in "X is Weibull with shape k and scale λ", or "X and Y have the parameters θ₁ and θ₂"."""
    inline = {n: formulas[n].strip() for n, (at, _) in sentence.places.items() if sentence.text[at] == "⟦"}
    variables = list(dict.fromkeys(m[1] for text in inline.values() if (m := _MEMBER.fullmatch(text))))
    names = set(named_in(sentence.text))
    parameters = list(_parameters(sentence, inline))
    if len(names) > 1 or not parameters or not (names or len(variables) == 2):
        return
    law, block = "".join(names), parameters[-1][2]
    if belief := re.search(r"\b(prior|posterior)\b", sentence.text):
        variables = [f"the {belief[1]}"]
    labels = list(
        dict.fromkeys(filter(None, (roles.subscript(name.partition("^")[0]) for name, _, _ in parameters)))
    )
    if len(variables) == len(labels) == 2:
        by_letter = {label.upper(): label for label in labels}
        labels = [by_letter[v] for v in variables] if set(by_letter) == set(variables) else labels
    elif len(variables) > 1:
        return
    for n, variable in enumerate(variables or [""]):
        own = [
            (name, word)
            for name, word, _ in parameters
            if len(variables) < 2 or roles.subscript(name.partition("^")[0]) in ("", labels[n])
        ]
        parts, words = zip(*own, strict=True)
        yield Fact(Sort.LAW, parts, guards=words, subject=variable, law=law, block=block)


def described(law: Fact, sentence: Sentence, formulas: Sequence[str]) -> Fact:
    """With what its sentence says of each parameter, as in "where β is the rate"."""
    words = list(law.guards or [""] * len(law.parts))
    for n, (start, end) in sentence.places.items():
        named = _PARAMETER.fullmatch(formulas[n])
        if named and named[1] in law.parts and not words[place := law.parts.index(named[1])]:
            lead, rest = sentence.text[max(start - 40, 0) : start], sentence.text[end : end + 60]
            said = phrases.AS_PARAMETER.match(rest) or phrases.PARAMETER.search(lead)
            is_unclear = phrases.COPULA.match(rest) and vocabulary.unknown(re.split("[⟦⟪.,;]", rest)[0])
            words[place] = ((said and said[1]) or "").lower() or UNCLEAR * bool(is_unclear)
    if (counted := phrases.COUNTED.findall(sentence.text)) and law.law in _WAITING and words:
        words[-1] = _WAITING[law.law][counted[0].lower()] if words[-1] != "mean" else words[-1]
    return replace(law, guards=tuple(words)) if any(words) else law


def _parameters(sentence: Sentence, inline: dict[int, str]) -> Iterator[tuple[str, str, int]]:
    """Each name with the word for it, which also covers the names that follow in a list."""
    word, end = None, 0
    for n, text in inline.items():
        start = sentence.places[n][0]
        if said := phrases.PARAMETER.search(sentence.text[max(start - 40, 0) : start]):
            word = (said[1] or "").lower()
        elif sentence.text[end:start].strip() not in ("and", ",", ", and"):
            word = None
        end = sentence.places[n][1]
        is_freedom = sentence.text.startswith(" degrees of freedom", end)
        if (
            (word is not None or is_freedom)
            and (name := _PARAMETER.fullmatch(text))
            and not _MEMBER.fullmatch(text)
        ):
            yield name[1], word or "", n


def _split(text: str) -> list[str]:
    parts, depth = [""], 0
    for char in text:
        depth += (char in "({[") - (char in ")}]")
        if char in ",;" and not depth and not parts[-1].endswith("\\"):
            parts.append("")
        else:
            parts[-1] += char
    return [re.sub(r"\\[,;!]", " ", part) for part in parts]


def needs_a_law(tree: Node) -> bool:
    """Whether a member speaks of a moment, of an event, of a named law's density, or of a score."""
    return any(
        is_score(node)
        or terms.moment(node)
        or terms.is_probability(node)
        or (node.kind == "call" and roles.is_variable(roles.subscript(node.text)))
        for node in tree.walk()
    )


def is_score(node: Node) -> bool:
    """Whether it is a derivative of what may be a log-likelihood."""
    return node.kind == "derivative" and bool(roles.likelihood_name(terms.bare(node.children[0]))[0])


def variables_in(tree: Node) -> set[str]:
    """The capitals that may be random variables, also as the subscripts of functions."""
    names = (roles.subscript(node.text) if node.kind == "call" else node.text for node in tree.walk())
    return set(filter(roles.is_variable, names))
