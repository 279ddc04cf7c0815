"""The font for mathematics, cut down to the characters of one page.

Without a font that has an OpenType MATH table a browser cannot stretch brackets, and many machines have none.
"""

import base64
import hashlib
import io
import unicodedata
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

_ALWAYS = "√‸−ℎ𝜕" + "".join(map(chr, range(0x20, 0x7F)))


def face(text: str) -> tuple[str, str]:
    """A font family for the text, and the CSS that defines it: STIX Two Math, which ziamath carries."""
    package = find_spec("ziamath")  # not imported: only its file is needed
    assert package and package.origin
    characters = "".join(sorted(_with_italics({*text, *_ALWAYS})))
    family = "math-" + hashlib.sha256(characters.encode()).hexdigest()[:8]  # a notebook holds many cuts
    data = _cut(Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf", characters)
    metrics = "ascent-override: 76%; descent-override: 24%; line-gap-override: 0%"
    return (
        family,
        f"@font-face {{ font-family: {family}; src: url(data:font/woff;base64,{data}); {metrics} }}\n",
    )


@lru_cache(maxsize=16)
def _cut(path: Path, characters: str) -> str:
    from fontTools import subset, ttLib  # type: ignore[import-untyped]

    # The name table holds the font's licence, which must travel with it.
    options = subset.Options(hinting=False, name_IDs=["*"], layout_features=["kern"])
    options.drop_tables += ["FFTM", "meta"]
    cutter = subset.Subsetter(options)
    cutter.populate(text=characters)
    with ttLib.TTFont(path, recalcTimestamp=False, recalcBBoxes=False, lazy=True) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(data := io.BytesIO())
    return base64.b64encode(data.getvalue()).decode()


def _with_italics(characters: set[str]) -> set[str]:
    """A browser draws the variable x with the character 𝑥."""
    italics = map(chr, (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)))
    plain = {unicodedata.normalize("NFKC", character) for character in characters}
    return characters | {c for c in italics if unicodedata.normalize("NFKC", c) in plain}
