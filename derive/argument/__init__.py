"""A document's formula, judged against the facts that bear on it.

meaning -> trials -> judging -> claim. A step about a law goes to `laws`, and a sound formula to `functions`.
"""

from derive.argument.claim import Formula
from derive.argument.functions.results import results

__all__ = ["Formula", "results"]
