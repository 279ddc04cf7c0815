"""A formula of a document, judged from its text alone."""

from derive.verify.formula.claim import Formula

__all__ = ["Formula"]
