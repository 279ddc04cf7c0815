import math
import re

import pytest
import sympy as sp

from derive import DeriveError, Paper
from derive.report.page import charts
from derive.report.page.axes import Axis
from tests.page.samples import LEDGERS

x, a = sp.symbols("x a")


def strokes(chart, line=0):
    """The drawn points, back in the units of the axes."""
    runs = [re.findall(r"(-?[\d.]+),(-?[\d.]+)", run) for run in chart.lines[line].path.split("M")[1:]]
    return [
        [(chart.x.value(float(u) / 1000), chart.y.value(1 - float(v) / 1000)) for u, v in run] for run in runs
    ]


def drawn(expression, low, high, **options):
    paper = Paper("p", "")
    paper.plot("eq 1", {"f": expression}, (x, low, high), **options)
    return charts.of_figure(paper.source.figures[0])


def test_a_scripts_curve_is_drawn_where_it_lies(toy):
    (points,) = strokes(charts.of_figure(toy.source.figures[0]))
    assert (points[0][0], points[-1][0]) == pytest.approx((0.01, 100))
    assert all(survival == pytest.approx(1 / (1 + h), abs=0.003) for h, survival in points)


def test_no_line_is_drawn_across_a_jump_a_pole_or_a_gap(toy):
    before, after = strokes(charts.of_figure(toy.source.figures[1]))
    assert (*before[-1], *after[0]) == pytest.approx((1 / 3, 1 / 3, 1 / 3, 2 / 3), abs=0.002)
    assert all(
        len({u > 0.3 for u, _ in run if abs(u - 0.3) > 0.002}) < 2
        for run in strokes(drawn(1 / (x - 0.3), 0, 1))
    )
    assert strokes(drawn(sp.sqrt(x), -1, 1))[0][0][0] == pytest.approx(0, abs=0.002)


def test_a_far_tail_keeps_its_shape_on_a_logarithmic_axis():
    (points,) = strokes(drawn(sp.erfc(x), 0, 8, log="y"))
    assert points[-1][1] == pytest.approx(math.erfc(8), rel=0.02, abs=0)


def test_a_curve_with_no_real_value_gives_no_chart():
    assert drawn(sp.sqrt(-1 - x**2), 0, 1) is None


def test_printed_stands_against_derived_within_the_domain(toy):
    chart = charts.of_finding(toy.finding("eq 3"))
    assert (chart.x.low, chart.x.high) == pytest.approx((0, 1), abs=1e-4)
    for line, power in ((0, 3), (1, 2)):
        assert all(value == pytest.approx(y**power, abs=0.003) for y, value in strokes(chart, line)[0])
    assert charts.of_finding(toy.finding("eq 1, line 1")) is None


@pytest.mark.parametrize("audit", [a for a in LEDGERS if a.source.figures], ids=lambda audit: audit.source.id)
def test_the_papers_figures_follow_claims_that_exist(audit):
    for figure in audit.source.figures:
        assert any(f"{finding.locator},".startswith(f"{figure.locator},") for finding in audit.findings)


@pytest.mark.parametrize("values", [[0, 1], [0.5, 0.5], [0, 0], [-3e-9, 2e-9], [0.9991, 0.9997], [1e6, 3e7]])
def test_an_axis_holds_its_values_and_tells_its_ticks_apart(values):
    axis = Axis.around(values)
    texts = [text for _, text in axis.ticks()]
    assert all(-0.01 < axis.place(value) < 1.01 for value in values)
    assert 3 <= len(set(texts)) == len(texts) <= 9


@pytest.mark.parametrize(
    ("curves", "over", "options", "message"),
    [
        ({"f": a * x}, (x, 0, 1), {}, "depends on a"),
        ({"f": x}, (x, 1, 0), {}, "rising"),
        ({"f": x}, (x, 0, sp.oo), {}, "finite"),
        ({"f": x}, (x, 0, a), {}, "numbers for the ends"),
        ({"f": x}, (x, 0, 1), {"log": "x"}, "positive"),
        ({"f": "x + 1"}, (x, 0, 1), {}, "SymPy expression is expected"),
        (x, (x, 0, 1), {}, "a dict"),
    ],
)
def test_a_bad_plot_is_refused_with_its_cause(curves, over, options, message):
    with pytest.raises(DeriveError, match=message):
        Paper("p", "").plot("eq 1", curves, over, **options)
