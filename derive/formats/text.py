"""Plain text: LaTeX if it looks so, and else Markdown in which an indent means nothing."""

import re
from functools import partial

from derive.formats import latex, markdown
from derive.formats.transcript import Transcript

_LATEX = re.compile(r"^\\(documentclass|begin\{document\})", re.MULTILINE)


def read(name: str, data: bytes) -> Transcript:
    file = latex.read(name, data)
    if _LATEX.search(file.quoted):
        return file
    markup = file.markup.masked(partial(markdown.masked, indented_code=False))
    return Transcript(file.quoted, markup, title=markdown.title(file.quoted), guessed=file.guessed)
