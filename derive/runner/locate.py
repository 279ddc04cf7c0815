"""From a name on the command line to an audit script."""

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
