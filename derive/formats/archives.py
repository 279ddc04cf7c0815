"""The members of a zip or tar file, in memory. Links and inner archives are not followed."""

import gzip
import io
import posixpath
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import IO, Any

from derive.errors import DeriveError
from derive.formats.encoding import MAX_BYTES, refuse_foreign

MAX_MEMBERS = 10_000
MAX_KEPT = 100_000_000  # bytes that are no pictures
MAX_UNPACKED = 500_000_000

_SUFFIX = re.compile(r"(?i)(?:\.tar)?\.gz$|\.(?:tgz|tar|zip)$")
_BINARY = re.compile(
    r"(?i)\.(?:pdf|e?ps|png|jpe?g|gif|tiff?|svg|mp4|gz|zip|npy|npz|fits|h5|csv)$|(?:^|/)(?:\._|__MACOSX)"
)


def is_archive(name: str) -> bool:
    return bool(_SUFFIX.search(name))


def without_suffix(name: str) -> str:
    return _SUFFIX.sub("", name) if is_archive(name) else str(PurePath(name).with_suffix(""))


def members(name: str, data: bytes) -> dict[str, bytes]:
    """Those that may be text. arXiv packs a paper of one file with gzip alone."""
    if data.startswith(b"PK"):
        return zipped(name, data, lambda member: not _BINARY.search(member))
    with _unpacking(name):
        stream: Any = (
            gzip.GzipFile(fileobj=io.BytesIO(data)) if data.startswith(b"\x1f\x8b") else io.BytesIO(data)
        )
        head = stream.read(512)
        stream.seek(0)
        if head[257:262] == b"ustar":
            return _tarred(name, stream)
        refuse_foreign(name, head)
        if not isinstance(stream, gzip.GzipFile):
            raise DeriveError(f"{name} is not a zip, tar or gzip file")
        stem = PurePath(without_suffix(name)).name
        return {stem if re.search(r"\.[A-Za-z]{2,5}$", stem) else f"{stem}.tex": stream.read(MAX_BYTES + 1)}


def zipped(name: str, data: bytes, is_wanted: Callable[[str], bool]) -> dict[str, bytes]:
    if not data.startswith(b"PK"):
        refuse_foreign(name, data)
    _limit(name, data.count(b"PK\x01\x02") // 2, 0, 0)  # before the directory is read
    with _unpacking(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        items = archive.infolist()
        wanted = [item for item in items if is_wanted(item.filename) and _is_plain(item)]
        _limit(name, len(items), sum(item.file_size for item in wanted), 0)
        found = {}
        for item in wanted:
            with archive.open(item) as member:
                found[item.filename] = member.read(item.file_size)
    return _within(found)


def _is_plain(item: zipfile.ZipInfo) -> bool:
    return not item.is_dir() and item.external_attr >> 28 != 0o12  # a symbolic link


def _tarred(name: str, stream: IO[bytes]) -> dict[str, bytes]:
    found, kept, unpacked = {}, 0, 0
    bounded: Any = _Bounded(name, stream)
    with tarfile.open(fileobj=bounded, mode="r:") as archive:
        for count, item in enumerate(archive, 1):
            is_wanted = item.isreg() and not item.issparse() and not _BINARY.search(item.name)
            kept, unpacked = kept + item.size * is_wanted, max(unpacked + item.size, stream.tell())
            _limit(name, count, kept, unpacked)
            if is_wanted and (member := archive.extractfile(item)):
                found[item.name] = member.read()
    return _within(found)


class _Bounded:
    """tarfile reads a long name or an extended header whole, whatever size that claims."""

    def __init__(self, name: str, stream: IO[bytes]) -> None:
        self._name, self._stream, self.seek, self.tell = name, stream, stream.seek, stream.tell

    def read(self, size: int) -> bytes:
        _limit(self._name, 0, size, self.tell())
        return self._stream.read(size)


def _within(found: dict[str, bytes]) -> dict[str, bytes]:
    paths = {posixpath.normpath(path.replace("\\", "/")): content for path, content in found.items()}
    return {path: content for path, content in paths.items() if not re.match(r"/|\.\.(/|$)|\w:|.*\0", path)}


def _limit(name: str, count: int, kept: int, unpacked: int) -> None:
    if count > MAX_MEMBERS:
        raise DeriveError(f"{name} is over the limit of {MAX_MEMBERS:,} members")
    if kept > MAX_KEPT or unpacked > MAX_UNPACKED:
        limit = f"{MAX_KEPT // 10**6} MB of text" if kept > MAX_KEPT else f"{MAX_UNPACKED // 10**6} MB"
        raise DeriveError(f"{name} unpacks to more than the limit of {limit}")


@contextmanager
def _unpacking(name: str) -> Iterator[None]:
    try:
        yield
    except (
        tarfile.TarError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ) as error:
        raise DeriveError(f"{name} cannot be unpacked: {error}") from None
