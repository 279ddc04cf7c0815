"""The one reader of prose. In its text, ⟦n⟧ is the inline formula of block n, and ⟪n⟫ a display."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from derive.documents.blocks import Block
from derive.theory import phrases, vocabulary
from derive.theory.facts import Cue, Kind

_FORMULA = re.compile(r"[⟦⟪](\d+)[⟧⟫]")
_ABBREVIATION = (
    r"(?<!\b[A-Za-z]\.)(?<!\b[Ee]q\.)(?<!\b[Ee]qs\.)(?<!\b[Ee]qn\.)(?<!\bcf\.)(?<!\bresp\.)(?<!\bFig\.)"
)
_BREAK = re.compile(
    rf"(?<=[.?!]){_ABBREVIATION}[*_)]{{0,3}}\s+(?=[^a-z\s])"
    r"|\n\s*\n(?=[^a-z\s⟪(,.])|(?<=⟫)\s+(?=[A-Z][a-z])|(?=\n#+ )"
)
_TITLE = re.compile(r"[\s¶]*(?:(?P<heading>#+) |(?P<end>∎)|[*_]{1,2}(?P<title>[A-Za-z]+)[^*\n]{0,80}[.:*_])")
_MARKUP = re.compile(r"[\[\]*_…`\"“”]+|\{[#:][^{}]*\}")
_CITATION = re.compile(r"§([^()\s]+)|@(eq-[\w-]+)|(?<![\w)⟧])\(((?:[A-Z]\.?)?\d{1,3}(?:\.\d+)*[a-z]?)\)")
_GROUP = re.compile(r"⟦\d+⟧(?:(?:,| and|, and) ⟦\d+⟧)*")
_SIZE = re.compile(
    r"\s*(\((?=[^()]*\)\s*$))?([^=<>\\]{1,12}?|\\\w+)\s*\\times\s*([^=<>\\]{1,12}?|\\\w+)\s*(?(1)\))\s*"
)
_LONGEST = 600  # characters on either side of a formula that can bear on it


@dataclass(frozen=True)
class Description:
    """What words say of the names in a formula."""

    block: int
    condition: str = ""  # LaTeX, to follow the name
    kind: Kind = Kind.NONE
    size: tuple[str, ...] = ()


@dataclass
class Sentence:
    text: str
    title: str = ""  # of the theorem, proof or the like that it opens
    opens_section: bool = False
    heading: str = ""  # of that section
    closes: bool = False  # such an environment has ended before it
    opens_paragraph: bool = False
    before: str = ""  # the previous sentence, if this one has no words ahead of its formula
    after: str = ""  # the next sentence, if it comments on this one
    beside: str = ""  # the sentences on either side that have no display of their own
    places: dict[int, tuple[int, int]] = field(default_factory=dict)  # of each block's formula

    @cached_property
    def citations(self) -> list[str]:
        return cited(f"{self.before} {self.text}")

    @cached_property
    def universal(self) -> bool:
        return bool(phrases.UNIVERSAL.search(self.text))

    @cached_property
    def independence(self) -> Kind:
        text = phrases.DEPENDENCE.sub("", self.text)
        return next((kind for kind, words in phrases.INDEPENDENCE.items() if words.search(text)), Kind.NONE)

    @cached_property
    def unknown(self) -> tuple[str, ...]:
        """The first few words in and beside it that are not understood."""
        return tuple(vocabulary.unknown(f"{self.text} {self.before} {self.beside}")[:3])

    @cached_property
    def ranging(self) -> list[int]:
        """The formulas after "for all", after "for" and unknown words, or among words of another language."""
        found: list[int] = []
        for group in _GROUP.finditer(self.text):
            lead = self.text[max(group.start() - 80, 0) : group.start()]
            said, last = phrases.QUANTIFIER.search(lead), re.split(r"[⟧⟫.,;:]", lead)[-1].split()[-4:]
            is_foreign = len(vocabulary.unknown(" ".join(last))) == 4
            if is_foreign or (said and (said[1] or vocabulary.unknown(said[2]))):
                found += map(int, _FORMULA.findall(group[0]))
        return found

    def provisos(self, block: int) -> tuple[str, ...]:
        """The words that are not understood in a clause such as "if …" before a formula."""
        return tuple(vocabulary.unknown(" ".join(phrases.PROVISO.findall(self.around(block)[0])))[:3])

    def around(self, block: int) -> tuple[str, str]:
        start, end = self.places[block]
        return self.text[max(start - _LONGEST, 0) : start], self.text[end : end + _LONGEST]

    def cue(self, block: int) -> Cue:
        lead, rest = self.around(block)
        is_display = self.text[self.places[block][0]] == "⟪"
        lead = f"{self.before[-_LONGEST:]} {lead}"
        if phrases.DENIAL.search(lead[-200:]) or phrases.INEXACT.search(lead[-200:]):
            return Cue.DENIES
        if (phrases.VICINITY.search(lead) or phrases.EXCEPTION.search(lead)) and not is_display:
            return Cue.DENIES
        found = sorted(
            (m.end(), -m.start(), cue) for cue, words in phrases.CUES.items() for m in words.finditer(lead)
        )
        for end, _, cue in reversed(found):
            between = lead[end:]
            if cue in (Cue.RESTRICTS, Cue.EXPLAINS) and not _governs(
                between, is_display, "⟦" in rest or "⟪" in rest
            ):
                continue
            if cue is not Cue.CONCLUDES and ". " in between:
                continue
            if is_display and phrases.PURPOSE.search(lead[:end][-4:] + between):
                continue
            return cue
        return Cue.NONE

    def doubt(self, block: int) -> str:
        """Why the author may not mean the formula as it stands."""
        lead, rest = self.around(block)
        remark = f"{rest[:200]} {self.after[:200]}"
        word = phrases.DENIAL.search(remark) or phrases.INEXACT.search(remark)
        word = word or phrases.SPECIAL_MATRIX.search(lead)
        if word := word or phrases.OTHER_ARITHMETIC.search(f"{lead[-200:]} {remark}"):
            return f'its sentence says "{word[0]}"'
        is_inline = self.text[self.places[block][0]] == "⟦"
        if is_inline and (word := phrases.POSSIBLE.search(f"{lead[-200:]} {rest[:60]}")):
            return f'its sentence says "{word[0]}"'
        if is_inline and phrases.UNIT.match(rest):
            return "the words after it may belong to its last number"
        return ""

    def descriptions(self, formulas: Sequence[str]) -> Iterator[Description]:
        """As in "a positive integer n", or "A and B are n × n matrices"."""
        sizes = {n: size for n in self.places if (size := _SIZE.fullmatch(formulas[n]))}
        text = _FORMULA.sub(lambda m: f"size{m[1]}" if int(m[1]) in sizes else m[0], self.text)
        for group in _GROUP.finditer(text):
            lead = re.sub(r" values? of $", " ", text[max(group.start() - 80, 0) : group.start()])
            found = [re.split(r"[.;:()⟧⟫]|\band\b", phrases.STOP.split(lead)[-1])[-1].rstrip()]
            if copula := phrases.COPULA.match(text, group.end()):
                rest = phrases.STOP.split(text[copula.end() : copula.end() + 80])[0]
                found.append(re.split(r"[.;:()⟦⟪]|, (?:an?|the|and)\b|\band (?:the|an?)\b", rest)[0])
            for words in (re.sub(r"\W+(?:and)?\W*$", "", w) for w in found if not w.endswith(",")):
                size = re.search(r"\bsize(\d+)", words)
                shape = sizes[int(size[1])].groups()[1:] if size and int(size[1]) in sizes else ()
                for condition, kind in _described(words):
                    for block in map(int, _FORMULA.findall(group[0])):
                        yield Description(block, condition, kind, shape if kind in _SHAPED else ())


_SHAPED = (Kind.MATRIX, Kind.VECTOR)


def _governs(between: str, is_display: bool, goes_on: bool) -> bool:
    """Whether a word such as "for" reaches a formula, or was spent on one before it."""
    if not (earlier := list(_FORMULA.finditer(between))):
        return not is_display or ("," not in between and len(between.split()) < 6)
    joint = between[earlier[-1].end() :].strip()
    if is_display:
        return joint in ("and", ", and") and earlier[-1][0][0] == "⟪"
    return joint.endswith(("and", "or")) or (joint == "," and (goes_on or len(earlier) > 1))


def _described(words: str) -> Iterator[tuple[str, Kind]]:
    if re.search(r"\b(not|never|no)\b", words):
        return
    found = []
    for pattern, condition, kind in phrases.DESCRIPTIONS:
        if pattern.search(words):
            found.append((condition, kind))
            words = pattern.sub("_", words) if kind is not Kind.SCALAR else words
    is_number = all(kind in (Kind.NONE, Kind.SCALAR, Kind.RANDOM, Kind.FUNCTION) for _, kind in found)
    yield from (pair for pair in found if is_number or not pair[0])


def cited(text: str) -> list[str]:
    """The labels and numbers that prose, or the note on a relation, refers to."""
    text = re.sub(r"\\(?:eq|c|C|auto)?ref\s*\{([^{}]*)\}", r"(§\1)", text)
    return [label for groups in _CITATION.findall(text) for label in "".join(groups).split(",")]


def sentences(blocks: Sequence[Block]) -> list[Sentence]:
    pieces = []
    for n, block in enumerate(blocks):
        pieces.append(re.sub("[⟦⟧⟪⟫]", "", block.prose))
        if block.latex:
            stop = re.search(r"(?<!\\right)\.(?:\s|\\[,;!\\]|\\q?quad)*\Z", block.latex[-30:])
            pieces.append(
                (f"⟦{n}⟧" if block.inline else f" ⟪{n}⟫") + "." * bool(stop) + " " * (not block.inline)
            )
    return _joined(list(_split("".join(pieces))))


def remark(text: str) -> tuple[Sentence, list[str]]:
    """Words that stand within a display or a comment, and the formulas between their dollars."""
    parts = re.sub("[⟦⟧⟪⟫]", "", text).split("$")
    marked = "".join(f"⟦{n // 2}⟧" if n % 2 else part for n, part in enumerate(parts))
    return _sentence(marked), parts[1::2]


def _sentence(raw: str) -> Sentence:
    labels = re.split(r"(§[^()\s]+)", raw)  # a label keeps its underscores
    text = " ".join("".join(p if n % 2 else _MARKUP.sub("", p) for n, p in enumerate(labels)).split())
    return Sentence(text, places={int(m[1]): m.span() for m in _FORMULA.finditer(text)})


def _split(text: str) -> Iterator[Sentence]:
    start, gap = 0, "\n\n"
    for cut in (*_BREAK.finditer(text), None):
        raw = text[start : cut.start() if cut else None]
        sentence = _sentence(raw)
        sentence.opens_paragraph = gap.count("\n") > 1
        if (title := _TITLE.match(raw)) and (sentence.opens_paragraph or title["heading"] or not start):
            sentence.title, sentence.closes = title["title"] or "", bool(title["end"])
            sentence.opens_section = bool(title["heading"])
            sentence.heading = raw.strip().partition("\n")[0] if title["heading"] else ""
        if sentence.text:
            yield sentence
        if cut:
            start, gap = cut.end(), cut[0] + gap * (not sentence.text)


def _joined(found: list[Sentence]) -> list[Sentence]:
    """A sentence such as "Here x > 0." belongs to the one before it."""
    whole: list[Sentence] = []
    for sentence in found:
        last = whole[-1] if whole else None
        if last and last.places and phrases.CONTINUATION.match(sentence.text) and len(last.text) < 2000:
            shift = len(last.text) + 1
            last.text += " " + sentence.text
            last.places |= {n: (a + shift, b + shift) for n, (a, b) in sentence.places.items()}
            continue
        is_alone = sentence.text.startswith("⟪") or re.fullmatch(r"⟦\d+⟧\W*", sentence.text)
        if last and is_alone and not last.places and not last.opens_section:
            sentence.before = last.text
        if last and phrases.AFTERTHOUGHT.match(sentence.text):
            last.after = sentence.text
        whole.append(sentence)
    for first, second in pairwise(whole):
        if not (second.opens_section or second.title or second.closes):
            is_comment = "⟪" not in second.text and (not second.opens_paragraph or "⟫" in first.text[-8:])
            is_lead = "⟪" not in first.text and not (second.opens_paragraph or first.opens_section)
            first.beside += f" {second.text[:_LONGEST]}" * is_comment
            second.beside += f" {first.text[-_LONGEST:]}" * is_lead
    return whole
