"""What each character and command looks like."""

import unicodedata
from contextlib import suppress

from derive.report.page.mathml.boxes import Box, Role
from derive.tex.symbols import CHARACTERS


def _commands(names: str) -> set[str]:
    return {"\\" + name for name in names.split()}


IGNORED = {"$", "&"} | _commands(
    "displaystyle textstyle scriptstyle limits nolimits nonumber notag hline hfill hfil rm it bf cal sf "
    "mathop mathbin mathrel mathord mathopen mathclose mathit mathnormal boxed ensuremath smash cancel "
    "underbrace overbrace underline small strut mathstrut allowbreak ! ( ) [ ] -"
)
IGNORED_WITH_ARGUMENT = _commands("label tag color textcolor phantom vphantom hphantom hspace vspace href")
TEXT = _commands(
    "text textrm textit textbf textsf texttt textup textnormal mbox hbox emph ref eqref intertext"
)
SPACES = {
    r"\,": 0.17,
    r"\:": 0.22,
    r"\>": 0.22,
    r"\;": 0.28,
    "\\ ": 0.28,
    "~": 0.28,
    r"\thinspace": 0.17,
    r"\enspace": 0.5,
    r"\quad": 1,
    r"\qquad": 2,
}
SIZES = {
    f"\\{name}{side}": f"{em}em"
    for name, em in (("big", 1.2), ("Big", 1.8), ("bigg", 2.4), ("Bigg", 3))
    for side in ("", "l", "r", "m")
}
ACCENTS = {
    **{r"\hat": "ˆ", r"\widehat": "ˆ", r"\tilde": "˜", r"\widetilde": "˜", r"\bar": "¯", r"\dot": "˙"},
    **{r"\ddot": "¨", r"\check": "ˇ", r"\breve": "˘", r"\vec": "\u20d7"},
}
ALPHABETS = {
    **dict.fromkeys(_commands("mathrm mathsf mathtt"), ""),
    **dict.fromkeys(_commands("mathbf"), "BOLD"),
    **dict.fromkeys(_commands("boldsymbol bm"), "BOLD ITALIC"),
    **dict.fromkeys(_commands("mathcal mathscr"), "SCRIPT"),
    r"\mathbb": "DOUBLE-STRUCK",
    r"\mathfrak": "FRAKTUR",
}
TABLES = {  # the environments that are grids, and their fences
    **{"cases": "{.", "dcases": "{.", "pmatrix": "()", "bmatrix": "[]", "Bmatrix": "{}", "vmatrix": "||"},
    **dict.fromkeys(("array", "matrix", "smallmatrix", "subarray"), ".."),
}
DESCENDING = {*"fgjpqyβγζημξρφϕχψ"}  # a browser would hang a subscript from their tails
WITH_LIMITS = {"lim", "limsup", "liminf", "max", "min", "sup", "inf", *"∑∏∐⋃⋂"}

_NAMES = _commands(
    "lim limsup liminf max min sup inf log ln lg exp sin cos tan cot sec csc sinh cosh tanh coth "
    "arcsin arccos arctan arg det dim deg gcd Pr"
)
_CHARACTERS = {
    **{"-": "−", "*": "∗", "'": "′", r"\cdot": "⋅", r"\setminus": "∖", r"\colon": ":", r"\iff": "⟺"},
    **{r"\implies": "⟹", r"\|": "‖", r"\backslash": "∖", "\\": "∖", r"\sim": "∼", r"\ast": "∗"},
}
_ROLES = {
    character: role
    for characters, role in (
        ("+−±∓×⋅·∗∘÷∪∩∖∧∨⊕⊗", Role.BINARY),
        ("=<>:≤≥≠≈∼≃≅≡∝∈∉⊂⊆⊃⊇→←↔⇒⇐⇔⟹⟺↦∣≪≫⩽⩾≦≧≔≐≜⟶", Role.RELATION),
        ("([{⟨⌊⌈", Role.OPEN),
        (")]}⟩⌋⌉", Role.CLOSE),
        (",;", Role.PUNCTUATION),
        ("∑∏∐⋃⋂∫∬∭∮", Role.LARGE),
    )
    for character in characters
}


def character(token: str) -> str:
    """What a token prints. An unknown command prints its name."""
    if token in _CHARACTERS:
        return _CHARACTERS[token]
    if not token.startswith("\\"):
        return token
    return CHARACTERS.get(token[1:], token[1:])


def is_known(command: str) -> bool:
    return command in {*TEXT, *ALPHABETS, *ACCENTS, *_NAMES} or len(character(command)) == 1


def glyph(token: str) -> Box:
    text = character(token)
    if text[0].isdigit():
        return Box("mn", text)
    if len(text) > 1:
        return Box("mi", text, role=Role.NAME)
    if role := _ROLES.get(text):
        rigid = {"stretchy": "false"} if role in (Role.OPEN, Role.CLOSE) else {}
        return Box("mo", text, attributes=rigid, role=role)
    return Box("mi", text, attributes={"mathvariant": "normal"} if "Α" <= text <= "Ω" else {})


def restyle(box: Box, alphabet: str) -> None:
    """Set the letters upright, or in one of Unicode's mathematical alphabets."""
    for child in box.children:
        restyle(child, alphabet)
    if len(box.text) != 1 or not box.text.isalnum():
        return
    box.attributes["mathvariant"] = "normal"
    letter = (
        unicodedata.name(box.text, "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    )
    for prefix in ("", "MATHEMATICAL ") if alphabet else ():  # ℝ and a few others are older than the rest
        with suppress(KeyError):
            box.text = unicodedata.lookup(f"{prefix}{alphabet} {letter}")
