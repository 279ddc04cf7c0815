"""From a name on the command line to an audit script."""

import ast
import os
import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from derive.errors import DeriveError

PAPERS = Path(__file__).resolve().parent.parent / "papers"


def built_in() -> dict[str, Path]:
    """The script of each built-in paper, by id."""
    scripts = {path.stem: path for path in PAPERS.glob("*.py")}
    scripts |= {path.parent.name: path for path in PAPERS.glob("*/__init__.py")}
    return {name: scripts[name] for name in sorted(scripts) if not name.startswith(("_", "."))}


def locate(names: Iterable[str]) -> list[Path]:
    """The scripts named, each once; all the built-in ones if none is named."""
    papers = built_in()
    return list(dict.fromkeys(_script(name, papers) for name in names)) or list(papers.values())


def _script(name: str, papers: dict[str, Path]) -> Path:
    if name in papers:
        return papers[name]
    if Path(name, "__init__.py").is_file():
        return Path(name, "__init__.py").resolve()
    if name.endswith(".py"):
        if not Path(name).is_file():
            raise DeriveError(f"{name}: no such file")
        return Path(name).resolve()
    near = get_close_matches(name.lower(), papers, n=1)
    hint = (
        f"did you mean {near[0]}?" if near else f"give one of {', '.join(papers)}, or a script ending in .py"
    )
    raise DeriveError(f"unknown paper {name!r}: {hint}")


def is_script(path: Path) -> bool:
    """Whether a file or a package is plainly an audit: it uses derive, or has a `paper`."""
    try:
        statements = ast.parse((path / "__init__.py" if path.is_dir() else path).read_bytes()).body
    except (OSError, SyntaxError, ValueError, RecursionError, MemoryError):
        return not path.is_dir()  # it cannot run, and the attempt tells why
    nodes = [node for statement in statements for node in ast.walk(statement)]
    modules = [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
    aliases = [node for node in nodes if isinstance(node, ast.alias)]
    names = {alias.name for alias in aliases} | {node.id for node in nodes if isinstance(node, ast.Name)}
    names |= {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    uses_derive = any(name.partition(".")[0] == "derive" for name in (*modules, *names))
    is_borrowed = "paper" in names
    if path.is_dir():
        return (uses_derive and "Paper" in names) or (
            is_borrowed and any(map(_names_derive, path.glob("*.py")))
        )
    return (
        uses_derive
        or is_borrowed
        or any(_names_derive(path.with_name(f"{name}.py")) for name in {*modules, *names})
    )


def _names_derive(path: Path) -> bool:
    return os.path.isfile(path) and bool(re.search(rb"(?m)^(?:from|import) derive\b", path.read_bytes()))  # noqa: PTH113
