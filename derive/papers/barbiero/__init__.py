"""Reliability when stress X and strength Y are dependent."""

from derive import Paper

paper = Paper(
    "barbiero",
    "Assessing how the dependence structure affects the reliability parameter of the strength-stress model",
    "A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia",
)
paper.include("copulas", "bounds", "code", "figures")
