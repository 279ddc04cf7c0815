"""Word's equations (Office Math Markup) to MathML."""

import re

from lxml import etree

from derive.formats.trees import Element, children, first, tag, text_of

_LAYOUTS = {
    "sSub": "msub e sub", "sSup": "msup e sup", "sSubSup": "msubsup e sub sup",
    "limLow": "munder e lim", "limUpp": "mover e lim", "f": "mfrac num den",
}  # fmt: skip
_STYLES = {"b": "bold", "bi": "bold", "p": "normal"}
_REMOVED = ("del", "moveFrom", "phant")


def mathml(element: Element) -> Element:
    name = tag(element)

    def part(wanted: str) -> Element:
        return next((mathml(child) for child in element if tag(child) == wanted), _made("mrow"))

    def each(wanted: str) -> list[Element]:
        return [child for child in element if tag(child) == wanted]

    if name in _LAYOUTS:
        layout, *parts = _LAYOUTS[name].split()
        bar = "0" if option(element, "type") == "noBar" else "1"
        return _made(layout, *map(part, parts), linethickness=bar)
    match name:
        case "r":
            return _run(element)
        case "d":
            ends = {"open": option(element, "begChr", "("), "close": option(element, "endChr", ")")}
            return _made(
                "mfenced", *map(mathml, each("e")), separators=option(element, "sepChr", "|"), **ends
            )
        case "nary":
            operator = _made("msubsup", _sign(option(element, "chr", "∫")), part("sub"), part("sup"))
            return _made("mrow", operator, part("e"))
        case "rad":
            return (
                _made("mroot", part("e"), part("deg")) if text_of(part("deg")) else _made("msqrt", part("e"))
            )
        case "acc" | "bar" | "groupChr":
            mark = option(element, "chr", {"acc": "^", "bar": "¯", "groupChr": "⏟"}[name])
            is_over = name == "acc" or option(element, "pos") == "top"
            return _made("mover" if is_over else "munder", part("e"), _sign(mark))
        case "sPre":
            return _made("mmultiscripts", part("e"), _made("mprescripts"), part("sub"), part("sup"))
        case "m":
            rows = ([mathml(cell) for cell in row if tag(cell) == "e"] for row in each("mr"))
            return _made("mtable", *(_made("mtr", *cells) for cells in rows))
        case "eqArr":
            return _made("mtable", *(_made("mtr", mathml(row)) for row in each("e")))
    shown = (child for child in children(element) if not tag(child).endswith(("Pr", *_REMOVED)))
    return _made("mrow", *map(mathml, shown))


def option(element: Element, name: str, default: str = "") -> str:
    """One of the properties of an element of Word's. A switch that is only named is "on"."""
    found = (item for part in element if tag(part).endswith("Pr") for item in part if tag(item) == name)
    values = ([value for key, value in item.items() if key.endswith("}val")] or ["on"] for item in found)
    return next(values, [default])[0]


def is_on(element: Element, name: str) -> bool:
    return option(element, name, "off") not in ("off", "0", "false")


def _run(run: Element) -> Element:
    """A # sets the equation's number apart."""
    text = "" if first(run, *_REMOVED) is not None else "".join(text_of(t) for t in run if tag(t) == "t")
    style = " ".join([_STYLES.get(option(run, "sty"), "italic"), option(run, "scr")]).strip()
    if is_on(run, "nor"):
        return _token("mtext", text, "normal")
    tokens = re.findall(r"[A-Za-z]+|\s+|." if style == "normal" else r"\s+|.", text.replace("#", "\u2003"))
    return _made("mrow", *(_token("mtext" if token.isspace() else "mi", token, style) for token in tokens))


def _token(name: str, text: str, style: str) -> Element:
    token = _made(name, mathvariant=style)
    token.text = "\u2003" if text.isspace() and len(text) > 2 else text
    return token


def _sign(text: str) -> Element:
    return _token("mo", text, "")


def _made(name: str, *parts: Element, **attributes: str) -> Element:
    element = etree.Element(name, attributes)
    element.extend(parts)
    return element
