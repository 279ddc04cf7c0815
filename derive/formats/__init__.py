"""A file of any format to its text, as LaTeX or as Markdown with LaTeX in it. A file is only ever read.

Each reader is a function from a file's name and bytes to a `Transcript`, and has a row in `READERS`.
"""

from importlib import import_module
from pathlib import PurePath

from derive.formats.transcript import Transcript

# By suffix, the module whose `read` takes it. It is imported when it is needed.
READERS = {
    **dict.fromkeys([".tex", ".ltx", ".latex"], "latex"),
    **dict.fromkeys([".md", ".markdown", ".mmd", ".qmd", ".rmd", ".myst"], "markdown"),
    ".txt": "text",
    **dict.fromkeys([".rnw", ".snw", ".rtex"], "sweave"),
    ".rst": "rst",
    ".py": "docstrings",
    ".ipynb": "notebook",
    **dict.fromkeys([".xml", ".nxml", ".jats"], "jats"),
    **dict.fromkeys([".html", ".htm", ".xhtml"], "html"),
    ".docx": "word",
}


def format_of(name: str | PurePath) -> str | None:
    return READERS.get(PurePath(name).suffix.lower())


def transcribe(name: str, data: bytes, format: str) -> Transcript:
    transcript: Transcript = import_module(f"{__name__}.{format}").read(name, data)
    return transcript
