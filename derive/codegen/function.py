"""One verified result as a Python function."""

import keyword
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import sympy as sp

from derive.codegen.accuracy import Choice, choose
from derive.codegen.accuracy.points import Region, Span, Variable
from derive.codegen.docstring import function_docstring, in_words, shortfall
from derive.codegen.package import Function, wrapped
from derive.codegen.printer import INDENT, RESERVED, call, definition, expression, indented
from derive.codegen.program import OPERATORS, helper_program, lower
from derive.codegen.spelling import spelled
from derive.errors import DeriveError
from derive.ledger.records import Argument, Result, Source
from derive.symbolic.encoding import decode
from derive.symbolic.special import Size, parts, rows_of

_LIGHT = 3  # the cost of a formula that is quicker in one piece than in blocks


def write_function(result: Result, source: Source) -> Function:
    module, name = result.name.split(".")
    names = [argument.name for argument in result.arguments]
    for used in (module, name, *names):
        usable = used.isascii() and used.isidentifier() and not used.startswith("_")
        if not usable or keyword.iskeyword(used) or used in RESERVED:
            raise DeriveError(f"{used!r} cannot be a name in generated code")
    if len(set(names)) < len(names):
        raise DeriveError("two arguments have the same name")

    spans = dict(map(_variable, result.arguments))
    wholes = [_read(text, spans) for text in (result.form, *result.alternatives)]
    region = Region(spans, tuple(spelled(_read(text, spans), frozenset(names)) for text in result.conditions))
    choices = _chosen(wholes, region, _read(result.definition or result.form, spans))
    careful = choices[0].careful
    programs = [
        replace(c.program, kind="last_exp") if c.program.kind == "exp" and not careful else c.program
        for c in choices
    ]
    rows = rows_of(wholes[0])
    runner, returns = (
        ("matrix", "Array")
        if rows
        else ("value", "Real")
        if len(programs) == 1
        else ("values", f"tuple[{', '.join(['Real'] * len(programs))}]")
    )
    is_light = len(programs) == 1 and programs[0].cost <= _LIGHT and not careful
    switches = {"probability": result.probability, "careful": careful, "light": is_light}
    options = [f"{key}=True" for key, on in switches.items() if on]
    body = [
        *function_docstring(result, source, wholes[0], region, choices),
        *_checks(region),
        "",
        *definition("formula", names, programs, 1),
        "",
        *call(
            f"return _apply.{runner}",
            ["formula", *[str(rows)] * bool(rows), *map(_passed, spans), *options],
            "",
            1,
        ),
    ]
    header = call(f"def {name}", [f"{argument}: ArrayLike" for argument in names], f" -> {returns}:", 0)
    return Function("\n".join([*header, *indented(body)]), _helpers(choices), shortfall(choices))


def _chosen(forms: list[sp.Basic], region: Region, definition: sp.Basic) -> list[Choice]:
    """One for each quantity, all careful or none. The definition stands in for forms that will not do."""
    quantities = list(zip(*map(parts, forms), strict=True))
    try:
        choices = [choose(equal, region) for equal in quantities]
    except DeriveError:
        if definition in forms:
            raise
        return _chosen([definition], region, definition)
    if any(choice.careful for choice in choices):
        return [c if c.careful else choose(f, region, True) for c, f in zip(choices, quantities, strict=True)]
    return choices


def _variable(argument: Argument) -> tuple[Variable, Span]:
    """The argument's symbol, which knows its sign."""
    span = Span.of(decode(argument.domain))
    sign = "real" if span.low < 0 else "nonnegative" if 0 in span else "positive"
    return (sp.IndexedBase if argument.sample else sp.Symbol)(argument.name, **{sign: True}), span


def _read(text: str, spans: dict[Variable, Span]) -> sp.Basic:
    expr = decode(text)
    plain = {type(variable)(variable.name): variable for variable in spans}
    used = {*expr.atoms(sp.IndexedBase), *(symbol for symbol in expr.free_symbols if symbol.is_Symbol)}
    if unknown := sorted({symbol.name for symbol in used} - {variable.name for variable in spans}):
        raise DeriveError(f"{unknown[0]} is not among its arguments")
    return expr.xreplace(plain)


def _checks(region: Region) -> Iterator[str]:
    for variable, span in region.spans.items():
        name = variable.name
        check = f"{name} = _check.{'integer' if span.whole else 'real'}"
        yield from call(check, [f'"{name}"', name, f'"{span}"'], "", 1)
        if isinstance(variable, sp.IndexedBase):
            yield from call("_check.sample", [f'"{name}"', name], "", 1)
    for n, condition in enumerate(region.conditions, 1):
        if isinstance(condition, sp.Eq) and all(isinstance(side, Size) for side in condition.args):
            names = sorted(side.args[0].name for side in condition.args)
            yield from call("_check.same_size", [f"{name}={name}" for name in names], "", 1)
            continue
        test = lower(condition)
        holds = expression(test)
        if condition.has(sp.IndexedBase) or test.has(*OPERATORS):
            used = [variable for variable in region.spans if variable.name in test.names]
            yield from (
                "",
                *definition(f"condition_{n}", [variable.name for variable in used], [test], 1),
                "",
            )
            holds = f"_apply.value({', '.join([f'condition_{n}', *map(_passed, used)])})"
        yield from call("_check.that", [holds, f'"{in_words(condition)}"'], "", 1)


def _passed(variable: Variable) -> str:
    return f"_apply.Sample({variable.name})" if isinstance(variable, sp.IndexedBase) else variable.name


def _helpers(choices: list[Choice]) -> dict[str, str]:
    used = [part.label for choice in choices for part in choice.program.parts if part.kind == "helper"]
    return {helper.name: _helper_source(helper) for helper in used}


def _helper_source(helper: Any) -> str:
    header, *body = definition(helper.name, helper.parameters, [helper_program(helper)], 0)
    header = header.replace(": Array", ": Array | float")
    return "\n".join([header, *(INDENT + line for line in wrapped(f'"""{helper.__doc__}"""')), *body])
