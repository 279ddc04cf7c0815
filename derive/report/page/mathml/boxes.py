"""A MathML element, with TeX's notion of its role and a guess at its size."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from html import escape
from itertools import groupby


class Role(Enum):
    ORDINARY = auto()
    NAME = auto()  # log, max
    LARGE = auto()  # ∑, ∫
    BINARY = auto()
    SIGN = auto()  # a binary operator with nothing on its left
    RELATION = auto()
    OPEN = auto()
    CLOSE = auto()
    PUNCTUATION = auto()
    FENCED = auto()  # \left ... \right: the first and the last child are the fences
    SPACE = auto()
    NEWLINE = auto()


SCRIPTS = ("msub", "msup", "msubsup")
_STACKS = ("mfrac", "munder", "mover", "munderover", "mtable")
_STRUT = '<mspace height="0.66em" depth="0.12em"></mspace>'
_MARGINS = {Role.BINARY: 0.62, Role.RELATION: 0.76, Role.LARGE: 0.6, Role.OPEN: -0.15, Role.CLOSE: -0.15}


@dataclass
class Box:
    tag: str
    text: str = ""
    children: list["Box"] = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)
    role: Role = Role.ORDINARY
    marked: bool = False

    @property
    def width(self) -> float:
        """In em, roughly."""
        widths = [child.width for child in self.children]
        if self.tag in SCRIPTS:
            return widths[0] + 0.74 * max(widths[1:])
        if self.tag in _STACKS:
            scale = 0.74 if self.tag.startswith("munder") else 1
            return scale * max(widths, default=0) + 0.2
        if self.tag == "mspace":
            return float(self.attributes.get("width", "0em").removesuffix("em"))
        own = 0.54 * len(self.text) + (_MARGINS.get(self.role, 0) if self.tag == "mo" else 0)
        return own + sum(widths) + (self.tag in ("msqrt", "mroot", "mtd"))

    @property
    def tall(self) -> bool:
        parts = self.children[:1] if self.tag in SCRIPTS else self.children
        return self.tag in ("mfrac", "mtable") or self.role is Role.LARGE or any(p.tall for p in parts)

    def as_base(self) -> "Box":
        """What takes its scripts. Chromium gives a fence its size only within a row."""
        return Box("mrow", children=[self, space(0)]) if "minsize" in self.attributes else self

    def markup(self, in_mark: bool = False) -> str:
        if self.marked and not in_mark:
            return sequence([self])
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in self.attributes.items())
        if self.tag in ("mrow", "mtd", "msqrt"):
            inside = sequence(self.children, in_mark)
        else:
            inside = escape(self.text) + "".join(child.markup(in_mark) for child in self.children)
        return f"<{self.tag}{attributes}>{inside}</{self.tag}>"


def row(boxes: Sequence[Box]) -> Box:
    return boxes[0] if len(boxes) == 1 else Box("mrow", children=list(boxes))


def space(em: float) -> Box:
    return Box("mspace", attributes={"width": f"{em:g}em"}, role=Role.SPACE)


def sequence(boxes: Sequence[Box], in_mark: bool = False) -> str:
    """The markup of boxes side by side. Each marked run is one element."""
    parts = []
    for marked, group in groupby(boxes, lambda box: box.marked and not in_mark):
        run = list(group)
        for box in (run[0], run[-1]) if marked else (boxes[0], boxes[-1]):
            if box.tag == "mo" and box.role is Role.BINARY:  # at the end of a row it would pass for a sign
                box.attributes["form"] = "infix"
        inside = "".join(box.markup(in_mark or marked) for box in run)
        parts.append(f'<mrow class="mark">{inside}{_STRUT}</mrow>' if marked else inside)
    return "".join(parts)
