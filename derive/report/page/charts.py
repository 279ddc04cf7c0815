"""What the plots show: a script's figures, a finding's two sides, and true against nominal levels."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp

from derive.latex import Notation, read_condition, to_latex
from derive.ledger.exhibits import Figure
from derive.ledger.records import Finding
from derive.report.page import tracing
from derive.report.page.axes import Axis
from derive.report.page.sides import Sides, sides_of
from derive.report.wording import side_names
from derive.symbolic.encoding import decode
from derive.witnesses.limits import attempt
from derive.witnesses.numerics import holds

_SECONDS = 20  # a safety net: a page can do without a plot
_RUNNING = ("x", "y", "t", "u", "w", "z")


@dataclass(frozen=True)
class Line:
    label: str  # prose
    path: str  # SVG, in a square of side 1000
    dot: tuple[float, float] | None = None


@dataclass(frozen=True)
class Chart:
    caption: str  # prose
    x: Axis
    y: Axis
    lines: tuple[Line, ...]
    square: bool = False


def of_figure(figure: Figure) -> Chart | None:
    def draw() -> Chart | None:
        variable = sp.Symbol(figure.variable)
        curves = {
            curve.label: tracing.function(decode(curve.expression), variable, {}) for curve in figure.curves
        }
        x = Axis(figure.low, figure.high, figure.x_label, figure.log_x)
        y = replace(x, label=figure.y_label, log=figure.log_y)
        chart = _chart(figure.caption, curves, x, y, fitted=not figure.square)
        return chart and replace(chart, square=figure.square)

    return attempt(draw, None, _SECONDS)[0]


def of_finding(finding: Finding) -> Chart | None:
    """Both sides along the variable that parts them best, through the counterexample."""
    sides = sides_of(finding) if finding.verdict.flagged else None
    return attempt(lambda: _compared(finding, sides), None, _SECONDS / 4)[0] if sides else None


def levels(finding: Finding) -> tuple[Axis, list[dict[str, Any]]] | None:
    """The settings in which a level was measured, and an axis for them all."""
    if "nominal" not in finding.evidence or "actual" not in finding.evidence:
        return None
    settings = finding.evidence.get("settings") or [finding.evidence]
    values = [float(setting[key]) for setting in settings for key in ("nominal", "actual")]
    return Axis.around([*values, max(min(values) - 0.05, 0), min(max(values) + 0.05, 1)]), settings


def _chart(
    caption: str,
    curves: Mapping[str, tracing.Function],
    x: Axis,
    y: Axis,
    fitted: bool,
    at: float | None = None,
) -> Chart | None:
    samples = {label: tracing.sampled(f, x) for label, f in curves.items()}
    values = [v for each in samples.values() for _, v in each if v is not None and (v > 0 or not y.log)]
    if not values:
        return None
    y = Axis.around(values, y.label, y.log) if fitted else y
    lines = []
    for label, f in curves.items():
        strokes = tracing.strokes(f, samples[label], x, y)
        path = "".join(
            "M" + " ".join(f"{1000 * a:.0f},{1000 * (1 - b):.1f}" for a, b in run) for run in strokes
        )
        value = None if at is None else f(at)
        dot = (
            (x.place(at), y.place(value))
            if at is not None and value is not None and y.low <= value <= y.high
            else None
        )
        lines.append(Line(label, path, dot))
    return Chart(caption, x, y, tuple(lines))


def _compared(finding: Finding, sides: Sides) -> Chart | None:
    names = Notation({symbol.name: symbol for symbol in sides.point if symbol.is_Symbol})
    conditions = [read_condition(text, names) for text in finding.domain if "_j" not in text.split()[0]]
    candidates = []
    for variable in sp.ordered((sides.printed - sides.derived).free_symbols & set(names.values.values())):

        def admits(value: float, variable: sp.Symbol = variable) -> bool:
            point = {**sides.point, variable: value}
            return all(holds(c, point) for c in conditions if c.has(variable))

        if x := _window(float(sides.point[variable]), admits):
            pair = [tracing.function(side, variable, sides.point) for side in (sides.printed, sides.derived)]
            candidates.append((_clarity(pair[0], pair[1], x), variable.name in _RUNNING, variable, x, pair))
    if not candidates:
        return None
    clarity, _, variable, x, pair = max(candidates, key=lambda candidate: candidate[:2])
    if not clarity:
        return None
    letter, example = to_latex(variable), finding.evidence.get("counterexample", {}).get("at", {})
    others = ", ".join(f"${name} = {value}$" for name, value in example.items() if name != letter)
    caption = (
        f"Both sides as ${letter}$ varies{others and ', at ' + others}. The dots are the counterexample."
    )
    curves = dict(zip(side_names(finding), pair, strict=True))
    return _chart(
        caption, curves, replace(x, label=f"${letter}$"), Axis(0, 1), True, float(sides.point[variable])
    )


def _window(centre: float, admits: Callable[[float], bool]) -> Axis | None:
    """A stretch of the domain around a value. An integer has none, nor has a variable tied to another."""
    reach = 3 * max(abs(centre), 1)

    def end(direction: int) -> float:
        steps = [centre + direction * reach * n / 31 for n in range(32)]
        edge = next((n for n in range(1, 32) if not admits(steps[n])), None)
        if edge is None:
            return steps[-1]
        good, bad = steps[edge - 1 : edge + 1]
        for _ in range(12):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if admits(middle) else (good, middle)
        return good

    low, high = end(-1), end(1)
    return Axis(low, high) if high > low else None


def _clarity(printed: tracing.Function, derived: tracing.Function, x: Axis) -> int:
    """At how many of a few places the curves are visibly apart, and a point more if the derived one moves."""
    places = [x.value((n + 0.37) / 6) for n in range(6)]
    pairs = [
        (p, d) for place in places if (p := printed(place)) is not None and (d := derived(place)) is not None
    ]
    values = [value for pair in pairs for value in pair] or [0]
    visible = (max(values) - min(values)) / 50
    apart = sum(abs(p - d) > visible for p, d in pairs)
    return apart and min(apart, 4) + any(abs(d - pairs[0][1]) > visible for _, d in pairs)
