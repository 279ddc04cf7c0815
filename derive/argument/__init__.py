"""A document's formula, judged against the facts that bear on it.

`verdicts` holds the one table that says why a step gets its verdict. The rest supplies its entries:

setting         the facts of a statement, parsed
expansion       definitions, put into a tree
ranks           which names are vectors and matrices
shapes          their sizes
arrays          their algebra
model           what an interpretation takes for granted, and needs of a world
chance          E, Var and Cov on a small sample space
interpretation  a tree to SymPy, with all of those
sides           two members, ready for comparison
reading         all of that, for one way to read a step
readings        the ways to read a step: notation, customs and premises
worlds          the values that its symbols may take
examples        what stands in for an arbitrary function
trial           whether the sides agree in those worlds
rounding        the same for printed decimals
link            one step, under each reading
mending         the small edit that makes it hold
case            what is so of a step that fails
evidence        whether an edit mends it beyond chance
doubts          its excuses, and the guesses that a flag would rest on
judgement       a link to its `outcome`
laws            a step against a law, and a law by itself
orders          inequalities
indices         sums whose index is at fault
pieces          results that are several things
steps           a chain, and which of its members is to blame
wording         a fact as prose
grounds         what a finding rests on, in words
claim           the finding
results         its named quantities, for code, with their `naming` and their `ranges`
"""

from derive.argument.claim import Formula
from derive.argument.results import results

__all__ = ["Formula", "results"]
