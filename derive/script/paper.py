"""The object that an audit script writes to."""

from derive.script.figures import Figures
from derive.script.formulas import Formulas
from derive.script.results import Results
from derive.script.statistics import Statistics
from derive.script.tables import Tables


class Paper(Formulas, Tables, Statistics, Results, Figures):
    """A paper under audit: its notation, its claims, and the results that go into code."""
