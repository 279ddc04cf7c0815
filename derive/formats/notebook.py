"""Jupyter notebooks: the Markdown cells, at their places in the JSON."""

import json
import re
from collections.abc import Iterator
from json.decoder import scanstring  # type: ignore[attr-defined]
from json.scanner import py_make_scanner  # type: ignore[attr-defined]
from typing import Any

from derive.errors import DeriveError
from derive.formats import markdown
from derive.formats.encoding import MAX_CONTAINER, decode
from derive.formats.transcript import Escaped, NoDocument, Part, Placed, Transcript, joined

_ESCAPE = re.compile(r"(?i)\\r\\n|\\ud[89ab]..\\ud[c-f]..|\\u....|\\.")


def read(name: str, data: bytes) -> Transcript:
    file = decode(name, data, MAX_CONTAINER)  # the pictures among its outputs may be large
    text, pieces, parts = file.text, list[Part](), []
    for number, cell in enumerate(_cells(name, text), 1):
        lines = cell.get("source") if _word(text, cell.get("cell_type")) == "markdown" else []
        spans = [span for span in (lines if isinstance(lines, list) else [lines]) if isinstance(span, slice)]
        source = joined(_unescaped(Placed.of(text[span], span.start)) for span in spans)
        pieces += [markdown.markup(source) if spans else "…", "\n\n"]
        parts += [(span.start, f"cell {number}") for span in spans[:1]]
    markup = joined(pieces)
    escaped = [Escaped(0, len(text), lambda latex: json.dumps(latex, ensure_ascii=False)[1:-1])]
    return Transcript(text, markup, False, markdown.title(markup.text), file.guessed, escaped, parts)


def _cells(name: str, text: str) -> Iterator[dict[str, Any]]:
    """In place of each string is its span in the text."""

    def span(text: str, start: int, strict: bool) -> tuple[slice, int]:
        end = scanstring(text, start, strict)[1]
        return slice(start, end - 1), end

    decoder: Any = json.JSONDecoder()
    decoder.parse_string = span
    decoder.scan_once = py_make_scanner(decoder)
    try:
        notebook = decoder.decode(text)
    except json.JSONDecodeError as error:
        raise DeriveError(f"{name}:{error.lineno}: not valid JSON: {error.msg}") from None
    except ValueError as error:
        raise DeriveError(f"{name}: not valid JSON: {error}") from None
    sheets = notebook.get("worksheets", [notebook]) if isinstance(notebook, dict) else None
    for sheet in sheets if isinstance(sheets, list) else [None]:
        if not isinstance(sheet, dict) or not isinstance(sheet.get("cells"), list):
            raise NoDocument(f"{name} is not a Jupyter notebook: it has no list of cells")
        yield from (cell for cell in sheet["cells"] if isinstance(cell, dict))


def _word(text: str, span: object) -> str:
    return text[span] if isinstance(span, slice) else ""


def _unescaped(string: Placed) -> Placed:
    def character(escape: re.Match[str]) -> list[Part]:
        meaning = json.loads(f'"{escape[0]}"').encode(errors="replace").decode()
        return [string.group(escape).saying("\n" if "\r" in meaning else meaning)]

    return string.sub(_ESCAPE, character)
