"""Which formula a note means: by number, label, line or page, also after the document has changed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cached_property
from pathlib import PurePath

from derive.documents.blocks import UNNAMED
from derive.notes.formulas import Placed
from derive.notes.language import BadNote
from derive.notes.records import Formula

_ADDRESS = re.compile(
    r"(?i)(?:(?P<noun>eqn?\.|(?:eqn?|equation|display|line|page|label)(?=[ ~(]|\d))[ ~]?)?"
    r"(?P<name>\([^()]+\)|[^\s,]+)(?:,? (?P<part>.+))?"
)
_NTH = re.compile(r"(?:(?:formula|part) |#)(\d{1,4})")
_QUOTED, _ALIKE, _FARTHEST = 32, 0.85, 400  # characters of a pin; its likeness after an edit; lines of a move
Found = tuple[Placed, int]  # with the member that is its result


class Addresses:
    def __init__(self, placed: Sequence[Placed]) -> None:
        self.placed = placed
        self.pins: dict[str, str] = {}
        self.moves: dict[str, int] = {}  # of the addresses by line
        self._numbered: dict[str, list[Found]] = defaultdict(list)
        self._labelled: dict[str, list[Found]] = defaultdict(list)
        self._lines: dict[int, list[Placed]] = defaultdict(list)
        self._margins: dict[int, list[Placed]] = defaultdict(list)
        self._blocks: dict[int, list[Placed]] = defaultdict(list)
        for item in sorted(placed, key=lambda item: (item.lines[0], item.site.column)):
            self._blocks[item.formula.block].append(item)
            for number, label, member in item.rows:
                self._numbered[number].append((item, member))
                self._labelled[label].append((item, member))
            for line in range(item.lines[0], item.lines[1] + 1):
                self._lines[line].append(item)
            for line in range(item.site.margin[0], item.site.margin[1] + 1):
                self._margins[line].append(item)
        self._numbered.pop("", None)
        self._labelled.pop("", None)

    def pin(self, address: str, start: str) -> None:
        self.pins[_plain(address)] = start

    def pinned(self) -> list[int]:
        starts = set(self.pins.values())
        return [item.formula.key for item in self.placed if any(map(item.text.startswith, starts))]

    def find(self, address: str) -> list[Found]:
        """The formulas there. Raises `BadNote` if there is none."""
        if (start := self.pins.get(_plain(address))) is None:
            return self._at(address)
        there = self._at(address) if self._is_taken(address) else []
        return [found for found in there if found[0].text.startswith(start)][:1] or self._moved(
            address, there, start
        )

    def one(self, address: str, fits: Callable[[Formula], bool]) -> Found:
        found, *others = there = self.find(address)
        if len(fitting := [one for one in there if fits(one[0].formula)]) == 1:
            return fitting[0]
        if others:
            heads = [item.formula.members[0].strip(" &") for item, _ in (found, *others)]
            listed = ", ".join(f"{n} for ${head[:30]}$" for n, head in enumerate(heads[:6], 1))
            raise BadNote(f"{address} has {len(heads)} formulas: write `{address}, formula N`, with {listed}")
        return found

    def name(self, item: Placed) -> str:
        """Its shortest address."""
        number = next((number for number, _, _ in reversed(item.rows) if number), "")
        line = f"line {self._prefix(item)}{item.lines[0]}"
        is_unique = len({other.site.file for other, _ in self._numbered.get(number, ())}) == 1
        for address in (*[f"eq {number}"] * is_unique, line):
            there = [found for found, _ in self._at(address, moved=False)]
            if there == [item]:
                return address
            if item in there:
                return f"{address}, formula {there.index(item) + 1}"
        return f"{line}, item {self._on_line(line[5:]).index(item) + 1}"

    def start(self, item: Placed) -> str:
        """As much of its text as tells it from the formulas that differ."""
        others = (other for other in self._by_opening[item.text[:_QUOTED]] if other != item.text)
        shared = (
            next(
                (n for n, (a, b) in enumerate(zip(item.text, o + "\0", strict=False)) if a != b),
                len(item.text),
            )
            for o in others
        )
        return item.text[: max(max(shared, default=0) + 8, _QUOTED)]

    def follow(self, addresses: Iterable[str]) -> None:
        """If lines without pins miss their formulas, seek the one move of the text that explains it."""
        parsed = (_ADDRESS.fullmatch(a) for a in addresses if _plain(a) not in self.pins)
        names = {found["name"] for found in parsed if found and (found["noun"] or "").lower() == "line"}
        for file in {name.rpartition(":")[0] for name in names}:
            own = (name.rpartition(":")[2] for name in names if name.rpartition(":")[0] == file)
            lines, prefix = sorted(int(line) for line in own if line.isdecimal()), f"{file}:" * bool(file)
            lost = [line for line in lines if not self._on_line(f"{prefix}{line}")]
            moved = [line for line in lines if lost and line >= lost[0]]
            shifts = [
                shift
                for shift in (range(-_FARTHEST, _FARTHEST) if len(lost) > 1 and len(moved) > 2 else ())
                if all(self._starts_at(f"{prefix}{line + shift}") for line in moved)
            ]
            if len(shifts) == 1:
                for line in reversed(lines):  # those before the first that is lost may have moved too
                    is_in_place = line not in moved and self._starts_at(f"{prefix}{line}")
                    if is_in_place or not self._starts_at(f"{prefix}{line + shifts[0]}"):
                        break
                    self.moves[f"{prefix}{line}"] = shifts[0]

    def has_moved(self, address: str) -> bool:
        found = _ADDRESS.fullmatch(address)
        if _plain(address) in self.pins:
            return not self._is_taken(address) or self.find(address)[0] not in self._at(address)
        return bool(found and found["name"] in self.moves and (found["noun"] or "").lower() == "line")

    def _starts_at(self, name: str) -> bool:
        line = int(name.rpartition(":")[2])
        return any(
            item.site.margin[0] <= line <= item.lines[0] for item in self._on_line(name) if len(item.text) > 8
        )

    @cached_property
    def _by_opening(self) -> dict[str, set[str]]:
        found = defaultdict(set)
        for item in self.placed:
            found[item.text[:_QUOTED]].add(item.text)
        return found

    @cached_property
    def _files(self) -> set[str]:
        return {item.site.file for item in self.placed}

    def _prefix(self, item: Placed) -> str:
        """As much of its file's path as tells it from the document's other files."""
        parts = PurePath(item.site.file).parts
        ends = ("/".join(parts[n:]) for n in reversed(range(len(parts))))
        end = next((end for end in ends if sum(_is_named(f, end) for f in self._files) == 1), item.site.file)
        return f"{end}:" * (len(self._files) > 1)

    def _is_taken(self, address: str) -> bool:
        try:
            return bool(self._at(address))
        except BadNote:
            return False

    def _moved(self, address: str, there: list[Found], start: str) -> list[Found]:
        """Where the pinned text went. One that is still there, with a small change, was corrected."""
        same = [item for item in self.placed if item.text.startswith(start)]

        def likeness(item: Placed) -> float:
            return SequenceMatcher(None, item.text[: len(start)], start, autojunk=False).ratio()

        alike = same or [item for item, _ in there if likeness(item) >= _ALIKE]
        alike = alike or [i for i in self.placed if i.text[:3] == start[:3] and likeness(i) >= _ALIKE]
        alike = [item for item in alike if not item.inline] or alike
        if len(alike) != 1:
            cause = "several formulas now start" if alike else "no formula starts any more"
            raise BadNote(
                f"it no longer fits: {cause} as {address} did; give it its new address, and a new pin"
            )
        return [(alike[0], len(alike[0].formula.members) - 1)]

    def _at(self, address: str, moved: bool = True) -> list[Found]:
        if not (parsed := _ADDRESS.fullmatch(address.strip())):
            raise BadNote("its address is empty: write one like `eq 3` or `line 40`")
        noun, name, part = (parsed["noun"] or "label").lower(), parsed["name"].strip("()"), parsed["part"]
        if noun == "line":
            file, _, line = name.rpartition(":")
            name = (
                f"{file}:{int(line) + self.moves[name]}".lstrip(":") if moved and name in self.moves else name
            )
        found = self._labelled.get(f"{name} {part}") or self._located(noun, name)
        if not part or f"{name} {part}" in self._labelled:
            return _major(found)
        blocks = {item.formula.block for item, _ in found}
        whole = [(i, len(i.formula.members) - 1) for n in sorted(blocks) for i in self._blocks[n]]
        chosen = _chosen(found, part) or _chosen(whole, part)  # a display may go on in the next lines
        if not chosen:
            heads = ", ".join(
                f"${item.formula.members[0].strip(' &')[:30]}$" for item, _ in _major(found)[:6]
            )
            raise BadNote(f"{noun} {name} has no `{part}`: its formulas are {heads}, counted from 1")
        return chosen

    def _located(self, noun: str, name: str) -> list[Found]:
        if noun == "line":
            items = self._on_line(name)
            if len({item.site.file for item in items}) > 1:
                raise BadNote(
                    f"several files have a formula there: write `line {self._prefix(items[0])}{name}`"
                )
        elif noun == "page":
            if not any(item.site.page for item in self.placed):
                raise BadNote("this document has no pages: use a number, a label or a line")
            items = [item for item in self.placed if str(item.site.page) == name]
        elif found := noun != "display" and (self._numbered.get(name) or self._labelled.get(name)):
            return found
        elif noun != "display" and name.isdecimal() and self._labelled and not self._numbered:
            raise BadNote("the document's formulas have labels, but no numbers: use a label or a line")
        elif noun == "display" or (noun != "label" and not self._numbered):
            blocks = list(
                dict.fromkeys(
                    i.formula.block for i in self.placed if not i.inline and not any(r[0] for r in i.rows)
                )
            )
            wanted = blocks[int(name) - 1 : int(name)] if name.isdecimal() else []
            items = [item for item in self.placed if item.formula.block in wanted]
        else:
            items = []
        if not items:
            raise BadNote(f"the document has no formula at {noun} {name}{self._nearest(noun, name)}")
        return [(item, len(item.formula.members) - 1) for item in items]

    def _on_line(self, name: str) -> list[Placed]:
        file, _, line = name.rpartition(":")
        for table in (self._lines, self._margins) if line.isdecimal() and len(line) < 10 else ():
            if items := [item for item in table.get(int(line), ()) if _is_named(item.site.file, file)]:
                return items
        return []

    def _nearest(self, noun: str, name: str) -> str:
        file, _, line = name.rpartition(":")
        if noun == "line" and line.isdecimal():
            own = [item for item in self.placed if _is_named(item.site.file, file) and not item.is_minor]
            near = [
                self.name(item) for item in sorted(own, key=lambda item: abs(item.lines[0] - int(line)))[:2]
            ]
        else:
            near = [f"eq {n}" for n in get_close_matches(name, [*self._numbered, *self._labelled], 2, 0.5)]
            near = near or [f"eq {n}" for n in list(self._numbered)[-1:]]
        return f"; the nearest is {' or '.join(near)}" if near else ": `derive notes` lists its formulas"


def _chosen(found: list[Found], part: str) -> list[Found]:
    if nth := _NTH.fullmatch(part) or re.fullmatch(r"item (\d{1,4})", part):
        return (found if part.startswith("item") else _major(found))[int(nth[1]) - 1 : int(nth[1])]
    if part == "left":
        return [(item, 0) for item, _ in _major(found)]
    heads = ((one, _bare(one[0].formula.members[0])) for one in found)
    return [one for one, head in heads if _bare(part) in (head, head.partition("(")[0])]


def _major(found: list[Found]) -> list[Found]:
    """Displays count before the running text, and statements before values and bare names."""
    once = list({item.formula.key: (item, member) for item, member in found}.values())
    found = [f for f in once if not f[0].inline] or once
    stated = [f for f in found if not f[0].is_minor]
    is_table = all(item.formula.members[0] == UNNAMED for item, _ in stated)
    return (found if is_table and found[0][0].inline else stated) or found


def _is_named(path: str, end: str) -> bool:
    return not end or f"/{PurePath(path).as_posix()}".endswith(f"/{end}")


def _plain(address: str) -> str:
    return re.sub(r"[\s,]", "", address.lower())


def _bare(latex: str) -> str:
    return re.sub(r"\\(?:left|right|text\w*|math\w+|operatorname|[,;!])|[\s&{}]", "", latex)
