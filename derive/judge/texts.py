"""The trees of a case's formulas and notes, read with what its other formulas show about the names."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from derive.latex import Guess, Habit, Node, Notation, Unreadable, parse
from derive.latex.errors import shallow
from derive.latex.grammar import conditions
from derive.latex.grammar.parser import Parser
from derive.latex.scanning.layout import tokenize
from derive.latex.survey import survey
from derive.notes.records import CITED
from derive.tex.lexer import lexemes

Change = tuple[int, int, str]
CITATION = re.compile(r"\\text\{(cited|term)(\d+)x(\d+)\}")  # as the parser sees one
_MOMENTS = frozenset({"E", "P", "V", r"\mathbb{E}", r"\mathbb{P}"})


@dataclass(frozen=True)
class Text:
    """LaTeX as it is read, after the notes that say `read … as`."""

    latex: str
    swaps: tuple[tuple[int, int, int], ...] = ()  # where each new part starts and ends, and how much it grew
    readings: tuple[tuple[str, str], ...] = ()

    @classmethod
    @lru_cache(maxsize=4096)
    def of(cls, printed: str, readings: tuple[tuple[str, str], ...] = ()) -> "Text":
        patterns = {old: (_pattern(old), new) for old, new in readings}
        latex, swaps, used, at = "", [], {}, 0
        while found := [
            (m.start(), -m.end(), old) for old, (p, _) in patterns.items() if (m := p.search(printed, at))
        ]:
            start, end, old = min(found)
            latex += printed[at:start]
            new = used[old] = f" {patterns[old][1]} "
            swaps.append((len(latex), len(latex) + len(new), len(new) + end + start))
            latex, at = latex + new, -end
        return cls(latex + printed[at:], tuple(swaps), tuple((old, new.strip()) for old, new in used.items()))

    def in_print(self, changes: Iterable[Change]) -> list[Change] | None:
        """The same changes of the printed text. None if one falls inside a reading."""
        found = []
        for start, end, new in changes:
            if any(lo < start < hi or lo < end < hi for lo, hi, _ in self.swaps):
                return None
            before, through = (
                sum(grown for _, hi, grown in self.swaps if hi <= place) for place in (start, end)
            )
            found.append((start - before, end - through, new))
        return found


@lru_cache(maxsize=1024)
def _pattern(latex: str) -> re.Pattern[str]:
    pieces = [
        re.escape(x) + "(?![a-zA-Z])" * (x[0] == "\\" and x[-1].isalpha())
        for x in lexemes(latex)
        if x.strip()
    ]
    within_command = "".join(rf"(?<!\\[a-zA-Z]{{{n}}})" for n in range(10)) * latex[:1].isalpha()
    return re.compile(within_command + r"\s*".join(pieces))


@dataclass(frozen=True)
class Style:
    functions: frozenset[str] = frozenset()
    numbers: frozenset[str] = frozenset()  # the names that some formula uses so
    habits: frozenset[Habit] = frozenset()

    def notation(self, latex: str) -> Notation:
        """A letter that is a function elsewhere is a factor where this formula uses it as a number."""
        bare, called = survey(latex).usage
        functions = self.functions - (bare - called)
        bessel = {name for name in called if name[:2] in ("K_", "I_", "J_")}
        numbers = (bare | self.numbers - _MOMENTS - bessel) - functions
        return Notation(
            called=functions, usage=(numbers, called - numbers), habits=self.habits | {Habit.INFORMAL}
        )


@lru_cache(maxsize=4096)
def tree(latex: str, style: Style) -> tuple[Node, tuple[Guess, ...]]:
    """Raises `Unreadable`."""
    latex = with_citations(latex)
    return parse(latex, style.notation(latex))


@lru_cache(maxsize=4096)
def condition(latex: str, style: Style) -> Node:
    latex = with_citations(latex)
    with shallow((0, len(latex))):
        tokens = tokenize(latex)
        return conditions.condition(Parser(tokens, style.notation(latex), {}), (0, tokens.size))


def tree_or_none(latex: str, style: Style) -> Node | None:
    try:
        return tree(latex, style)[0]
    except Unreadable:
        return None


def with_citations(latex: str) -> str:
    """The plus sign keeps a letter before the bracket from looking like a function."""
    latex = re.sub(
        rf"(?:\\text\{{term\}}|\bterm)\s*(?:of\s*)?{CITED.pattern}", r"(+\\text{term\1x\2})", latex
    )
    return CITED.sub(r"(+\\text{cited\1x\2})", latex)
