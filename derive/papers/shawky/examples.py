"""Section 6: the simulation study, and the breakdown times of an insulating fluid."""

from collections.abc import Callable

from sympy import Add, Expr, Rational, Symbol

from derive import POSITIVE
from derive.models import Gamma, PhiInverse, Weibull, delta_variance, normal_interval

from . import paper
from .chain import R_2, R_3, identical, model_two, strength, survives, variance
from .intervals import scale, study
from .notation import n, theta, x_0

Interval = tuple[Expr, Expr]
ALPHAS = {"0.90": Rational(10, 100), "0.95": Rational(5, 100), "0.99": Rational(1, 100)}
FROM_A_TABLE = {ALPHAS["0.90"]: Rational("1.65"), ALPHAS["0.95"]: Rational("1.96"), ALPHAS["0.99"]: Rational("2.58")}
rounded = "the normal quantiles 1.65, 1.96 and 2.58"
one_sided = r"the quantiles at $\alpha$ and $1 - \alpha$, which leave out $2\alpha$"


def columns(interval: Callable[[Expr], Interval]) -> dict[str, Expr]:
    """The ends and the length of an interval, at each level."""
    found: dict[str, Expr] = {}
    for level, alpha in ALPHAS.items():
        lower, upper = interval(alpha)
        found |= {f"lower {level}": lower, f"upper {level}": upper, f"D {level}": upper - lower}
    return found


def approximate(
    estimate: Expr, spread: Expr, quantile: Callable[[Expr], Expr] = lambda a: PhiInverse(1 - a / 2)
) -> dict[str, Expr]:
    return columns(lambda alpha: normal_interval(estimate, spread, quantile(alpha)))


def exact(model: Expr, sizes: dict[Symbol, Expr], share: Expr) -> dict[str, Expr]:
    """With `share` of α in each tail of each estimate."""

    def end(probability: Expr) -> Expr:
        return model.xreplace({estimate: scale(estimate, size, probability) for estimate, size in sizes.items()})

    return columns(lambda alpha: (end(1 - share * alpha), end(share * alpha)))


hat_1, hat_2, hat_0 = Symbol(r"\hat{\theta}_1"), Symbol(r"\hat{\theta}_2"), Symbol(r"\hat{\theta}_0")
one = (survives(strength(hat_1), x_0) * survives(strength(hat_2), x_0)).subs(study)
two, three = model_two(hat_0).subs(study), identical(hat_0).subs(study)


def spread_one(first: Expr, second: Expr) -> Expr:
    return delta_variance(one, {hat_1: hat_1**2 / first, hat_2: hat_2**2 / second})


# Example 1: each cell is an average over 1000 samples.

captions = ("Estimates", "Approximate intervals", "Exact intervals")
studies = ("model I", "model II", "identical cycles")
tables = {
    i + 1: paper.table(f"table {i + 1}", f"table{i + 1}.csv", f"{captions[i % 3]}, {studies[i // 3]}.")
    for i in range(9)
}
true_one = one.subs({hat_1: 10000, hat_2: 8000})
paper.number(
    "example 1, model I",
    "0.798516",
    true_one,
    "The true reliability, also in the caption of table 1 and in example 2.",
    of="R_{1,2}",
)
paper.number(
    "example 1, model II",
    "0.894242",
    R_2,
    "The true reliability, also in the caption of table 4 and in example 2.",
    of="R_{1,2}",
    where=study,
)
paper.number(
    "example 1, identical cycles",
    "0.800737",
    R_3,
    "The true reliability, in the caption of table 7.",
    of="R_{1,2}",
    where=study,
)
paper.cells(
    "table 1, common samples",
    tables[1],
    {"θ̂₂": tables[1]["θ̂₁"] * Rational(8, 10)},
    r"In every row $\hat{\theta}_2 = 0.8\,\hat{\theta}_1$: both cycles were simulated from the same random numbers. We take that into account in tables 1 to 3.",
)

ratio = Symbol("g")  # θ̂/θ
drawn = {hat_1: 10000 * ratio, hat_2: 8000 * ratio, hat_0: 9000 * ratio}


def simulated(
    number: int,
    formulas: dict[str, Expr],
    about: str,
    readings: dict[str, dict[str, Expr]] | None = None,
    follows: str | None = None,
) -> None:
    """Every table of a study comes from the samples whose average estimate its first table gives."""
    first = tables[number - (number - 1) % 3]
    heading, estimate = ("θ̂₁", hat_1) if number <= 3 else ("θ̂₀" if number <= 6 else "θ̂", hat_0)
    paper.averages(
        f"table {number}" + (", estimates of θ" if heading in formulas else ""),
        tables[number],
        {column: formula.xreplace(drawn) for column, formula in formulas.items()},
        about,
        laws={ratio: Gamma(n, 1 / n)},
        runs=1000,
        given=None if heading in formulas else {first[heading]: drawn[estimate]},
        readings={says: {c: f.xreplace(drawn) for c, f in other.items()} for says, other in (readings or {}).items()},
        follows=follows,
        where={n: tables[number]["n"]},
    )


unbiased, half = r"The average estimate of $\theta$.", Rational(1, 2)
simulated(1, {"θ̂₁": hat_1, "θ̂₂": hat_2}, unbiased)
simulated(1, {"R̂": one, "σ̂²": spread_one(n, n)}, "The averages of eq 7 and eq 12, model I.")
simulated(
    2,
    approximate(one, spread_one(n, n)),
    "The average of eq 11, model I.",
    {rounded: approximate(one, spread_one(n, n), FROM_A_TABLE.get)},
)
both = {hat_1: n, hat_2: n}
simulated(
    3,
    exact(one, both, half),
    r"The average of eq 13, with $\alpha/2$ in each tail.",
    {one_sided: exact(one, both, 2 * half)},
    "eq 13, line 1",
)

spread = variance(two, hat_0, n)
simulated(4, {"θ̂₀": hat_0}, unbiased)
simulated(4, {"R̂": two, "σ̂²": spread}, "The averages of eq 7 and eq 12, model II.")
simulated(
    5,
    approximate(two, spread),
    "The average of eq 11, model II.",
    {rounded: approximate(two, spread, FROM_A_TABLE.get)},
)
simulated(
    6,
    exact(two, {hat_0: n}, half),
    r"The average of eq 14, with $\alpha/2$ in each tail.",
    {one_sided: exact(two, {hat_0: n}, 2 * half)},
    "eq 14, line 1",
)

spread, as_if_two = variance(three, hat_0, n), spread_one(n, n).xreplace({hat_1: hat_0, hat_2: hat_0})
two_samples = "the variance of model I (eq 12), as if each cycle had a sample of its own"
simulated(7, {"θ̂": hat_0}, unbiased)
simulated(7, {"R̂": three, "σ̂²": spread}, "The averages of eq 17 and eq 18.", {two_samples: {"σ̂²": as_if_two}})
simulated(
    8,
    approximate(three, spread),
    "The average of eq 11 with the variance of eq 18.",
    {
        rounded: approximate(three, spread, FROM_A_TABLE.get),
        f"{two_samples}, with {rounded}": approximate(three, as_if_two, FROM_A_TABLE.get),
    },
    "table 7",
)
simulated(
    9,
    exact(three, {hat_0: n}, half),
    r"The average of eq 19, with $\alpha/2$ in each tail.",
    {one_sided: exact(three, {hat_0: n}, 2 * half)},
    "eq 19",
)

for number in (2, 3, 5, 6, 8, 9):
    table = tables[number]
    lengths = {f"D {level}": table[f"upper {level}"] - table[f"lower {level}"] for level in ALPHAS}
    paper.cells(f"table {number}, lengths", table, lengths, "Each length is the distance between the ends beside it.")
for number in (2, 5, 8):
    table, centre = tables[number], tables[number - 1]["R̂"]
    ends = {f"lower {level}": 2 * centre - table[f"upper {level}"] for level in ALPHAS}
    paper.cells(
        f"table {number}, centres", table, ends, f"Each interval is centred on the estimate in table {number - 1}."
    )

# Example 2: everything can be recomputed from the data.

fluid = paper.table("example 2", "breakdowns.csv", "Breakdown times of an insulating fluid, from Nelson (1982).")
times = {
    kV: [t for v, t in zip(fluid.values("kV"), fluid.values("minutes"), strict=True) if v == kV] for kV in (36, 32, 30)
}
fitted = {hat: Add(*(t**3 for t in times[kV])) / len(times[kV]) for hat, kV in ((hat_1, 36), (hat_2, 32), (hat_0, 30))}
for (kV, data), estimate in zip(times.items(), fitted.values(), strict=True):
    paper.fits(
        f"example 2, shape at {kV} kV",
        data,
        Weibull(estimate ** Rational(1, 3), 3),
        f"The breakdown times at {kV} kV follow a Weibull law of shape $p = 3$, as the example assumes.",
    )


def both_models(first: dict[str, Expr], second: dict[str, Expr]) -> dict[str, list[Expr]]:
    return {column: [first[column].xreplace(fitted), second[column].xreplace(fitted)] for column in first}


spreads = spread_one(15, 15), variance(two, hat_0, 11)
estimates = {"θ̂₁": hat_1, "θ̂₂": hat_2, "θ̂₀": hat_0, "R̂ I": one, "R̂ II": two, "σ̂² I": spreads[0], "σ̂² II": spreads[1]}
paper.cells(
    "table 10",
    paper.table("table 10", "table10.csv", "Estimates from the breakdown times."),
    {column: formula.xreplace(fitted) for column, formula in estimates.items()},
    "Eq 7 and eq 12 on the breakdown times.",
)
paper.cells(
    "table 11",
    paper.table("table 11", "table11.csv", "Approximate intervals from the breakdown times."),
    both_models(approximate(one, spreads[0]), approximate(two, spreads[1])),
    "Eq 11 on the breakdown times.",
    readings={
        rounded: both_models(
            approximate(one, spreads[0], FROM_A_TABLE.get), approximate(two, spreads[1], FROM_A_TABLE.get)
        )
    },
)
sizes = {hat_1: 15, hat_2: 15}, {hat_0: 11}
paper.cells(
    "table 12",
    paper.table("table 12", "table12.csv", "Exact intervals from the breakdown times."),
    both_models(exact(one, sizes[0], half), exact(two, sizes[1], half)),
    r"Eq 13 and eq 14 on the breakdown times, with $\alpha/2$ in each tail.",
    readings={one_sided: both_models(exact(one, sizes[0], 2 * half), exact(two, sizes[1], 2 * half))},
    follows="eq 13, line 1",
)

# 7. Conclusions

size = paper.symbol("s", POSITIVE)
paper.monotone(
    "sec 7, variance",
    "decreasing",
    variance(R_3, theta, size),
    size,
    "The variance of the estimate falls as the size $s$ of the sample grows.",
)
paper.holds("sec 7, models", true_one < R_2, "In the study, model II is more reliable than model I.", where=study)
