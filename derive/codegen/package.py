"""The files of the generated package."""

import ast
from collections.abc import Sequence
from pathlib import Path

from derive.codegen.docstring import quoted, wrapped
from derive.codegen.function import check_name, function_source
from derive.errors import DeriveError
from derive.records import Audit, Result, Source
from derive.report.prose import readable

Module = dict[str, tuple[Result, Source]]

_ABOUT = '"""NumPy and SciPy functions, each written from a verified result in the ledger."""\n'


def package_files(audits: Sequence[Audit]) -> dict[str, str]:
    """The text of each file, by name. Several papers may feed one module."""
    modules: dict[str, Module] = {}
    for audit in audits:
        for result in audit.results:
            if result.verdict.verified:
                _add(modules, result, audit.source)
    runtime = Path(__file__).with_name("runtime.py").read_text(encoding="utf-8")
    files = {"__init__.py": _init(sorted(modules)), "_runtime.py": runtime, "py.typed": ""}
    return files | {f"{name}.py": _module(modules[name]) for name in sorted(modules)}


def _add(modules: dict[str, Module], result: Result, source: Source) -> None:
    if result.name.count(".") != 1:
        raise DeriveError(
            f"{source.id}, {result.locator}: {result.name!r} is not of the form module.function"
        )
    module, function = result.name.split(".")
    check_name(module)
    if earlier := modules.setdefault(module, {}).get(function):
        raise DeriveError(f"{result.name} is exported twice: by {earlier[1].id} and by {source.id}")
    modules[module][function] = result, source


def _init(modules: list[str]) -> str:
    if not modules:
        return _ABOUT
    imports = "".join(f"    {name},\n" for name in modules)
    return f"{_ABOUT}\nfrom . import (\n{imports})\n\n{_exports(modules)}"


def _exports(names: Sequence[str]) -> str:
    return "__all__ = [\n" + "".join(f'    "{name}",\n' for name in names) + "]\n"


def _module(module: Module) -> str:
    functions = []
    for name, (result, source) in module.items():
        try:
            functions.append(function_source(name, result, source))
        except DeriveError as error:
            raise DeriveError(f"{source.id}, {result.locator}: {result.name}: {error}") from error
    code = "\n\n\n".join(functions)

    about = ["Verified results of:"]
    for source in dict.fromkeys(source for _, source in module.values()):
        about += ["", *wrapped(readable(source.citation or source.title))]
    used = {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}
    imports = [
        *(["import numpy as np"] if "np" in used else []),
        *(["from numpy.typing import ArrayLike"] if "ArrayLike" in used else []),
        *(["from scipy import special"] if "special" in used else []),
        "",
        "from . import _runtime",
        "from ._runtime import Real",
    ]
    head = "\n".join([*quoted(about), "", "\n".join(imports).strip(), "", "# fmt: off"])
    return f"{head}\n\n\n{code}\n"
