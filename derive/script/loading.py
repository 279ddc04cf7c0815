"""Run an audit script one statement at a time, like a notebook, so that a failure spares the rest."""

import ast
import sys
import traceback
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from derive.claims.base import Claim, Failed, Uncovered
from derive.errors import DeriveError
from derive.ledger.records import Source
from derive.results.export import Export
from derive.script.paper import Paper
from derive.script.register import LOCATOR
from derive.witnesses.limits import OutOfTime, time_limit

_PACKAGE = "__audit__"


@dataclass(frozen=True)
class Script:
    source: Source
    claims: list[Claim]
    exports: list[Export]


def load(path: Path, seconds: float = 60) -> Script:
    package = _module(_PACKAGE, path)
    package.__path__ = [str(path.parent)]
    paper = _read(path, package, None, seconds)
    if paper is None:
        raise DeriveError(f"{path}: no Paper is defined; start with `paper = Paper(id, title)`")
    taken = {claim.locator for claim in paper._claims}
    uncovered = [
        Uncovered(source=paper.source.id, locator=locator + ", as printed" * (locator in taken), printed=text)
        for document in paper._documents
        for locator, text in document._uncovered().items()
    ]
    return Script(paper.source, [*paper._claims, *uncovered], paper._exports)


def _module(name: str, path: Path) -> ModuleType:
    module = sys.modules[name] = ModuleType(name)
    module.__file__, module.__package__ = str(path), _PACKAGE
    return module


def _read(path: Path, module: ModuleType, paper: Paper | None, seconds: float) -> Paper | None:
    for statement in _statements(path):
        failure = _run(statement, vars(module), path, seconds)
        for value in vars(module).values():
            if isinstance(value, Paper) and value is not (paper := paper or value):
                raise DeriveError(f"{path}:{statement.lineno}: a script audits one Paper; this is a second")
        if paper is None:
            if failure:
                raise DeriveError(failure[0])
            continue
        if failure:
            _record(paper, statement, *failure)
        parts, paper._parts = paper._parts, []
        for name in parts:
            part = path.with_name(name).with_suffix(".py")
            _read(part, _module(f"{_PACKAGE}.{part.stem}", part), paper, seconds)
    return paper


def _statements(path: Path) -> list[ast.stmt]:
    try:
        return ast.parse(path.read_bytes(), str(path)).body
    except OSError as error:
        raise DeriveError(f"{path}: {error.strerror}") from None
    except SyntaxError as error:
        raise DeriveError(f"{path}:{error.lineno or 1}: {error.msg}") from None
    except ValueError as error:
        raise DeriveError(f"{path}: not Python source in UTF-8: {error}") from None


def _run(
    statement: ast.stmt, namespace: dict[str, Any], path: Path, seconds: float
) -> tuple[str, bool] | None:
    """What went wrong, if anything, and whether that was the clock."""
    try:
        with time_limit(seconds):
            # The script is the user's own program. No document's text comes this way.
            exec(compile(ast.Module([statement], []), str(path), "exec"), namespace)
    except OutOfTime:
        return f"{path.name}:{statement.lineno}: stopped at the time limit of {seconds:g} s", True
    except (Exception, SystemExit) as error:
        lines = [
            frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)
        ]
        cause = str(error) if isinstance(error, DeriveError) else f"{type(error).__name__}: {error}"
        return f"{path.name}:{lines[-1] if lines else statement.lineno}: {cause}", False
    return None


def _record(paper: Paper, statement: ast.stmt, reason: str, interrupted: bool) -> None:
    """Keep the place of what the statement would have claimed. A lost result must fail the build."""
    nodes = list(ast.walk(statement))
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    locator = next((text for text in texts if LOCATOR.fullmatch(text)), f"line {statement.lineno}")
    methods = {
        node.func.attr
        for node in nodes
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
    }
    if methods & {"result", "twins"}:
        paper._exports.append(Export(name=texts[0] if texts else locator, locator=locator, error=reason))
    else:
        paper._claims.append(
            Failed(source=paper.source.id, locator=locator, reason=reason, interrupted=interrupted)
        )
