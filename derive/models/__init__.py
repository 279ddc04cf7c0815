"""Distributions, copulas and definitions, in SymPy and unevaluated. They know of no paper."""

from derive.models.copulas import (
    ali_mikhail_haq,
    conditional,
    fgm,
    huang_kotz,
    lai_xie,
    lower_frechet,
    upper_frechet,
)
from derive.models.inference import SampleSum, divergence, likelihood, log_likelihood
from derive.models.laws import Cauchy, Exponential, Gamma, Law, Lognormal, Normal, Uniform, Weibull, poisson
from derive.models.reliability import comonotone, countermonotone, dependence_bounds, failure, reliability
from derive.symbolic.special import GammaP, GammaQuantile, Infimum, Phi, PhiInverse, Root, Supremum

__all__ = [
    "Cauchy",
    "Exponential",
    "Gamma",
    "GammaP",
    "GammaQuantile",
    "Infimum",
    "Law",
    "Lognormal",
    "Normal",
    "Phi",
    "PhiInverse",
    "Root",
    "SampleSum",
    "Supremum",
    "Uniform",
    "Weibull",
    "ali_mikhail_haq",
    "comonotone",
    "conditional",
    "countermonotone",
    "dependence_bounds",
    "divergence",
    "failure",
    "fgm",
    "huang_kotz",
    "lai_xie",
    "likelihood",
    "log_likelihood",
    "lower_frechet",
    "poisson",
    "reliability",
    "upper_frechet",
]
