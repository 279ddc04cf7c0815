"""Designs that withstand the largest stress of the past. S is stress and R is strength."""

from derive import Paper

paper = Paper(
    "dargahi",
    "Stress-strength reliability for designs based on large historic values of stress",
    "G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992) 43–53",
)
paper.include("designs", "inference", "example", "code", "figures")
