"""The generated functions beside their peers, in speed and in accuracy.

    python benchmarks/functions.py [--only closed|weibull|memory|rebuild] [--values FILE.json]

FILE.json has rows {function, arguments, value}. Times are the best of several runs.
"""

import argparse
import contextlib
import inspect
import io
import json
import statistics
import subprocess
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import sympy as sp
from scipy import special

import generated
from derive import ledger, precisely
from derive.codegen.accuracy.points import Span
from derive.ledger.records import Result
from derive.symbolic.encoding import decode
from derive.symbolic.special import parts

ROOT = Path(__file__).resolve().parent.parent
POINTS = 10**6
_SPECIAL = {"Phi": special.ndtr, "PhiInverse": special.ndtri}
_NOT_CLOSED = ("Integral", "Root", "GammaP", "GammaQuantile", "hyper")
# Scale and shape of the stress, then of the strength: from a likely failure to one in 10^18.
_WEIBULLS = [(2, 3, 2.5, 1.5), (20, 4, 50, 7), (1, 2, 10, 6), (2e-6, 0.8, 3e-6, 2), (20, 4, 200, 20)]


def best(task: Callable[[], Any], runs: int = 5) -> float:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        task()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def function(name: str) -> Callable[..., Any]:
    module, _, own = name.partition(".")
    return getattr(getattr(generated, module), own)


def error(value: Any, true: Any) -> float:
    value, true = np.array(value, dtype=float), np.array(true, dtype=float)
    with np.errstate(all="ignore"):
        gaps = np.where(value == true, 0, abs(value - true) / np.maximum(abs(true), 1e-300))
    return float(np.where(np.isnan(gaps), np.inf, gaps).max())


def draw(result: Result, count: int, decades: float) -> dict[str, Any]:
    """Seeded arguments within so many decades of 1."""
    rng, arguments = np.random.default_rng(0), {}
    for argument in result.arguments:
        span, size = Span.of(decode(argument.domain)), 10 ** rng.uniform(-decades, decades, count)
        if span.whole:
            arguments[argument.name] = span.low + np.floor(size)
        elif np.isfinite(span.high):
            arguments[argument.name] = span.low + (span.high - span.low) * size / (1 + size)
        else:
            arguments[argument.name] = size * (rng.choice([-1, 1], count) if span.low < 0 else 1)
    for condition in map(decode, result.conditions):  # each is of the form a ≤ b
        arguments[condition.lts.name] = np.minimum(
            arguments[condition.lts.name], arguments[condition.gts.name]
        )
    return arguments


def closed() -> None:
    """The peer is `lambdify` of the verified form. Accuracy is the worst of 40 points, over four decades."""
    ledgers = [ledger.loads(path.read_bytes(), path.name) for path in sorted(ROOT.glob("verified/*.json"))]
    ratios, errors = [], []
    print(f"{'':<46}{'time / lambdify':>16}{'error':>9}{'lambdify':>10}")
    for result in (result for audit in ledgers for result in audit.results):
        if any(a.sample for a in result.arguments) or any(word in result.form for word in _NOT_CLOSED):
            continue
        names = [argument.name for argument in result.arguments]
        plain = sp.lambdify(sp.symbols(names), parts(decode(result.form)), [_SPECIAL, "scipy", "numpy"])
        ours, many, few = function(result.name), draw(result, POINTS, 1), draw(result, 40, 2)
        with np.errstate(all="ignore"):
            ratios.append(best(lambda: ours(**many), 3) / best(lambda: plain(**many), 3))  # noqa: B023
            rows = [{name: few[name][n] for name in names} for n in range(40)]
            true = np.transpose([precisely(result.name, digits=20, **row) for row in rows])
            errors.append((error(ours(**few), true), error(np.squeeze(plain(**few)), true)))
        print(f"{result.name:<46}{ratios[-1]:>16.2f}{errors[-1][0]:>9.0e}{errors[-1][1]:>10.0e}")
    print(f"{len(ratios)}: {statistics.geometric_mean(ratios):.2f} on average, {max(ratios):.1f} at worst")
    for label, column in zip(("generated", "lambdify"), zip(*errors, strict=True), strict=True):
        print(
            f"{label}: worst error {max(column):.0e}, above 1e-9 in {sum(e > 1e-9 for e in column)} functions"
        )


def weibull() -> None:
    import openturns as ot
    from reliability.Distributions import Weibull_Distribution
    from reliability.Other_functions import stress_strength

    def by_reliability(a: float, k: float, b: float, m: float) -> float:
        laws = Weibull_Distribution(alpha=a, beta=k), Weibull_Distribution(alpha=b, beta=m)
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            return stress_strength(*laws, show_plot=False, print_results=False, warn=False)

    def by_openturns(a: float, k: float, b: float, m: float) -> float:
        return (ot.WeibullMin(b, m) - ot.WeibullMin(a, k)).computeCDF(0.0)

    ours = generated.pairs.weibull_failure
    names = list(inspect.signature(ours).parameters)
    true = [
        precisely("pairs.weibull_failure", digits=20, **dict(zip(names, c, strict=True))) for c in _WEIBULLS
    ]
    print(f"{'true value':<24}{'a case':>12}", *(f"{float(x):>10.1e}" for x in true))
    batch = np.tile(np.transpose(_WEIBULLS), 2000)
    in_batch = best(lambda: ours(*batch), 3) / batch.shape[1]
    print(f"{'generated, in a batch':<24}{in_batch * 1e3:>9.3f} ms")
    alone = 0.0
    for label, tool in (("generated", ours), ("reliability", by_reliability), ("OpenTURNS", by_openturns)):
        seconds = statistics.mean(best(lambda: tool(*case), 3) for case in _WEIBULLS)  # noqa: B023
        alone = alone or seconds
        errors = (f"{error(tool(*case), x):>10.0e}" for case, x in zip(_WEIBULLS, true, strict=True))
        ratios = f"  {seconds / alone:.1f}× a single call, {seconds / in_batch:.1f}× a batch" * (tool != ours)
        print(f"{label:<24}{seconds * 1e3:>9.3f} ms", *errors, ratios)


def memory() -> None:
    arguments = 10 ** np.random.default_rng(0).uniform(-0.5, 0.5, (4, POINTS))
    tracemalloc.start()
    seconds = best(lambda: generated.pairs.weibull_failure(*arguments), 1)
    print(
        f"a million quadratures: {seconds:.0f} s, at most {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB"
    )
    tracemalloc.stop()


def rebuild() -> None:
    def run(*args: str) -> float:
        return best(
            lambda: subprocess.run([sys.executable, *args], cwd=ROOT, capture_output=True, check=True)
        )

    build, sympy = run("-m", "derive", "build", "--check"), run("-c", "import sympy")
    print(f"a build with nothing changed: {build:.2f} s, {build / sympy:.1f} times the import of SymPy")


def values(path: Path) -> None:
    rows = json.loads(path.read_text(encoding="utf-8"))
    errors = [(error(function(r["function"])(**r["arguments"]), r["value"]), r["function"]) for r in rows]
    print("worst of {} reference values: {:.0e}, in {}".format(len(rows), *max(errors)))


def main() -> None:
    measures = {measure.__name__: measure for measure in (closed, weibull, memory, rebuild)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--only", choices=measures, action="append")
    parser.add_argument("--values", type=Path)
    options = parser.parse_args()
    if options.values:
        values(options.values)
    for name in options.only or measures:
        measures[name]()


if __name__ == "__main__":
    main()
