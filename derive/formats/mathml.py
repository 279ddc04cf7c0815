"""Presentation MathML to LaTeX. What a formula looks like decides, as it does for its reader."""

import re
from collections.abc import Sequence

from derive.formats.trees import Element, children, tag, text_of
from derive.tex.symbols import spelled

_ACCENTS = {
    char: command
    for command, chars in {
        "hat": "^ˆ\u0302⌢", "bar": "¯‾_ˉ―−-\u0304\u0305\u0332", "tilde": "~˜∼\u0303",
        "dot": ".˙\u0307", "ddot": "¨\u0308", "vec": "→\u20d7\u20d1", "check": "ˇ\u030c",
        "overbrace": "⏞︷", "underbrace": "⏟︸",
    }.items()
    for char in chars
}  # fmt: skip
_GROUPS = ("math", "mrow", "mstyle", "mpadded", "mtd")
_UNSEEN = ("mphantom", "annotation", "annotation-xml", "none", "maligngroup", "malignmark")
_WORD = re.compile(r"(?!d[a-z]$)[A-Za-z]{2,}")
_BARE_FUNCTION = re.compile(
    r"(?<![\\A-Za-z{])(?:ln|log|exp)(?=[A-Za-z](?![A-Za-z]))"
)  # typed letter by letter
_WIDTH = re.compile(r"(\d*\.?\d+)\s*(em|pt|px)")
_EMS = {"em": 1, "pt": 0.1, "px": 0.07}


def latex(element: Element) -> str:
    """The LaTeX that the formula was made from, if it carries that. Otherwise a translation."""
    notes = (note for note in element.iter() if tag(note) == "annotation")
    source = next((text_of(note) for note in notes if "tex" in note.get("encoding", "").lower()[-5:]), "")
    return (
        source
        or (element.get("alttext", "") if "ltx_Math" in element.get("class", "") else "")
        or _row([element])
    )


def _row(elements: Sequence[Element]) -> str:
    """Brackets beside a table or a fraction without a bar tell what that is."""
    items = [item for element in elements for item in _opened(element)]
    texts = [item if isinstance(item, str) else _node(item) for item in items]
    seen = [at for at, text in enumerate(texts) if text.replace(r"\,", "").strip()]
    for before, at, after in zip([-1, *seen], seen, [*seen[1:], -1], strict=False):
        left, right = (texts[n] if n >= 0 else "" for n in (before, after))
        if not texts[at].startswith((r"\begin{aligned}", r"\atop")) or isinstance(items[at], str):
            continue
        if texts[at].startswith(r"\atop") and (left, right) == ("(", ")"):
            texts[before], texts[at], texts[after] = "", texts[at].replace("atop", "binom", 1), ""
        elif left == r"\{" and right != r"\}":
            texts[before], texts[at] = "", _renamed(texts[at], "cases")
        elif left in ("(", "[", r"\left|", "|") and right in (")", "]", r"\right|", "|"):
            texts[at] = _renamed(texts[at], "matrix")
    return _BARE_FUNCTION.sub(r"\g<0> ", "".join(texts))


def _opened(element: Element) -> list[Element | str]:
    """A group's items. Bars that it begins and ends with are a pair."""
    name, inner = tag(element), children(element)
    if name in ("semantics", "maction"):
        return _opened(inner[0]) if inner else []
    if name == "mfenced":
        marks = "".join(element.get("separators", ",").split()) or " "
        between = [marks[min(n, len(marks) - 1)].strip() for n in range(len(inner) - 1)]
        items = [
            x
            for item, mark in zip(inner, [*between, ""], strict=False)
            for x in (*_opened(item), _spelled(mark))
        ]
        return _paired(element.get("open", "("), items, element.get("close", ")"))
    if name not in _GROUPS:
        return [element]
    ends = [text_of(item).strip() if tag(item) == "mo" else "" for item in inner]
    if (
        len(inner) > 2
        and ends[0] == ends[-1]
        and ends[0] in ("|", "∣", "‖", "∥")
        and ends.count(ends[0]) == 2
    ):
        return _paired(ends[0], [x for item in inner[1:-1] for x in _opened(item)], ends[0])
    return [x for item in inner for x in _opened(item)]


def _paired(opener: str, items: list[Element | str], closer: str) -> list[Element | str]:
    left, right = (_spelled(end.strip().replace("∣", "|")) for end in (opener, closer))
    if right in ("|", r"\|") and left in (right, ""):
        left, right = rf"\left{left or '.'}", rf"\right{right}"
    return [left, *items, right]


def _node(element: Element) -> str:
    name, parts = tag(element), children(element)
    if name in ("mi", "mn", "mo", "mtext", "ms"):
        return _token(name, text_of(element), element)
    if name == "mtable":
        return r"\begin{aligned}" + r" \\ ".join(map(_table_row, parts)) + r"\end{aligned}"
    if name == "mspace":
        width = _WIDTH.match(element.get("width", ""))
        return r"\quad " if width and float(width[1]) * _EMS[width[2]] > 0.8 else r"\, "
    if name in _UNSEEN:
        return ""
    if name in ("msqrt", "menclose"):
        notation = element.get("notation", "radical")
        command = (
            "sqrt"
            if "radical" in notation
            else "cancel"
            if "strike" in notation
            else "bar" * (notation == "top")
        )
        return rf"\{command}{{{_row(parts)}}}" if command else _row(parts)
    match name, [_row([part]) for part in parts]:
        case "mfrac", [top, bottom]:
            has_bar = not re.fullmatch(r"0[.0]*[a-z]*", element.get("linethickness", ""))
            return rf"\{'frac' if has_bar else 'atop'}{{{top}}}{{{bottom}}}"
        case "mroot", [base, index]:
            return rf"\sqrt[{index}]{{{base}}}"
        case (("mover" | "munder"), [base, script]) if accent := _ACCENTS.get(text_of(parts[1]).strip()):
            return rf"\{'underline' if (name, accent) == ('munder', 'bar') else accent}{{{base}}}"
        case (("mover" | "munder"), [base, script]) if re.fullmatch(
            r"[=<>]|\\(?:[lg]e|sim|approx|to) ", base
        ):
            return rf"\{'overset' if name == 'mover' else 'underset'}{{{script}}}{{{base}}}"
        case (("msub" | "munder"), [base, script]):
            return _scripted(base, script, "")
        case (("msup" | "mover"), [base, script]):
            return _scripted(base, "", script)
        case (("msubsup" | "munderover"), [base, below, above]):
            return _scripted(base, below, above)
        case "mmultiscripts", [base, *scripts]:
            cut = next((n for n, part in enumerate(parts[1:]) if tag(part) == "mprescripts"), len(scripts))
            after, before = [*scripts[:cut], "", ""], [*scripts[cut + 1 :], "", ""]
            return (_scripted("", *before[:2]) if any(before) else "") + _scripted(base, *after[:2])
    return f"\\{re.sub('[^a-z]', '', name) or 'unknown'} "  # so the formula is unreadable, and says why


def _token(name: str, text: str, element: Element) -> str:
    styles = (parent.get("mathvariant") for parent in (element, *element.iterancestors()))
    style, word = next(filter(None, styles), ""), text.strip()
    if name in ("mtext", "ms") and re.search("[A-Za-z]{2}", word):
        pieces = re.split(r"( ?[A-Za-z][A-Za-z .'-]*)", re.sub(r"\s+", " ", text))
        return "".join(rf"\text{{{x}}}" if n % 2 else _spelled(x) for n, x in enumerate(pieces))
    if _WORD.fullmatch(word) and "italic" not in style:
        return rf"\operatorname{{{word}}}"
    if word == "d" and (style == "normal" or name != "mi"):
        return r"\mathrm{d}"
    return _spelled(text if name == "mtext" else word, style)


def _spelled(text: str, style: str = "") -> str:
    return "".join(spelled(char, style) for char in text)


def _scripted(base: str, below: str, above: str) -> str:
    below, above = (script * bool(script.replace(r"\,", "").strip()) for script in (below, above))
    if below and (inner := re.fullmatch(r"([^_^]+)_\{([^{}]*)\}", base)):
        base, below = inner[1], f"{inner[2]},{below}"
    if not base or (base.endswith("}") and ((below and "_" in base) or (above and "^" in base))):
        base = f"{{{base}}}"
    below = below.replace(r"\begin{aligned}", r"\substack{").replace(r"\end{aligned}", "}")
    primes, above = ("", above) if above.strip("'") else (above, "")
    scripts = primes + f"_{{{below}}}" * bool(below) + f"^{{{above}}}" * bool(above)
    return base.rstrip() + scripts if scripts else base


def _table_row(row: Element) -> str:
    cells = [_row([cell]) for cell in children(row)]
    if tag(row) != "mlabeledtr" or not cells:
        return " & ".join(cells)
    number = re.sub(r"[^A-Za-z0-9.]", "", text_of(children(row)[0]))
    return " & ".join(cells[1:]) + rf" \tag{{{number}}}"


def _renamed(table: str, environment: str) -> str:
    rows = table.removeprefix(r"\begin{aligned}").removesuffix(r"\end{aligned}")
    return rf"\begin{{{environment}}}{rows}\end{{{environment}}}"
