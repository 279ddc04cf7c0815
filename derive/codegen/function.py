"""One verified result as a Python function."""

import keyword
import re
import textwrap
from collections.abc import Iterator

import sympy as sp

from derive.codegen.docstring import WIDTH, domain_words, function_docstring
from derive.codegen.printer import membership, numpy_source
from derive.errors import DeriveError
from derive.records import Result, Source
from derive.symbolic.encoding import decode

_INDENT = "    "
_RESERVED = {"np", "special", "tuple", "ArrayLike", "Real"}


def check_name(name: str) -> None:
    usable = name.isascii() and name.isidentifier() and not name.startswith("_")
    if not usable or keyword.iskeyword(name) or name in _RESERVED:
        raise DeriveError(f"{name!r} cannot be a name in generated code")


def function_source(name: str, result: Result, source: Source) -> str:
    names = [argument.name for argument in result.arguments]
    for used in (name, *names):
        check_name(used)
    if len(set(names)) < len(names):
        raise DeriveError("two arguments have the same name")

    form = decode(result.form)
    parts = list(form) if isinstance(form, sp.Tuple) else [form]
    returns = f"tuple[{', '.join(['Real'] * len(parts))}]" if isinstance(form, sp.Tuple) else "Real"
    finish = "_runtime.probability" if result.probability else "_runtime.shaped"
    values = [_call(finish, [_source(part, names), *names]) for part in parts]
    if isinstance(form, sp.Tuple):
        ending = ["return (", *_indented([line for *v, last in values for line in (*v, last + ",")]), ")"]
    else:
        ending = ["return " + values[0][0], *values[0][1:]]
    if form.has(sp.Piecewise):
        # Every branch is computed everywhere, also where it is singular and not chosen.
        ending = ['with np.errstate(all="ignore"):', *_indented(ending)]

    header = _call(f"def {name}", [f"{argument}: ArrayLike" for argument in names], f" -> {returns}:")
    body = [*function_docstring(result, source), *_checks(result, names), *ending]
    return "\n".join([*header, *_indented(body)])


def _checks(result: Result, names: list[str]) -> Iterator[str]:
    required = []
    for argument in result.arguments:
        if argument.sample:
            raise DeriveError(f"no code can be written for the sample {argument.name}")
        yield from _call(f"{argument.name} = _runtime.floats", [f'"{argument.name}"', argument.name])
        inside = membership(sp.Symbol(argument.name), decode(argument.domain))
        required.append((inside, f"{argument.name} must be {domain_words(argument)}"))
    required += [(decode(text), f"the arguments must satisfy {text}") for text in result.conditions]
    for condition, message in required:
        if condition is not sp.true:
            yield from _call("_runtime.require", [_source(condition, names), _literal(message)])


def _source(expr: sp.Basic, names: list[str]) -> str:
    if unknown := sorted({symbol.name for symbol in expr.free_symbols} - set(names)):
        raise DeriveError(f"{unknown[0]} is not among its arguments")
    return numpy_source(expr)


def _literal(text: str) -> str:
    """A string literal, a line for each piece of a long one."""
    pieces = textwrap.wrap(text, WIDTH - 20, drop_whitespace=False)
    return "\n".join(
        ascii(piece) if "'" in piece or '"' in piece else f'"{ascii(piece)[1:-1]}"' for piece in pieces
    )


def _call(head: str, arguments: list[str], tail: str = "") -> list[str]:
    """The lines of a call: one if it fits, else the arguments below it."""
    line = f"{head}({', '.join(arguments)}){tail}"
    if len(line) <= WIDTH - 12 and "\n" not in line:
        return [line]
    rows = [row for argument in arguments for row in _rows(argument + ",")]
    return [f"{head}(", *_indented(rows), f"){tail}"]


def _rows(argument: str) -> list[str]:
    if argument[0] in "'\"":
        return argument.split("\n")
    # Inside brackets, an expression may break at any space and before any single * or /.
    rows = [""]
    for piece in re.split(r"(?= [-+&|] )|(?<=,)(?= )|(?<!\*)(?=[*/](?!\*))", argument):
        if len(rows[-1] + piece) > WIDTH - 12:
            rows.append(piece.lstrip())
        else:
            rows[-1] += piece
    return [row for row in rows if row]


def _indented(lines: list[str]) -> list[str]:
    return [line and _INDENT + line for line in lines]
