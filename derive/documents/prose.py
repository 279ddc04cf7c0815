"""What plain English says about the formula beside it."""

import re

_ABBREVIATION = r"(?<!\b[A-Za-z]\.)(?<!\b[Ee]q\.)(?<!\b[Ee]qs\.)(?<!\bcf\.)(?<!\bresp\.)(?<!\bFig\.)"
_FULL_STOP = re.compile(rf"[.?!]{_ABBREVIATION}[*_)]*\s+(?=[^a-z\s])|\n\s*\n(?=\s*[^a-z\s])")
_GOES_ON = re.compile(r"[\s.,]*(?:Here|Where|This (?:holds|is valid)|Valid)\b")
_SIGN = r"(?:strictly )?(positive|non-?negative|negative|non-?zero)"
_KIND = r"(integer|natural|whole|real|complex|even|odd)"
_QUALITY = rf"(?:{_SIGN},? ?)?(?:{_KIND}s?)?"
_BEFORE = re.compile(rf"\b{_QUALITY}(?: (?:number|constant|parameter|value|integer)s?(?: of)?)? \Z")
_AFTER = re.compile(rf" ?,? (?:(?:is|are|be|being|denotes?) )?(?:an? |any |some |both )?{_QUALITY}\b")
_NAMES = re.compile(r"\\?[A-Za-z]+(?:_\w|_\{\w+\})?(?:\s*,\s*\\?[A-Za-z]+(?:_\w|_\{\w+\})?){0,5}")
_SIGNS = {"positive": "> 0", "nonnegative": r"\ge 0", "negative": "< 0", "nonzero": r"\ne 0"}
_SETS = {"natural": "N", "real": "R", "complex": "C"}
_DENIAL = re.compile(
    r"(?i)\b(contradict\w*|absurd\w*|false|wrong\w*|incorrect\w*|impossible|mistake\w*|erroneous\w*|"
    r"nonsense|fallac\w+|not (?:true|correct|right|valid|hold)|cannot (?:be true|hold))\b"
)
_MODULAR = re.compile(
    r"(?i)\bmod(ulo)?\b|\bin (base|binary|octal|hexadecimal|characteristic)\b"
    r"|\b(regulari[sz]|remainder|Boolean)\w*"
)
FINITE = re.compile(r"\\mathbb\s*\{?[ZF]\}?\s*(_\{?[1-9a-z]|/)|GF\}?\(")  # where 1 + 1 may be 0
_RUNS_ON = re.compile(
    r"\s*(\\?%|per ?cent\b|°|degrees\b|million\b|billion\b|thousand\b)|[,.]?\d|\.\.\.|\\l?dots"
)


def last_sentence(prose: str) -> str:
    """The plain words that lead up to a formula."""
    sentences = [words for part in _FULL_STOP.split(prose) if (words := re.findall(r"[^\W\d_][\w'-]*", part))]
    return " ".join(sentences[-1][-30:]) if sentences else ""


def sentence_ends(formula: str, prose: str) -> bool:
    """Whether the sentence of a formula is over by the end of the prose that follows it."""
    if goes_on := _GOES_ON.match(prose):
        return bool(_FULL_STOP.search(prose, goes_on.end(), 1000))
    stopped = formula.endswith(".") and not formula.endswith(r"\right.") and not prose.lstrip()[:1].islower()
    return stopped or len(prose) > 1000 or bool(_FULL_STOP.search(prose + "$"))


def conditions_in_words(before: str, names: str, after: str) -> list[str]:
    """The conditions in "a positive integer $n$" or "$a, b$ are real"."""
    if not _NAMES.fullmatch(names):
        return []
    matches = _BEFORE.search(re.sub(r"\s+", " ", before[-60:])), _AFTER.match(re.sub(r"\s+", " ", after[:60]))
    conditions = []
    for sign, kind in (match.groups() for match in matches if match):
        conditions += [rf"\in \mathbb{{{_SETS.get(kind, 'Z')}}}"] if kind else []
        conditions += [_SIGNS[sign.replace("-", "")]] if sign else []
    return [f"{name.strip()} {condition}" for name in names.split(",") for condition in conditions]


def doubt(before: str, after: str, *, inline: bool) -> str:
    """Why the author may not mean a formula as it stands, by the words of its sentence."""
    rest = _FULL_STOP.split(after[:200].lstrip())
    rest_of_sentence = " ".join(rest[:2]) if re.match(r"[\s.!]*(This|That|But)\b", after) else rest[0]
    if rest_of_sentence[:1].isupper() and not re.match(r"(This|That|But|Contradiction)\b", rest_of_sentence):
        rest_of_sentence = ""
    if word := _DENIAL.search(f"{before} {rest_of_sentence}") or _MODULAR.search(
        f"{before} {rest_of_sentence}"
    ):
        return f'its sentence says "{word[0]}"'
    return "the words after it may belong to its last number" if inline and _RUNS_ON.match(after) else ""
