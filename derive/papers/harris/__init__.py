"""A rare flaw in the strength X defeats the normal model. Y is the stress."""

from derive import Paper

paper = Paper(
    "harris",
    "A note on a difficulty inherent in estimating reliability from stress-strength relationships",
    "B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)",
)
paper.include("flaws", "code", "figures")
