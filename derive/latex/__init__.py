"""One formula's LaTeX to SymPy and back. The reader consumes all of its input or refuses with a position.

text -> scanning (tokens) -> statement (members) -> grammar (tree) -> semantics (SymPy)
"""

from derive.latex.clauses import Chain, Clauses, clauses
from derive.latex.editing.edits import edits
from derive.latex.editing.rewriting import Edit
from derive.latex.errors import Foreign, Malformed, Patternless, Unclear, Unreadable
from derive.latex.notation import Guess, Habit, Notation
from derive.latex.printer import to_latex, to_short_latex
from derive.latex.scanning.names import name
from derive.latex.scanning.wrappers import unwrapped
from derive.latex.statement import Member, Statement, parse, read, read_condition, read_expression
from derive.latex.tree import Node

__all__ = [
    "Chain",
    "Clauses",
    "Edit",
    "Foreign",
    "Guess",
    "Habit",
    "Malformed",
    "Member",
    "Node",
    "Notation",
    "Patternless",
    "Statement",
    "Unclear",
    "Unreadable",
    "clauses",
    "edits",
    "name",
    "parse",
    "read",
    "read_condition",
    "read_expression",
    "to_latex",
    "to_short_latex",
    "unwrapped",
]
