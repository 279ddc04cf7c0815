"""What an answer depends on: the engine, the libraries, and the files that a script reads."""

import hashlib
import os
import site
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent.parent
# No verdict depends on these, so editing them keeps the cached verdicts.
PRESENTATION = ("build", "codegen", "report", "draft", "cli", "api")

Inputs = dict[str, str | None]  # a path and the digest of its content; None where nothing exists


def digest(*parts: str) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def content(path: str | Path) -> str | None:
    """The digest of a file's bytes, or of a folder's names."""
    path = Path(path)
    try:
        if path.is_dir():
            return digest(*sorted(item.name for item in path.iterdir() if item.name != "__pycache__"))
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None
    except OSError:
        return None


def unchanged(inputs: Inputs) -> bool:
    return all(content(path) == known for path, known in inputs.items())


def source_digest(*parts: str) -> str:
    """The digest of the named modules and subpackages of derive."""
    paths = sorted(path for part in parts for path in (PACKAGE / part, *(PACKAGE / part).rglob("*")))
    files = [path for path in paths if "__pycache__" not in path.parts and path.is_file()]
    return digest(*(f"{path.relative_to(PACKAGE).as_posix()} {content(path)}" for path in files))


def engine_digest() -> str:
    """The digest of the engine's source, and of the versions of Python and of every installed library."""
    libraries = sorted({item.name for folder in sys.path for item in Path(folder).glob("*.dist-info")})
    return digest(source_digest(*_engine_parts()), sys.version, *libraries)


@cache
def _engine_parts() -> tuple[str, ...]:
    return tuple(item.name for item in PACKAGE.iterdir() if item.name not in ("papers", *PRESENTATION))


@cache
def _installed() -> tuple[Path, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    folders += [*site.getsitepackages(), site.getusersitepackages()]
    folders += [folder for folder in sys.path if folder and any(Path(folder).glob("*.dist-info"))]
    return tuple({Path(folder).resolve() for folder in folders})


def _belongs_to_script(path: Path) -> bool:
    """Whether `engine_digest` leaves this file out."""
    if "__pycache__" in path.parts:
        return False
    path = path.resolve()
    if path.is_relative_to(PACKAGE):
        return not any(path.is_relative_to(PACKAGE / part) for part in _engine_parts())
    return not any(path.is_relative_to(folder) for folder in _installed())


@contextmanager
def isolated(script: Path) -> Iterator[list[Path]]:
    """Let a script import its neighbours, then forget them: another script's may have the same names.

    On exit, the list holds the files of the forgotten modules.
    """
    modules, search, no_bytecode = set(sys.modules), list(sys.path), sys.dont_write_bytecode
    _installed()  # before the script's own folder is on the path
    if not script.is_relative_to(PACKAGE):
        sys.path.insert(0, str(script.parent))
    sys.dont_write_bytecode = True  # bytecode is dated to the second, so it could hide a quick edit
    files: list[Path] = []
    try:
        yield files
    finally:
        sys.path[:], sys.dont_write_bytecode = search, no_bytecode
        for name in set(sys.modules) - modules:
            file = getattr(sys.modules[name], "__file__", None)
            if file and file.endswith(".py") and _belongs_to_script(Path(file)):
                files.append(Path(file))
                del sys.modules[name]


@contextmanager
def recording(script: Path) -> Iterator[Inputs]:
    """Run a script `isolated`, and note each file that it reads or imports, as it was at that moment."""
    inputs: Inputs = {str(script): content(script)}
    active = True

    def note(path: Path) -> None:
        name = str(path.absolute())
        if name not in inputs and _belongs_to_script(path):
            inputs[name] = None  # taking the digest opens the file, which leads back here
            inputs[name] = content(path)

    def hook(event: str, args: tuple[Any, ...]) -> None:
        if not active:  # an audit hook cannot be removed
            return
        if event == "import" and not script.is_relative_to(PACKAGE):
            # A neighbour that is missing now may be there next time.
            stem = script.parent.joinpath(*args[0].split("."))
            note(stem.with_suffix(".py"))
            note(stem / "__init__.py")
        elif event in ("open", "os.listdir", "os.scandir") and isinstance(args[0], str | bytes | os.PathLike):
            writes = event == "open" and args[2] & os.O_WRONLY
            searches = event != "open" and "importlib" in sys._getframe(1).f_code.co_filename
            if not writes and not searches:
                note(Path(os.fsdecode(args[0])))

    _engine_parts()  # listing the package from inside the hook would lead back into it
    with isolated(script) as imported:
        sys.addaudithook(hook)
        try:
            yield inputs
        finally:
            active = False
    for path in imported:
        note(path)
