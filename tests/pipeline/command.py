"""Runs `derive` as a user would, in a folder and with a cache of its own."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path


@dataclass
class Command:
    folder: Path
    environment: dict[str, str] = field(default_factory=dict)

    def start(self, *args, **environment):
        return subprocess.Popen(
            [sys.executable, "-m", "derive", *args],
            cwd=self.folder,
            env=os.environ | {"DERIVE_CACHE": str(self.folder / "cache")} | self.environment | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
            # A shell starts a job in the background deaf to Ctrl-C, and its children inherit that.
            preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL) if os.name == "posix" else None,
        )

    def __call__(self, *args, status=0, **environment):
        process = self.start(*args, **environment)
        stdout, stderr = process.communicate(timeout=120)
        assert process.returncode in ((0, 1) if status is None else (status,)), stdout + stderr
        assert "Traceback" not in stderr, stderr
        return subprocess.CompletedProcess(args, status, stdout, stderr)

    def findings(self, *args):
        """The findings of an audit by locator, and what it wrote to standard error."""
        done = self("audit", "--format", "json", *args)
        return {finding["locator"]: finding for finding in json.loads(done.stdout)["findings"]}, done.stderr

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


def tree(root):
    return {p.relative_to(root).as_posix(): p.is_file() and p.read_bytes() for p in root.rglob("*")}
