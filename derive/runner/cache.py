"""A store of JSON records by key. Whatever goes wrong with it is only a miss."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from platformdirs import user_cache_path

from derive.ledger import Record, from_data, to_data
from derive.runner.inputs import digest, engine_digest


@dataclass(frozen=True)
class Cache:
    folder: Path | None = None  # None keeps nothing
    engine: str = ""

    @classmethod
    def open(cls) -> Self:
        """The user's cache, as this engine and these libraries see it."""
        folder = os.environ.get("DERIVE_CACHE") or user_cache_path("derive", appauthor=False)
        return cls(Path(folder).absolute(), engine_digest())

    def get(self, kind: type[Record], key: str) -> Record | None:
        if self.folder is None:
            return None
        with suppress(OSError, ValueError, RecursionError):
            seal, text = self._path(self.folder, key).read_text(encoding="ascii").split("\n", 1)
            if seal == digest(self.engine, key, text):
                return from_data(kind, json.loads(text))
        return None

    def put(self, key: str, record: Any) -> None:
        if self.folder is None:
            return
        text = json.dumps(to_data(record))
        path = self._path(self.folder, key)
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            # The seal exposes a torn or altered entry, so the write need not be atomic.
            path.write_text(f"{digest(self.engine, key, text)}\n{text}", encoding="ascii")

    @staticmethod
    def _path(folder: Path, key: str) -> Path:
        # A new engine takes over the old one's entries, which keeps the cache from growing with each edit.
        name = digest(key)
        return folder / name[:2] / name[2:40]
