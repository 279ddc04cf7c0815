"""The corrections as a unified diff, in each file's own bytes, for `git apply` or `patch -p1`."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import diff_bytes, unified_diff
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from derive.documents.placing import Edit, edits
from derive.errors import DeriveError
from derive.formats.encoding import LINE_END, MAX_CONTAINER, decode, read_bytes
from derive.ledger.records import Finding
from derive.report.digest import position


class Patch(NamedTuple):
    data: bytes
    refusals: list[str]  # why a file has no part in it


def patch(findings: Iterable[Finding]) -> Patch:
    by_file = defaultdict(list)
    for finding in findings:
        if finding.verdict.flagged and finding.correction is not None:
            by_file[finding.source].append(finding)
    lines, refusals = list[bytes](), []
    for name, corrected in by_file.items():
        try:
            lines += list(_diff(name, corrected))
        except DeriveError as error:
            refusals.append(str(error))
    return Patch(b"".join(lines), refusals)


def _diff(name: str, findings: list[Finding]) -> Iterator[bytes]:
    if not findings[0].start or not Path(name).is_file():
        raise DeriveError(f"{name} is not a file of text that a patch can change: correct it by hand")
    path = Path(os.path.relpath(os.path.realpath(name), os.path.realpath(os.curdir)))  # git follows no link
    if path.parts[0] == os.pardir:
        raise DeriveError(
            f"{name} is outside this folder, where a patch cannot reach: run derive from above it"
        )
    file = decode(name, old := read_bytes(name), MAX_CONTAINER)
    if file.encoding.startswith(("utf-16", "utf-32")):
        raise DeriveError(f"{name} is in {file.encoding}, which a patch cannot change: save it as UTF-8")
    # A code page may spell one character in two ways, so the bytes that stay are the file's own.
    new, at, done = b"", 0, 0
    try:
        for start, end, text in _changes(name, file.raw, findings):
            lo = at + len(file.raw[done:start].encode(file.encoding))
            new += old[at:lo] + text.encode(file.encoding)
            at, done = lo + len(file.raw[start:end].encode(file.encoding)), end
    except UnicodeEncodeError:
        raise DeriveError(f"{name}: a correction does not fit in {file.encoding}: save it as UTF-8") from None
    before, after = (BytesIO(data).readlines() for data in (old, new + old[at:]))
    for line in diff_bytes(unified_diff, before, after, _header("a", path), _header("b", path)):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def _changes(name: str, raw: str, findings: list[Finding]) -> list[Edit]:
    ends = list(LINE_END.finditer(raw))
    starts = [len(raw) - len(raw.lstrip("\ufeff")), *(end.end() for end in ends)]
    newline = ends[0][0] if ends else "\n"

    def offset(finding: Finding, at: int) -> int:
        line, column = position(finding, at)
        return starts[min(line, len(starts)) - 1] + column - 1

    changes: set[Edit] = set()
    for finding in findings:
        if (
            LINE_END.sub("\n", raw[offset(finding, 0) : offset(finding, len(finding.printed))])
            != finding.printed
        ):
            raise DeriveError(f"{name} changed while it was being checked: check it again")
        for start, end, text in edits(finding.printed, finding.correction or ""):
            changes.add((offset(finding, start), offset(finding, end), text.replace("\n", newline)))
    if any(second[0] < first[1] for first, second in pairwise(sorted(changes))):
        raise DeriveError(f"{name}: two corrections change the same text: make them by hand")
    return sorted(changes)


def _header(side: str, file: Path) -> bytes:
    """The file's name as git writes it."""
    path = os.fsencode(f"{side}/{file.as_posix()}")
    escaped = re.sub(rb'[\x00-\x1f"\\\x7f]', lambda match: b"\\%03o" % match[0][0], path)
    return b'"%b"' % escaped if escaped != path else path + b"\t" * (b" " in path)
