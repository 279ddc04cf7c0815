"""Section 6: the simulation study, and the breakdown times of an insulating fluid."""

from collections.abc import Callable
from typing import Any

from sympy import Add, Expr, Ge, Le, Rational, Symbol

from derive import POSITIVE
from derive.models import ChiSquare, Gamma, Weibull, delta_variance, normal_interval

from . import paper
from .chain import R_2, R_3, identical, model_two, strength, survives, variance
from .intervals import scale, study
from .notation import n, theta, x_0

Interval = tuple[Expr, Expr]
ALPHAS = {"0.90": Rational(10, 100), "0.95": Rational(5, 100), "0.99": Rational(1, 100)}
FROM_A_TABLE = {ALPHAS["0.90"]: Rational("1.65"), ALPHAS["0.95"]: Rational("1.96"), ALPHAS["0.99"]: Rational("2.58")}
rounded = "with the normal quantiles 1.65, 1.96 and 2.58"
one_sided = r"the quantiles at $\alpha$ and $1 - \alpha$, which leave out $2\alpha$"


def columns(interval: Callable[[Expr], Interval]) -> dict[str, Expr]:
    """The ends and the length of an interval, at each level."""
    found: dict[str, Expr] = {}
    for level, alpha in ALPHAS.items():
        lower, upper = interval(alpha)
        found |= {f"lower {level}": lower, f"upper {level}": upper, f"D {level}": upper - lower}
    return found


def approximate(estimate: Expr, spread: Expr) -> dict[str, Expr]:
    """With the normal quantiles as the paper has them from a table."""
    return columns(lambda alpha: normal_interval(estimate, spread, FROM_A_TABLE[alpha]))


def exact(model: Expr, sizes: dict[Symbol, Expr], share: Expr) -> dict[str, Expr]:
    """With `share` of α in each tail of each estimate."""

    def end(probability: Expr) -> Expr:
        return model.xreplace({estimate: scale(estimate, size, probability) for estimate, size in sizes.items()})

    return columns(lambda alpha: (end(1 - share * alpha), end(share * alpha)))


def lengths(table: Any) -> None:
    between = {f"D {level}": table[f"upper {level}"] - table[f"lower {level}"] for level in ALPHAS}
    paper.cells(f"{table.table.locator}, lengths", table, between, "Each length is the distance between its ends.")


hat_1, hat_2, hat_0 = Symbol(r"\hat{\theta}_1"), Symbol(r"\hat{\theta}_2"), Symbol(r"\hat{\theta}_0")
one = (survives(strength(hat_1), x_0) * survives(strength(hat_2), x_0)).subs(study).doit()
two, three = (model(hat_0).subs(study).doit() for model in (model_two, identical))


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
    "example 1, model I", "0.798516", true_one, "The true reliability, also in the caption of table 1.", of="R_{1,2}"
)
paper.number(
    "example 1, model II",
    "0.894242",
    R_2,
    "The true reliability, also in the caption of table 4.",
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
rows = zip(*map(tables[1].values, ("n", "θ̂₁", "θ̂₂")), strict=True)
# Were the cycles independent, θ̂₂ - 0.8 θ̂₁ would be nearly normal. Each gap is widened by what rounding may hide.
gaps = [(abs(second - first * 4 / 5) + 1) ** 2 / (2 * 8000**2 / (1000 * size)) for size, first, second in rows]
paper.holds(
    "table 1, independence",
    Ge(ChiSquare(len(gaps)).cdf(Add(*gaps)), Rational(1, 10**4), evaluate=False),
    r"The two cycles of model I are simulated independently. Then the chance that $\hat{\theta}_2$ is as near to "
    r"$0.8\,\hat{\theta}_1$ as in all rows of table 1 should not be tiny. It is: both cycles have the same random "
    "numbers. We take them so in tables 1 to 3, which thus do not show how the intervals behave under model I.",
    sides=("that chance", "the least that we put down to luck"),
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
simulated(2, approximate(one, spread_one(n, n)), f"The average of eq 11, model I, {rounded}.")
both = {hat_1: n, hat_2: n}
simulated(
    3,
    exact(one, both, half / 2),
    r"The average of eq 13, with $\alpha/(2m)$ in each tail.",
    {one_sided: exact(one, both, 1)},
    "eq 13, line 2",
)

spread = variance(two, hat_0, n).doit()
simulated(4, {"θ̂₀": hat_0}, unbiased)
simulated(4, {"R̂": two, "σ̂²": spread}, "The averages of eq 7 and eq 12, model II.")
simulated(5, approximate(two, spread), f"The average of eq 11, model II, {rounded}.")
simulated(
    6,
    exact(two, {hat_0: n}, half),
    r"The average of eq 14, with $\alpha/2$ in each tail.",
    {one_sided: exact(two, {hat_0: n}, 1)},
    "eq 14, line 1",
)

spread, as_if_two = variance(three, hat_0, n).doit(), spread_one(n, n).xreplace({hat_1: hat_0, hat_2: hat_0})
two_samples = "the variance of model I (eq 12), as if each cycle had a sample of its own"
simulated(7, {"θ̂": hat_0}, unbiased)
simulated(7, {"R̂": three, "σ̂²": spread}, "The averages of eq 17 and eq 18.", {two_samples: {"σ̂²": as_if_two}})
simulated(
    8,
    approximate(tables[7]["R̂"], spread),
    f"The average of eq 11 about the estimate of table 7, with the variance of eq 18, and {rounded}.",
    {two_samples: approximate(tables[7]["R̂"], as_if_two)},
    "table 7",
)
simulated(
    9,
    exact(three, {hat_0: n}, half),
    r"The average of eq 19, with $\alpha/2$ in each tail.",
    {one_sided: exact(three, {hat_0: n}, 1)},
    "eq 19",
)

for number in (2, 3, 5, 6, 8, 9):
    lengths(tables[number])
for number in (1, 4, 7):
    ends = [tables[number + 1][f"{end} {level}"] for end in ("lower", "upper") for level in ("0.90", "0.99")]
    about = f"Each estimate is the centre of its intervals in table {number + 1}."
    paper.cells(f"table {number}, centres", tables[number], {"R̂": Add(*ends) / 4}, about)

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


spreads = spread_one(15, 15), variance(two, hat_0, 11).doit()
estimates = {"θ̂₁": hat_1, "θ̂₂": hat_2, "θ̂₀": hat_0, "R̂ I": one, "R̂ II": two, "σ̂² I": spreads[0], "σ̂² II": spreads[1]}
paper.cells(
    "table 10",
    paper.table("table 10", "table10.csv", "Estimates from the breakdown times."),
    {column: formula.xreplace(fitted) for column, formula in estimates.items()},
    "Eq 7 and eq 12 on the breakdown times.",
)
table = paper.table("table 11", "table11.csv", "Approximate intervals from the breakdown times.")
limits = both_models(approximate(one, spreads[0]), approximate(two, spreads[1]))
paper.cells(
    "table 11", table, {c: f for c, f in limits.items() if c[0] != "D"}, f"Eq 11 on the breakdown times, {rounded}."
)
lengths(table)
sizes = {hat_1: 15, hat_2: 15}, {hat_0: 11}
intervals = both_models(exact(one, sizes[0], half / 2), exact(two, sizes[1], half))
paper.cells(
    "table 12",
    paper.table("table 12", "table12.csv", "Exact intervals from the breakdown times."),
    intervals,
    r"Eq 13 and eq 14 on the breakdown times, with $\alpha/(2m)$ and $\alpha/2$ in each tail.",
    readings={one_sided: both_models(exact(one, sizes[0], 1), exact(two, sizes[1], 1))},
    follows="eq 13, line 2",
)
paper.holds(
    "example 2, true reliability",
    Le(Rational("0.798516"), intervals["upper 0.99"][0], evaluate=False),
    r"For the breakdown times, the reliability of model I is 0.798516. Then it should lie within the corrected 99% "
    r"interval, but that value, like 0.894242 for model II, comes from the $\theta$ of the simulation.",
    sides=("the printed reliability", "the upper end of the interval"),
    guess="that this is not the one sample in a hundred which the interval misses",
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
