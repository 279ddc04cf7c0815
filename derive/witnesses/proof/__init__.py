"""Exact arguments, by targeted rules whose preconditions are checked, and never by `simplify`.

signs      what the domain implies about the sign of an expression
algebra    whether an expression without operators is zero
tidying    the form that a reader is shown
angles     the same for a sum of arctangents
integrals, sums, extrema, roots   closed forms, each by a named rule
reduction  the operators of an expression, removed from the inside out
gathering  the integrals that stay, under one sign
cases, polyhedra   a relation, case by case
tactics    the ways to a relation, each with its words
argument   the proof of a relation
"""

from derive.witnesses.proof.argument import Proof, closed_form, prove
from derive.witnesses.proof.reduction import Move

__all__ = ["Move", "Proof", "closed_form", "prove"]
