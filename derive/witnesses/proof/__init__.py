"""Exact arguments, by targeted rules whose preconditions are checked, and never by `simplify`.

signs      what the domain implies about the sign of an expression
algebra    whether an expression without operators is zero
tidying    the form that a reader is shown
angles     the same for a sum of arctangents
integrals, sums, extrema   closed forms, each by a named rule
reduction  the operators of an expression, removed from the inside out
argument   the proof of a relation, case by case
"""

from derive.witnesses.proof.argument import closed_form, prove
from derive.witnesses.proof.reduction import Move

__all__ = ["Move", "closed_form", "prove"]
