"""Results about the laws of `models`, each built from its definition and held to mpmath at fresh points."""

import importlib
import random
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, product

import mpmath as mp
from mpmath import exp, expm1, log, log1p

from derive import POSITIVE, PROBABILITY, REAL, Paper, models
from derive.build.code import generate
from derive.ledger.records import Audit
from derive.runner import Cache
from tests.generated.references import decay, gamma_quantile, gamma_tail, normal, normal_quantile


@dataclass(frozen=True)
class Family:
    """A larger `size` moves it to the right."""

    law: Callable
    pdf: Callable
    cdf: Callable
    quantile: Callable
    moment: Callable | None = None
    on_the_line: bool = False


def rise(x):
    return -expm1(-x) if x < 1e25 else mp.mpf(1)


FAMILIES = {
    "exponential": Family(
        lambda size, _: models.Exponential(1 / size),
        lambda x, s, _: decay(x / s) / s,
        lambda x, s, _: rise(x / s),
        lambda p, s, _: -s * log1p(-p),
        lambda r, s, _: s**r * mp.gamma(1 + r),
    ),
    "weibull": Family(
        models.Weibull,
        lambda x, s, k: k / x * (x / s) ** k * decay((x / s) ** k),
        lambda x, s, k: rise((x / s) ** k),
        lambda p, s, k: s * (-log1p(-p)) ** (1 / k),
        lambda r, s, k: s**r * mp.gamma(1 + r / k),
    ),
    "gamma": Family(
        lambda size, shape: models.Gamma(shape, size),
        lambda x, s, k: (x / s) ** k * decay(x / s) / x / mp.gamma(k),
        lambda x, s, k: gamma_tail(k, x / s),
        lambda p, s, k: s * gamma_quantile(k, p),
        lambda r, s, k: s**r * mp.rf(k, r),
    ),
    "generalised": Family(
        lambda size, shape: models.GeneralisedExponential(shape, 1 / size),
        lambda x, s, k: k / s * rise(x / s) ** (k - 1) * decay(x / s),
        lambda x, s, k: rise(x / s) ** k,
        lambda p, s, k: -s * log1p(-(p ** (1 / k))),
    ),
    "lognormal": Family(
        models.Lognormal,
        lambda x, m, s: mp.npdf(log(x), m, s) / x,
        lambda x, m, s: normal((log(x) - m) / s),
        lambda p, m, s: exp(m + s * normal_quantile(p)),
        lambda r, m, s: exp(r * m + (r * s) ** 2 / 2),
    ),
    "normal": Family(
        models.Normal,
        lambda x, m, s: decay(((x - m) / s) ** 2 / 2) / s / mp.sqrt(2 * mp.pi),
        lambda x, m, s: normal((x - m) / s),
        lambda p, m, s: m + s * normal_quantile(p),
        on_the_line=True,
    ),
    "cauchy": Family(
        models.Cauchy,
        lambda x, m, s: s / mp.pi / (s**2 + (x - m) ** 2),
        lambda x, m, s: mp.atan2(s, m - x) / mp.pi,
        lambda p, m, s: m - s * mp.cot(mp.pi * p),
        on_the_line=True,
    ),
}
LIFETIMES = [name for name, family in FAMILIES.items() if not family.on_the_line]
CASES = [
    *(f"failure {stress} {strength}" for stress, strength in product(FAMILIES, repeat=2)),
    *(f"failure {stress} {strength} shifted" for stress, strength in product(LIFETIMES, repeat=2)),
    *(f"moment {name}" for name, family in FAMILIES.items() if family.moment),
    *(f"quantile {name}" for name in FAMILIES),
    *(f"quantile {name} shifted" for name in LIFETIMES),
]


def built(case, folder):
    """The function of a case. A failure probability is asked for as 1 - R, and a quantile as a root."""
    kind, *names = case.removesuffix(" shifted").split()
    paper, laws = Paper("sweep", "A sweep"), []
    symbols = {"p": paper.symbol("p", PROBABILITY), "r": paper.symbol("r", POSITIVE)}
    for n, name in enumerate(names):
        size, shape, shift = (
            paper.symbol(f"{letter}_{n}", REAL if letter == "c" else POSITIVE) for letter in "abc"
        )
        symbols |= {f"a{n}": size, f"b{n}": shape, f"c{n}": shift}
        law = FAMILIES[name].law(size, shape)
        laws.append(law.shifted(shift) if case.endswith("shifted") else law)
    definition = {
        "failure": lambda: 1 - models.reliability(*laws),
        "moment": lambda: laws[0].moment(symbols["r"]),
        "quantile": lambda: models.Law(laws[0].pdf, laws[0].cdf, laws[0].low).quantile(symbols["p"]),
    }[kind]()
    arguments = {name: x for name, x in symbols.items() if definition.has(x)}
    paper.result("sweep.value", "eq 1", definition, arguments, case, probability=kind == "failure")
    package = generate([Audit(paper.source, (), (paper._exports[0].verify([]),))], Cache())
    assert "sweep.py" in package.files and not package.shortfalls, (package.refusals, package.shortfalls)
    (folder / (name := case.replace(" ", "_"))).mkdir()
    for file, text in package.files.items():
        (folder / name / file).write_text(text, encoding="utf-8")
    sys.path.insert(0, str(folder))
    try:
        function = importlib.import_module(f"{name}.sweep").value
    finally:
        sys.path.pop(0)
    return lambda point: function(**{name: point[name] for name in arguments})


def errors(case, folder, count):
    """(the true value, the relative error, whether it warned) at each point."""
    function, rng, found = built(case, folder), random.Random(case), []
    for n in range(count):
        point = _point(case, rng, (0.5, 12, 1.2, 30, 2)[n % 5])
        with mp.workdps(30), warnings.catch_warnings(record=True) as raised:
            warnings.simplefilter("always")
            true = _truth(case, {name: mp.mpf(x) for name, x in point.items()})
            found.append((true, float(abs(function(point) - true) / max(abs(true), 1e-300)), bool(raised)))
    return found


def _point(case, rng, decades):
    point = {f"{letter}{n}": 10 ** rng.uniform(-0.4, 0.6) for letter in "abc" for n in "01"}
    point |= {"p": 10 ** -rng.uniform(0, 3.4 * decades), "r": rng.uniform(0, 9)}
    point["a1"] *= decades if case.split()[2:3] in (["normal"], ["lognormal"]) else 10**decades
    return point if case.endswith("shifted") else point | {"c0": 0.0, "c1": 0.0}


def _truth(case, point):
    kind, *names = case.removesuffix(" shifted").split()
    first, last = FAMILIES[names[0]], FAMILIES[names[-1]]
    own, other = ((point[f"a{n}"], point[f"b{n}"]) for n in "01")
    if kind != "failure":
        return getattr(first, kind)(point["r" if kind == "moment" else "p"], *own) + point["c0"]
    if first.on_the_line and last.on_the_line:
        return sum(
            _from_zero(lambda y, s=s: first.pdf(s * y, *own) * last.cdf(s * y, *other), [own[0], other[0]])
            for s in (-1, 1)
        )
    a, b = (max(point["c0"], point["c1"]) - point[name] for name in ("c0", "c1"))
    return _from_zero(lambda y: first.pdf(a + y, *own) * last.cdf(b + y, *other), [own[0], other[0]])


def _from_zero(f, peaks):
    """∫ f over (0, ∞), in the logarithm. Pieces are halved until two rules agree on them."""

    def g(u):
        return f(exp(u)) * exp(u)

    near = (log(x) + side * mp.mpf(4) ** -k for x in peaks for side in (-1, 1) for k in range(0, 26, 2))
    cuts = sorted({*range(-400, -12, 16), *mp.linspace(-12, 12, 49), *range(16, 400, 4), *near})
    heights = [g(u) for u in cuts]
    for _ in range(30):  # more cuts beside the highest
        n = min(max(heights.index(max(heights)), 1), len(cuts) - 2)
        for k in (n + 1, n):
            cuts.insert(k, (mp.mpf(cuts[k - 1]) + cuts[k]) / 2)
            heights.insert(k, g(cuts[k]))
    if (top := max(heights)) < 1e-320:
        return 0
    total = 0
    pieces = [
        ends for ends, pair in zip(pairwise(cuts), pairwise(heights), strict=True) if max(pair) > top / 1e22
    ]
    while pieces:
        a, b = pieces.pop()
        value, error = mp.quad(lambda u: g(u) / top, [a, b], method="gauss-legendre", maxdegree=3, error=True)
        if error < 1e-19 or b - a < 1e-17:
            total += value
        else:
            pieces += [(a, (a + b) / 2), ((a + b) / 2, b)]
    return total * top
