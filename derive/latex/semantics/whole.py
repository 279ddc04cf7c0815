"""What the meanings of dots and of conditions need from that of the whole formula."""

from contextlib import AbstractContextManager
from typing import Protocol

import sympy as sp

from derive.latex.notation import Guess, Notation
from derive.latex.tree import Node


class Whole(Protocol):
    notation: Notation
    guesses: list[Guess]

    def value(self, node: Node) -> sp.Expr: ...

    def condition(self, node: Node) -> sp.Basic: ...

    def binding(self, *names: str) -> AbstractContextManager[None]: ...

    def in_scope(self, definition: sp.Basic) -> sp.Basic: ...

    def filled(self, pattern: Node, rules: dict) -> sp.Expr: ...
