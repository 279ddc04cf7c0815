"""The words that are understood: each is read by `phrases`, or changes nothing in a formula beside it.

Any other word may deny a formula, or narrow or widen its range. The list is closed: a word that might do
so does not belong here, however common it is.
"""

import re

_GRAMMAR = """
a an the this that these those it its their our we us one you i e g is are be been being was were has have
had can may will do does and or of to in on at by for from with as into over which where here there then so
also again now next first second third last above below following previous same both two each every all any
arbitrary always if when whenever such given let since because thus hence therefore finally consequently
namely indeed similarly likewise moreover furthermore further clearly easily simply just directly
respectively together well known example instance case particular general side left right hand
"""
_ARGUMENT = """
apply applies applied assume become calculate calculation check combine compute conclude consider corollary
define definition denote derivation derive eq eqn eqs equal equality equation equivalent equivalently
evaluate expand expansion express expression fact find follow form formula found get give hold identity imply
implies inequality know lead lemma note observe obtain proof proposition prove put read rearrange recall
reduce relation remark result rewrite rule satisfy satisfies see show shown simplify simplifies solution
state step substitute substitution suppose take term theorem true use value verify write written yield
"""
_MATHEMATICS = """
real positive negative nonnegative non nonzero integer natural whole complex even odd number constant scalar
vector matrix matrices size square symmetric invertible function differentiable continuous smooth
sum series product integral integrate integration part derivative differentiate differentiation chain limit
factor multiply divide add subtract power logarithm log exponential binomial geometric algebra area
difference interval variable parameter
"""
_CHANCE = """
random independent distribution distributed law probability density mass cumulative survival hazard rate
reliability lifetime mean expectation expected variance covariance standard deviation median mode moment
generating quantile skewness kurtosis entropy likelihood shape scale location sample minimum maximum
failure pdf cdf pmf mgf normal gamma poisson
"""
_KNOWN = frozenset(f"{_GRAMMAR} {_ARGUMENT} {_MATHEMATICS} {_CHANCE}".split())
_NO_PROSE = re.compile(r"§[^()\s]+|@[\w:-]+|<!--.*?-->|\b\d\w*")
_ENDING = re.compile(r"(?:s|es|d|ed|ing|ting|ly)\Z")


def unknown(text: str) -> list[str]:
    """The other words of a text, each once."""
    words = re.findall(r"[^\W\d_]+(?:['’]t)?", re.sub(r"['’]s\b", "", _NO_PROSE.sub(" ", text)))
    return [word for word in dict.fromkeys(words) if not _is_known(word.lower())]


def _is_known(word: str) -> bool:
    stems = (word[:n] for n in range(3, len(word)) if _ENDING.match(word, n))
    return word in _KNOWN or any(stem in _KNOWN or stem + "e" in _KNOWN for stem in stems)
