"""LaTeX's counters, as far as equation numbers need them."""

import re
from string import ascii_lowercase, ascii_uppercase

LEVELS = ("chapter", "section", "subsection")
_WITH_CHAPTERS = ("book", "report", "memoir", "scrbook", "scrreprt")


class Counters:
    def __init__(self) -> None:
        self._values = dict.fromkeys([*LEVELS, "equation"], 0)
        self._levels: tuple[str, ...] = LEVELS[1:]  # those that the class has
        self._within = ""  # the level that restarts the equations
        self._appendix = False
        self._letter: int | None = None  # inside `subequations`

    def document_class(self, name: str) -> None:
        if name in _WITH_CHAPTERS:
            self._levels, self._within = LEVELS, "chapter"

    def number_within(self, level: str) -> None:
        self._within = level if level in self._levels else ""

    def set(self, counter: str, value: str, *, relative: bool = False) -> None:
        if counter in self._values and re.fullmatch(r"-?[0-9]{1,9}", value):
            self._values[counter] = int(value) + relative * self._values[counter]

    def appendix(self) -> None:
        self._appendix, self._values[self._levels[0]] = True, 0

    def heading(self, level: str) -> None:
        self._values[level] += 1
        below = LEVELS[LEVELS.index(level) :]
        self._values |= dict.fromkeys(below[1:], 0)
        if self._within in below:
            self._values["equation"] = 0

    def subequations(self, inside: bool) -> None:
        self._letter = 0 if inside else None
        self._values["equation"] += inside

    def next_equation(self) -> str:
        if self._letter is None:
            self._values["equation"] += 1
        levels = self._levels[: self._levels.index(self._within) + 1] if self._within else ()
        parts = [str(self._values[counter]) for counter in (*levels, "equation")]
        if levels and self._appendix:
            parts[0] = ascii_uppercase[(int(parts[0]) - 1) % 26]
        if self._letter is not None:
            parts[-1] += ascii_lowercase[self._letter % 26]
            self._letter += 1
        return ".".join(parts)
