"""Files as they are really saved, to text."""

import codecs
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from derive.errors import DeriveError

MAX_BYTES = 20_000_000
MAX_CONTAINER = 200_000_000  # of a file that holds pictures too
LINE_END = re.compile(r"\r{0,2}\n|\r")

_MARKS = {  # UTF-32 first: its little-endian mark begins with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_FOREIGN = {
    b"%PDF-": "a PDF file: use its LaTeX source, or convert it to Markdown with a tool that keeps "
    "the mathematics, such as marker (`marker_single FILE`)",
    b"PK\x03\x04": "a Word, Excel or zip file: name a document .docx or .zip, and save a table as CSV",
    b"\xd0\xcf\x11\xe0": "an old or a locked Office file: save a document as .docx, and a table as CSV",
    b"{\\rtf": "an RTF file: save it as .docx",
    b"\x1f\x8b": "a compressed file: give it the suffix .gz, or unpack it",
}
_DECLARED = re.compile(
    rb"""^[^%\n]{0,200}\\usepackage\[([\w-]+)\]\{inputenc\}
      | (?:<\?xml[^>]{0,40}encoding | <meta[^>]{0,80}charset | ^\#.{0,40}coding) \s*[=:]\s*["']?([\w-]+)""",
    re.MULTILINE | re.VERBOSE,
)
_TEX_NAMES = {"ansinew": "cp1252", "latin1": "cp1252", "applemac": "mac-roman", "latin9": "iso8859-15"}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "mac_roman", "cp850", "cp932", "gb18030", "cp949"]


@dataclass(frozen=True)
class Decoded:
    raw: str  # with its byte-order mark and its own line ends, so that it encodes back to the file
    encoding: str
    guessed: bool = False  # nothing in the file says which code page it is in

    @cached_property
    def text(self) -> str:
        return LINE_END.sub("\n", self.raw.lstrip("\ufeff")).rstrip("\x1a")


def read_text(path: str | Path) -> str:
    """The text of a file, without a byte-order mark and with `\\n` for every line end."""
    return read_file(path).text


def read_file(path: str | Path) -> Decoded:
    return decode(str(path), read_bytes(path))


def read_bytes(path: str | Path) -> bytes:
    try:
        if Path(path).stat().st_size > MAX_CONTAINER:
            raise DeriveError(f"{path} is over the limit of {MAX_CONTAINER // 10**6} MB: split it")
        with Path(path).open("rb") as file:
            return file.read(MAX_CONTAINER)
    except OSError as error:
        raise DeriveError(f"{path}: {error.strerror}") from None


def refuse_foreign(name: str, data: bytes) -> None:
    for magic, advice in _FOREIGN.items():
        if data.startswith(magic):
            raise DeriveError(f"{name} is {advice}")


def decode(name: str, data: bytes, limit: int = MAX_BYTES) -> Decoded:
    refuse_foreign(name, data)
    if len(data) > limit:
        raise DeriveError(f"{name} is over the limit of {limit // 10**6} MB: split it")
    try:
        decoded = _decode(data)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(error.encoding, "replace").count("\n") + 1
        raise DeriveError(f"{name}:{line}: not valid {error.encoding}: save the file as UTF-8") from None
    if "\0" in decoded.raw:
        raise DeriveError(f"{name} is not a text file: it holds NUL bytes")
    return decoded


def _decode(data: bytes) -> Decoded:
    if encoding := next((name for mark, name in _MARKS.items() if data.startswith(mark)), _wide(data)):
        return Decoded(data.decode(encoding), encoding)
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        if encoding := _declared(data):
            return Decoded(data.decode(encoding), encoding)
        salvaged = data.decode("utf-8", "replace")
        damaged = salvaged.count("\ufffd")
        if len(re.findall(r"[^\x00-\x7f]", salvaged)) > 2 * damaged:
            raise  # mostly UTF-8, which any code page would garble
    encoding = _guess(data)
    return Decoded(data.decode(encoding), encoding, guessed=True)


def _wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero half of each ASCII character."""
    for encoding, high, low in (("utf-16-le", data[1::2], data[::2]), ("utf-16-be", data[::2], data[1::2])):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return encoding
    return None


def _declared(data: bytes) -> str | None:
    if not (match := _DECLARED.search(data)):
        return None
    name = (match[1] or match[2]).decode()
    try:
        name = codecs.lookup(_TEX_NAMES.get(name, name)).name
        return name if name != "utf-8" and b"a".decode(name) == "a" else None
    except (LookupError, UnicodeError):
        return None


def _guess(data: bytes) -> str:
    """Windows' Western code page, unless another reads clearly better."""
    from charset_normalizer import from_bytes

    lines = b"\n".join(line for line in data.splitlines() if not line.isascii())
    matches = list(from_bytes(lines, cp_isolation=_CODE_PAGES, threshold=1.0))
    scattered = not re.search(rb"[\x80-\xff]{4}", data)  # other alphabets come in whole words
    western = not re.search(rb"[\x81\x8d\x8f\x90\x9d]", data)  # the bytes that cp1252 lacks
    if western and (scattered or not matches):
        return "cp1252"
    return matches[0].encoding if matches else "latin-1"
