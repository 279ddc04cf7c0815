"""A browser never breaks a line inside `<math>`, so a long formula is cut into several of them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from markupsafe import Markup

from derive.ledger.records import Span
from derive.report.page.mathml.boxes import SCRIPTS, Box, Role, sequence
from derive.report.page.mathml.reader import read

_NARROW = 15  # em: what fits on a phone
_LONE = 2.5  # em: a symbol, which is not left alone before its equals sign
_FRACTION = re.compile(
    r"(?:^|(?<=[=<>,(] )|(?<=\\le )|(?<=^-)|(?<== -))\\frac\{(\d+)\}\{(\d+)\}(?=$|[,)]| [<=]| \\le)"
)


def inline(latex: str, marks: Sequence[Span] = ()) -> Markup:
    """A formula within a sentence. A fraction that is a whole value gets a slash."""
    boxes = _opened(read(latex if marks else _FRACTION.sub(r"\1/\2", latex), marks), "1.2em")
    return Markup("".join(f"<math>{sequence(piece)}</math>" for piece in _pieces(boxes)))


def display(latex: str, marks: Sequence[Span] = (), subject: str = "") -> Markup:
    """A formula on lines of its own, as `subject = latex` if a subject is given."""
    boxes = [*(read(subject + " =") if subject else []), *read(latex, marks)]
    rows = groupby(_opened(boxes, "2.4em"), lambda box: box.role is Role.NEWLINE)
    return _block([list(_pieces(list(line))) for is_break, line in rows if not is_break])


def excerpt(latex: str, marks: Sequence[Span]) -> Markup:
    """A formula in which dots stand for the terms that hold no mark, if it is long."""
    boxes = _opened(read(latex, marks), "2.4em")
    terms = list(_pieces(boxes))
    if _width(boxes) < 1.5 * _NARROW or not any(map(_holds_mark, boxes)):
        return _block([terms])
    runs = groupby(terms, lambda piece: any(map(_holds_mark, piece)))
    return _block([[piece for marked, run in runs for piece in (run if marked else [read(r"\,\cdots\,")])]])


def _holds_mark(box: Box) -> bool:
    return box.marked or any(map(_holds_mark, box.children))


def _block(lines: list[list[list[Box]]]) -> Markup:
    """`--w` is the width of the widest piece, by which the style sheet shrinks the formula to fit."""
    widest = max((_width(piece) for line in lines for piece in line), default=0)
    inside = "<br>".join(
        "".join(f'<math displaystyle="true">{sequence(piece)}</math>' for piece in line) for line in lines
    )
    style = f' style="--w:{widest:.0f}"' if widest > _NARROW else ""
    return Markup(f'<span class="formula"><span{style}>{inside}</span></span>')


def _width(boxes: Sequence[Box]) -> float:
    return sum(box.width for box in boxes)


def _opened(boxes: Sequence[Box], tall: str) -> list[Box]:
    """The row with its long brackets taken apart. Their fences can no longer stretch, so they get a size."""
    result = []
    for box in boxes:
        base = box.children[0] if box.tag in SCRIPTS else box
        is_group = (
            box is base
            and box.tag == "mrow"
            and not box.attributes
            and box.children[:1]
            and box.children[0].tag != "mo"
        )
        if box.width <= _NARROW or not (is_group or (base.role is Role.FENCED and base.tag == "mrow")):
            result.append(box)
            continue
        parts = [replace(part, marked=part.marked or base.marked) for part in base.children]
        if not is_group:
            size = dict.fromkeys(("minsize", "maxsize"), tall) if base.tall else {"stretchy": "false"}
            for end, role in ((0, Role.OPEN), (-1, Role.CLOSE)):
                parts[end] = replace(parts[end], attributes=parts[end].attributes | size, role=role)
        if box is not base:
            parts[-1] = replace(box, children=[parts[-1].as_base(), *box.children[1:]], role=Role.CLOSE)
        result += _opened(parts, tall)
    return result


def _pieces(boxes: list[Box]) -> Iterator[list[Box]]:
    """Cut at the loosest joints, and again within each piece that is still too wide."""
    joints = dict(_joints(boxes)) if _width(boxes) > _NARROW else {}
    if not joints:
        yield boxes
        return
    loosest = min(joints.values())
    cuts = [at for at, firmness in joints.items() if firmness == loosest]
    for start, end in pairwise([0, *cuts, len(boxes)]):
        yield from _pieces(boxes[start:end])


def _joints(boxes: list[Box]) -> Iterator[tuple[int, int]]:
    """Where a line may break, and how firmly the two sides hold together."""
    depth = start = 0
    for at, (left, right) in enumerate(pairwise(boxes), 1):
        depth += (left.role is Role.OPEN) - (left.role is Role.CLOSE)
        if left.role is Role.PUNCTUATION:
            yield (start := at), 3 * depth
        elif right.role is Role.RELATION:
            if _width(boxes[start:at]) > _LONE:
                yield at, 3 * depth
        elif right.role is Role.BINARY:
            yield at, 3 * depth + 1
        elif left.role in (Role.CLOSE, Role.FENCED) or (left.role is Role.ORDINARY and right.tall):
            if right.role not in (Role.CLOSE, Role.PUNCTUATION, Role.SPACE):
                yield at, 3 * depth + 2
        elif left.tag == "mfrac" and right.role in (Role.ORDINARY, Role.OPEN):
            yield at, 3 * depth + 2
