"""LaTeX to the MathML that browsers draw, with marked spans and with places to break a line.

A converter that knows no source positions could do neither. Whatever the text, only escaped characters
and the elements named in this package come out.
"""

from derive.report.page.mathml.lines import display, excerpt, inline
from derive.report.page.mathml.text import prose

__all__ = ["display", "excerpt", "inline", "prose"]
