"""A formula of a document, judged from its text alone.

Any plausible reading and domain may show that a step holds. To be flagged, it must fail on all of them,
and be plainly meant as an identity.

setting       what surrounds the formula: conditions and words
definitions   what the document says that a name stands for
readings      the ways to read a chain's members
sides         two members, made ready for comparison
expectations  E, Var and Cov, spelled out
domains       where a step may be meant to hold
trial         whether it does
link          one step, under each reading
rounding      steps with printed decimals
liberties     mismatches that authors allow themselves
intent        whether a step that fails is an error
mending       the edit that makes it hold
chain         all the steps of a chain, and which member is to blame
claim         the finding
"""

from derive.verify.formula.claim import Formula

__all__ = ["Formula"]
