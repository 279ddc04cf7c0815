"""Sweave and knitr: LaTeX with chunks of R, which are left out."""

import re
from dataclasses import replace

from derive.formats import latex
from derive.formats.transcript import Part, Transcript

_CODE = re.compile(
    r"""^[ \t]*<<.*>>=.*\n (?s:.*?) (?:^[ \t]*@(?:[ \t].*)?$ | (?=^[ \t]*<<.*>>=) | \Z)
      | ^\\begin\{(?P<name>Scode|Schunk)\} (?s:.*?) (?:\\end\{(?P=name)\} | \Z)
      | (?P<input>\\SweaveInput)""",
    re.VERBOSE | re.MULTILINE,
)


def read(name: str, data: bytes) -> Transcript:
    def without(code: re.Match[str]) -> list[Part]:
        return [file.markup.group(code).saying(r"\input") if code["input"] else "\n…\n"]

    file = latex.read(name, data)
    return replace(file, markup=file.markup.sub(_CODE, without))
