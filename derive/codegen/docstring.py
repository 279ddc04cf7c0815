"""What a generated function says about itself."""

import re
from collections.abc import Iterator, Sequence

import sympy as sp

from derive.codegen.accuracy import Choice
from derive.codegen.accuracy.measure import true_value
from derive.codegen.accuracy.points import Point, Region, items
from derive.codegen.package import cited, quoted, wrapped
from derive.codegen.printer import INDENT
from derive.records import Result, Source
from derive.report.prose import readable, readable_math


def function_docstring(
    result: Result, source: Source, forms: Sequence[sp.Expr], region: Region, choices: Sequence[Choice]
) -> list[str]:
    place = "Not in the paper, which comes nearest at" if result.ours else "See"
    verdict = f"{place} {result.locator}. This formula is {result.verdict}."
    return quoted(
        [
            *wrapped(readable(result.about).strip() or result.name),
            *_section("Formula", _formula(result)),
            *_section("Parameters", list(_parameters(result, region))),
            *_section("Conditions", [line for text in result.conditions for line in wrapped(readable(text))]),
            *_section("Erratum", wrapped(readable(result.erratum or ""))),
            *_section("Accuracy", wrapped(_accuracy(choices))),
            *_section("Source", cited(source) + wrapped(readable(verdict))),
            *_section("Examples", _example(result.name.split(".")[1], forms, region)),
        ]
    )


def shortfall(choices: Sequence[Choice]) -> str:
    """A sentence on the worst input, if the bound is not met."""
    if not (misses := [choice.worst for choice in choices if choice.worst]):
        return ""
    worst = max(misses, key=lambda miss: miss.times_bound)
    at = ", ".join(_keywords(worst.point))
    return f"No form meets the error bound: the relative error reaches {worst.error:.0e} at {at}."


def _formula(result: Result) -> list[str]:
    """Each abbreviation and each case starts a line."""
    formula, *abbreviations = map(readable_math, result.latex.split(r", \quad "))
    rows = [
        *re.split(r"(?<=;) (?=.*\})(?![^(]*\))", formula or readable(result.form)),
        *(f"where {row}" for row in abbreviations),
    ]
    return [line for row in rows for line in wrapped(row)]


def _accuracy(choices: Sequence[Choice]) -> str:
    bound = max(choice.bound for choice in choices)
    return shortfall(choices) or f"The relative error is at most {bound:.0e} × max(1, condition number)."


def _parameters(result: Result, region: Region) -> Iterator[str]:
    for argument, span in zip(result.arguments, region.spans.values(), strict=True):
        kind = "integer" if span.whole else "real number"
        what = (
            f"a sample, along the last axis, of {kind}s" if argument.sample else f"a{'n' * span.whole} {kind}"
        )
        yield f"{argument.name} : array_like"
        yield from wrapped(f"The paper's {readable_math(argument.symbol)}: {what} in {span}.", INDENT)


def _section(title: str, lines: list[str]) -> list[str]:
    return ["", title, "-" * len(title), *lines] if lines else []


def _example(name: str, forms: Sequence[sp.Expr], region: Region) -> list[str]:
    """A call at a telling point. The output is the verified form's, and so a test of the code."""
    best: tuple[Point, list[float]] | None = None
    for _, point in zip(range(25), region.simple(), strict=False):
        if None not in (found := [true_value(form, point) for form in forms]):
            values = [float(value) for value in found]
            # A value on a tie could be printed either way.
            if any(f"{x * (1 - 1e-9):.6g}" != f"{x * (1 + 1e-9):.6g}" for x in values):
                continue
            best = best or (point, values)
            if all(1e-3 < abs(x) < 1e4 and abs(x - 1) > 1e-3 and x != 0.5 for x in values):
                best = point, values
                break
    if best is None:
        return []
    names = {1: ["value"], 2: ["lower", "upper"]}.get(len(forms)) or [f"value{n}" for n in range(len(forms))]
    start, keywords = f">>> {', '.join(names)} = {name}(", _keywords(best[0])
    call = [f"{start}{', '.join(keywords)})"]
    if len(wrapped(call[0])) > 1:
        call = [start, *(f"... {INDENT}{keyword}," for keyword in keywords), "... )"]
    shown = ", ".join(f"{{{name}:.6g}}" for name in names)
    return [*call, f'>>> print(f"{shown}")', ", ".join(f"{x:.6g}" for x in best[1])]


def _keywords(point: Point) -> list[str]:
    def written(value: float | tuple[float, ...]) -> str:
        text = ", ".join(repr(x).removesuffix(".0") for x in items(value))
        return f"[{text}]" if isinstance(value, tuple) else text

    return [f"{variable.name}={written(value)}" for variable, value in point.items()]
