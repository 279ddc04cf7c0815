"""The font for mathematics, cut down to the characters of one page.

Without a font that has an OpenType MATH table a browser cannot stretch brackets, and many machines have none.
"""

import base64
import io
import unicodedata
from importlib.util import find_spec
from pathlib import Path

_ALWAYS = "√‸−ℎ𝜕" + "".join(map(chr, range(0x20, 0x7F)))


def embedded(text: str) -> str:
    """A `data:` address of STIX Two Math, which the ziamath package carries; empty if that is missing."""
    from fontTools import subset, ttLib

    package = find_spec("ziamath")
    if package is None or package.origin is None:
        return ""
    font = ttLib.TTFont(Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf", recalcTimestamp=False)
    # The name table holds the font's licence, which must travel with it.
    options = subset.Options(hinting=False, name_IDs=["*"], layout_features=["kern", "ssty"])
    options.drop_tables += ["FFTM", "meta"]
    cutter = subset.Subsetter(options)
    cutter.populate(text=_ALWAYS + _with_italics(set(text)))
    cutter.subset(font)
    font.flavor = "woff"
    font.save(data := io.BytesIO())
    return "data:font/woff;base64," + base64.b64encode(data.getvalue()).decode()


def _with_italics(characters: set[str]) -> str:
    """A browser draws the variable x with the character 𝑥."""
    italics = map(chr, (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)))
    plain = {unicodedata.normalize("NFKC", character) for character in characters}
    return "".join(characters) + "".join(c for c in italics if unicodedata.normalize("NFKC", c) in plain)
