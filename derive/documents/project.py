"""The folder that a document may read from, and the files that it has read."""

import os
from collections.abc import Mapping
from pathlib import Path

from derive.documents.tokens import File, Token
from derive.errors import DeriveError
from derive.formats import format_of, transcribe
from derive.formats.encoding import MAX_BYTES, read_bytes

Members = Mapping[Path, bytes]

MAX_NESTING = 50
MAX_INPUTS = 10_000


class Refused(Exception):
    """A file is not read, and the rest of the document still can be."""


class Project:
    def __init__(self, document: str, folder: Path | None = None, members: Members | None = None) -> None:
        """If the folder is an archive, its members are all that can be read."""
        self.folder, self._members = folder or Path(document).parent, members
        self._format = format_of(document) or "latex"
        self.files: dict[Path, File] = {}
        self.borrowed: set[Path] = set()  # read for their preamble alone
        self.main = self._load(document)
        self._inputs = self._size = 0

    def include(
        self, name: str, suffix: str, at: Token, reading: list[File], beside: File | None = None
    ) -> File:
        """The file that a command names. `reading` are the files that are open."""
        # TeX looks beside the main document; `\subfile` and `\subimport` beside the file that names it.
        folders = dict.fromkeys(
            [*(Path(file.name).parent for file in ([beside] if beside else reading)), self.folder]
        )
        names = [name] if name.endswith(suffix) else [name + suffix, *[name] * (suffix == ".tex")]
        paths = [Path(os.path.normpath(folder / name)) for folder in folders for name in names]
        allowed = [path for path in paths if inside(path, self.folder)]
        if not (path := next(filter(self._exists, allowed), None)):
            if paths[0] in allowed:
                raise Refused(f"the file {names[0]} is missing")
            where = "the archive" if self._members else "the project folder, which --project can widen"
            raise Refused(f"{name} is outside {where}")
        file = self._load(path)
        if file in reading:
            if suffix != ".tex":
                raise Refused(f"{name} is loaded already")
            cycle = " → ".join(item.name for item in [*reading[reading.index(file) :], file])
            raise DeriveError(f"{at.place}: the files include each other without end: {cycle}")
        self._inputs, self._size = self._inputs + 1, self._size + len(file.text)
        if len(reading) > MAX_NESTING:
            raise DeriveError(f"{at.place}: files are included more than {MAX_NESTING} deep")
        if self._inputs > MAX_INPUTS or self._size > MAX_BYTES:
            limits = f"{MAX_INPUTS:,} files or {MAX_BYTES // 10**6} MB"
            raise DeriveError(f"{at.place}: the document includes more than {limits}")
        return file

    def _exists(self, path: Path) -> bool:
        return os.path.isfile(path) if self._members is None else path in self._members  # noqa: PTH113

    def _load(self, path: str | Path) -> File:
        """A part is in the format of its document, unless both are of LaTeX's family or of Markdown's."""
        if (real := Path(os.path.realpath(path))) not in self.files:
            data = read_bytes(path) if self._members is None else self._members[Path(path)]
            own = format_of(path)
            is_latex = self.files and self.main.transcript.latex
            kind = own if own in (("sweave",) if is_latex else ("markdown", "rst", "notebook")) else None
            kind = kind or ("latex" if is_latex else self._format)
            self.files[real] = File(str(path), real, transcribe(str(path), data, kind))
        return self.files[real]


def inside(path: Path, folder: Path) -> bool:
    """Whether the path is in the folder once links are followed."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
