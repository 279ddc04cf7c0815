"""A chain of k links under m cycles of a known stress."""

from derive import Paper

paper = Paper(
    "shawky",
    "Reliability of a series chain for time dependent stress-strength models of Weibull distribution",
    "A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324",
)
paper.include("notation", "chain", "intervals", "examples", "code", "figures")
