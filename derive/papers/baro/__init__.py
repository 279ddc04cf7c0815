"""A survey of stress-strength models. Its X is now the stress and now the strength."""

from derive import Paper

paper = Paper(
    "baro",
    "Stress/strength models to estimate systems reliability R(t) = P(x < y)",
    "M. Baro-Tijerina and G. Duran-Medrano",
)
paper.include("exponential", "normal", "weibull", "code", "estimates", "figures")
