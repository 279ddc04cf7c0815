"""The words for what a formula may be to a law. `judge.quantities` defines each."""

import re

DENSITY, MASS, CDF, SURVIVAL = "density", "mass function", "distribution function", "survival function"
HAZARD, CUMULATIVE_HAZARD, QUANTILE = "hazard rate", "cumulative hazard", "quantile"
JOINT_DENSITY, JOINT_CDF, JOINT_SURVIVAL = (f"joint {name}" for name in (DENSITY, CDF, SURVIVAL))
LIKELIHOOD, LOG_LIKELIHOOD = "likelihood", "log-likelihood"
JOINT = (JOINT_DENSITY, JOINT_CDF, JOINT_SURVIVAL)
FIXING = (DENSITY, MASS, CDF, SURVIVAL, HAZARD, CUMULATIVE_HAZARD, QUANTILE, *JOINT)  # each gives a law

# Each quantity: its other spellings, and what it is for X at the point `@`.
_TABLE = {
    DENSITY: ("pdf, probability density, marginal density, conditional density", r"\frac{d}{d@} P(X \le @)"),
    MASS: ("pmf, mass, probability mass, probability", "P(X = @)"),
    CDF: ("cdf, distribution, cumulative distribution", r"P(X \le @)"),
    SURVIVAL: ("sf, survival, survivor, reliability", "P(X > @)"),
    HAZARD: ("hazard, hrf, failure rate", r"f_X(@) / P(X \ge @)"),
    "reversed hazard rate": ("reversed hazard, reverse hazard, reverse hazard rate", r"f_X(@) / P(X \le @)"),
    CUMULATIVE_HAZARD: ("cumulative hazard rate, integrated hazard", r"-\log P(X > @)"),
    QUANTILE: ("qf, inverse cdf", "F_X^{-1}(@)"),
    "mean residual life": ("mrl, mean excess", r"E[X - @ \mid X > @]"),
    "mean inactivity time": ("mean past life, mean waiting time", r"E[@ - X \mid X \le @]"),
    "moment generating function": ("mgf", "E[e^{@ X}]"),
    "cumulant generating function": ("cgf", r"\log E[e^{@ X}]"),
    "probability generating function": ("pgf", "E[@^{X}]"),
    "characteristic function": ("cf", "E[e^{i @ X}]"),
    "Laplace transform": ("", "E[e^{-@ X}]"),
    "moment": ("moments, raw moment, ordinary moment", "E[X^{@}]"),
    "central moment": ("", "E[(X - E[X])^{@}]"),
    "factorial moment": ("", r"E[X (X - 1) \cdots (X - @ + 1)]"),
    "mean": ("expectation, expected value", "E[X]"),
    "variance": ("", "E[X^2] - E[X]^2"),
    "standard deviation": ("sd", r"\sqrt{E[X^2] - E[X]^2}"),
    "coefficient of variation": ("cv", r"\sqrt{E[X^2] - E[X]^2} / E[X]"),
    "skewness": ("", r"E[(X - E[X])^3] / \text{var}(X)^{3/2}"),
    "kurtosis": ("", r"E[(X - E[X])^4] / \text{var}(X)^2"),
    "excess kurtosis": ("", r"E[(X - E[X])^4] / \text{var}(X)^2 - 3"),
    "median": ("", "F_X^{-1}(1/2)"),
    "mode": ("", r"\arg\max f_X"),
    "entropy": ("shannon entropy", r"-E[\log f_X(X)]"),
    "Rényi entropy": ("renyi entropy", r"\frac{1}{1 - @} \log \int f_X^{@}"),
    "Fisher information": ("information", r"E[(\partial_{@} \log f_X(X))^2]"),
    LIKELIHOOD: ("", r"\prod_i f_X(x_i)"),
    LOG_LIKELIHOOD: ("loglikelihood", r"\sum_i \log f_X(x_i)"),
    JOINT_DENSITY: ("joint pdf", "f_X(x, y)"),
    JOINT_CDF: ("joint cdf", "F_X(x, y)"),
    JOINT_SURVIVAL: ("", r"\bar{F}_X(x, y)"),
    "covariance": ("", r"\text{cov}(X)"),
    "correlation": ("", r"\text{corr}(X)"),
}
NAMES = tuple(_TABLE)


def meaning(name: str, variable: str, point: str) -> str:
    """In LaTeX."""
    usual = (
        "r" if "moment" in name.split()[-1] else "u" if name == QUANTILE else "x" if name in FIXING else "t"
    )
    values = {
        "_X": f"_{{{variable}}}",
        "X": variable if len(variable) < 9 or "," in variable else f"({variable})",
        "@": f"{{{point or usual}}}",
    }
    return re.sub("_X|X|@", lambda found: values[found[0]], _TABLE[name][1])


def _plain(words: str) -> str:
    return re.sub(r"^the | function$", "", " ".join(words.lower().replace("-", " ").split()))


_BY_WORDS = {
    _plain(words): name
    for name, (others, _) in _TABLE.items()
    for words in (name, *others.split(", "))
    if words
}


def called(words: str) -> str:
    """The quantity that these words name; empty if there is none."""
    return _BY_WORDS.get(_plain(words), "")
