"""What a generated function says about itself."""

import math
import re
from collections.abc import Iterator, Sequence

import sympy as sp

from derive.codegen.accuracy import Choice
from derive.codegen.accuracy.measure import true_value
from derive.codegen.accuracy.points import Point, Region, items
from derive.codegen.package import cited, quoted, wrapped
from derive.codegen.printer import INDENT, expression
from derive.codegen.program import OPERATORS, lower
from derive.ledger.records import Result, Source
from derive.report.prose import readable, readable_math
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse, Size, parts, rows_of

_NOTATION = {
    Phi: "Φ is the standard normal distribution function.",
    PhiInverse: "Φ^(-1) is the standard normal quantile.",
    GammaP: "GammaP(a, x) is the distribution function of the gamma law of shape a and scale 1.",
    GammaQuantile: "GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.",
    sp.betainc_regularized: "I_x(a, b) is the distribution function of the beta law.",
    sp.LambertW: "W is Lambert's function.",
}


def function_docstring(
    result: Result, source: Source, form: sp.Basic, region: Region, choices: Sequence[Choice]
) -> list[str]:
    place = "Not in the paper, which comes nearest at" if result.ours else "See"
    standing = result.verdict if result.verdict.verified else "a definition, and so was not verified"
    definition = result.steps[0].latex if result.steps and result.definition != result.form else ""
    notation = [words for kind, words in _NOTATION.items() if form.has(kind)]
    return quoted(
        [
            *wrapped(readable(result.about).strip() or result.name),
            *_section("Model", wrapped(readable(result.model))),
            *_section("Formula", [*_formula(result.latex or result.form), *notation]),
            *_section("Definition", _formula(definition)),
            *_section("Parameters", list(_parameters(result, region))),
            *_section("Conditions", [line for c in region.conditions for line in wrapped(in_words(c))]),
            *_section("Erratum", wrapped(readable(result.erratum or ""))),
            *_section("Accuracy", wrapped(_accuracy(choices))),
            *_section(
                "Source",
                cited(source) + wrapped(readable(f"{place} {result.locator}. This formula is {standing}.")),
            ),
            *_section("Examples", _example(result.name.split(".")[1], form, region)),
        ]
    )


def in_words(condition: sp.Basic) -> str:
    """In the names of the arguments."""
    if isinstance(condition, sp.Eq) and all(isinstance(side, Size) for side in condition.args):
        return (
            " and ".join(sorted(side.args[0].name for side in condition.args))
            + " have the same number of items"
        )
    return re.sub(r"\b(np|special|_functions)\.|, axis=0", "", expression(lower(condition)))


def shortfall(choices: Sequence[Choice]) -> str:
    """A sentence on the worst input, if the bound is missed there without a warning."""
    if not (misses := [(choice.worst, choice) for choice in choices if choice.worst]):
        return ""
    worst, choice = max(misses, key=lambda pair: pair[0].times_bound)
    at = ", ".join(_keywords(choice.points[worst.at]))
    return f"No form meets the error bound: the relative error reaches {worst.error:.0e} at {at}."


def _formula(latex: str) -> list[str]:
    """Each abbreviation and each case starts a line."""
    formula, *abbreviations = map(readable_math, latex.split(r", \quad "))
    rows = [*re.split(r"(?<=;) (?=.*\})(?![^(]*\))", formula), *(f"where {row}" for row in abbreviations)]
    return [line for row in rows for line in wrapped(row)]


def _accuracy(choices: Sequence[Choice]) -> str:
    points = min((choice.points for choice in choices), key=len)
    sizes = [math.log10(abs(x)) for point in points for value in point.values() for x in items(value) if x]
    reach = (
        f", with arguments from 1e{math.ceil(min(sizes))} to 1e{math.floor(max(sizes))} in size"
        if sizes
        else ""
    )
    bound = f"the relative error is at most {max(c.bound for c in choices):.0e} × max(1, condition number)"
    warned = max(sum(miss.warned for miss in choice.misses) for choice in choices)
    text = f"At {len(points)} seeded point{'s' * (len(points) > 1)}{reach}, {bound}"
    text = shortfall(choices) or text + (f", except at {warned} where it warns." if warned else ".")
    if choices[0].careful:
        return f"{text} It tracks its error, takes more digits where need be, and warns if that fails."
    checks_itself = any(choice.program.has(*OPERATORS) for choice in choices)
    return text + " It checks its own error, and warns if that is too large." * checks_itself


def _parameters(result: Result, region: Region) -> Iterator[str]:
    for argument, span in zip(result.arguments, region.spans.values(), strict=True):
        kind = "integer" if span.whole else "real number"
        what = (
            f"a sample, along the last axis, of {kind}s" if argument.sample else f"a{'n' * span.whole} {kind}"
        )
        size = f" Their number is {readable_math(argument.size)}." if argument.size else ""
        yield f"{argument.name} : array_like"
        yield from wrapped(f"The paper's {readable_math(argument.symbol)}: {what} in {span}.{size}", INDENT)


def _section(title: str, lines: list[str]) -> list[str]:
    return ["", title, "-" * len(title), *lines] if lines else []


def _example(name: str, whole: sp.Basic, region: Region) -> list[str]:
    """A call at a telling point. The output is the verified form's, and so a test of the code."""
    best: tuple[Point, list[float]] | None = None
    forms = parts(whole)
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
    names = {1: ["value"], 2: ["lower", "upper"]}.get(len(forms)) or [f"x{n}" for n in range(len(forms))]
    start, keywords = f">>> {', '.join(names)} = {name}(", _keywords(best[0])
    end = ").flat" if rows_of(whole) else ")"
    call = [f"{start}{', '.join(keywords)}{end}"]
    if len(wrapped(call[0])) > 1:
        call = [start, *(f"... {INDENT}{keyword}," for keyword in keywords), f"... {end}"]
    shown = ", ".join(f"{{{name}:.6g}}" for name in names)
    return [*call, f'>>> print(f"{shown}")', ", ".join(f"{x:.6g}" for x in best[1])]


def _keywords(point: Point) -> list[str]:
    def written(value: float | tuple[float, ...]) -> str:
        text = ", ".join(repr(x).removesuffix(".0") for x in items(value))
        return f"[{text}]" if isinstance(value, tuple) else text

    return [f"{variable.name}={written(value)}" for variable, value in point.items()]
