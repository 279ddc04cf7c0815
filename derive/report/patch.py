"""The corrections as a unified diff, in each file's own bytes, for `git apply` or `patch -p1`."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import diff_bytes, unified_diff
from io import BytesIO
from pathlib import Path

from derive.documents.encoding import LINE_END, read_file
from derive.documents.placing import Edit, edits
from derive.errors import DeriveError
from derive.records import Finding
from derive.report.digest import position


def patch(findings: Iterable[Finding]) -> bytes:
    by_file = defaultdict(list)
    for finding in findings:
        if finding.verdict.flagged and finding.correction is not None:
            by_file[finding.source].append(finding)
    return b"".join(line for name, corrected in by_file.items() for line in _diff(name, corrected))


def _diff(name: str, findings: list[Finding]) -> Iterator[bytes]:
    file = read_file(name)
    if file.encoding.startswith(("utf-16", "utf-32")):
        raise DeriveError(f"{name} is in {file.encoding}, which a patch cannot change: save it as UTF-8")
    try:
        texts = [text.encode(file.encoding) for text in (file.raw, _corrected(name, file.raw, findings))]
    except UnicodeEncodeError:
        raise DeriveError(f"{name}: a correction does not fit in {file.encoding}: save it as UTF-8") from None
    old, new = (BytesIO(text).readlines() for text in texts)
    for line in diff_bytes(unified_diff, old, new, _header("a", name), _header("b", name)):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def _corrected(name: str, raw: str, findings: list[Finding]) -> str:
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
    parts, at = [], 0
    for start, end, text in sorted(changes):
        if start < at:
            raise DeriveError(f"{name}: two corrections change the same text: make them by hand")
        parts += [raw[at:start], text]
        at = end
    return "".join([*parts, raw[at:]])


def _header(side: str, name: str) -> bytes:
    """The file's name as git writes it."""
    path = os.fsencode(f"{side}/{Path(os.path.relpath(name)).as_posix()}")
    escaped = re.sub(rb'[\x00-\x1f"\\\x7f]', lambda match: b"\\%03o" % match[0][0], path)
    return b'"%b"' % escaped if escaped != path else path + b"\t" * (b" " in path)
