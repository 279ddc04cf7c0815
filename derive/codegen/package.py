"""The files of the generated package, put together from its functions. This step needs no SymPy."""

import ast
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from derive.ledger.records import Source
from derive.report.prose import readable

_WIDTH = 100
_ABOUT = '"""NumPy and SciPy functions, each written from a verified result in the ledger."""\n'
_RUNTIME = Path(__file__).with_name("runtime")


@dataclass(frozen=True)
class Function:
    source: str
    helpers: dict[str, str] = field(default_factory=dict)  # the private functions that it calls, by name
    shortfall: str = ""  # how it misses the error bound
    refusal: str = ""  # why it has no source


Module = dict[str, tuple[Function, Source]]


def package_files(modules: Mapping[str, Module]) -> dict[str, str]:
    """The text of each file, by name."""
    files = {"__init__.py": _init(sorted(modules)), "py.typed": ""}
    files |= {path.name: path.read_text(encoding="utf-8") for path in sorted(_RUNTIME.glob("_[a-z]*.py"))}
    return files | {f"{name}.py": _module(modules[name]) for name in sorted(modules)}


def quoted(lines: list[str]) -> list[str]:
    """The lines as a docstring that their text cannot close."""
    first, *rest = (line.replace('"""', "'''").rstrip() for line in lines)
    prefix = "r" if any("\\" in line for line in lines) else ""
    return [f'{prefix}"""{first}', *rest, '"""']


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )


def cited(source: Source) -> list[str]:
    return [*wrapped(readable(source.title)), *wrapped(readable(source.citation))]


def _init(modules: list[str]) -> str:
    if not modules:
        return _ABOUT
    imports = "".join(f"    {name},\n" for name in modules)
    return f"{_ABOUT}\nfrom . import (\n{imports})\n\n{_exports(modules)}"


def _exports(names: Sequence[str]) -> str:
    return "__all__ = [\n" + "".join(f'    "{name}",\n' for name in names) + "]\n"


def _module(module: Module) -> str:
    helpers = {name: text for function, _ in module.values() for name, text in function.helpers.items()}
    code = "\n\n\n".join([*(function.source for function, _ in module.values()), *helpers.values()])
    about = ["Verified results of:"]
    for source in dict.fromkeys(source for _, source in module.values()):
        about += ["", *cited(source)]
    used = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
    libraries = {
        "np": "import numpy as np",
        "ArrayLike": "from numpy.typing import ArrayLike",
        "special": "from scipy import special",
    }
    runtime = sorted(used & {path.stem for path in _RUNTIME.glob("*.py")})
    types = sorted(used & {"Array", "Real"})
    blocks = [
        "\n".join(quoted(about)),
        "from __future__ import annotations",  # so that `help` does not spell out ArrayLike
        "\n".join(line for name, line in libraries.items() if name in used),
        f"from . import {', '.join(runtime)}\nfrom ._check import {', '.join(types)}",
        _exports(sorted(module)),
    ]
    return "\n\n".join(filter(None, blocks)) + f"\n\n{code}\n"
