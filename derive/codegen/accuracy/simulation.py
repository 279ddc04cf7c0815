"""A program's value in a model of floating point that is the same on every processor.

Each operation is exact, and then rounded to 53 bits. As in the generated code, the exponent has no limit,
except in SciPy's functions.
"""

import operator
import sys
from collections.abc import Callable, Mapping
from typing import Any

from flint import arb, ctx

from derive.codegen.operations import OPERATIONS, nearest, rounded
from derive.codegen.program import REDUCTIONS, Node, helper_program

Values = Mapping[str, Any]

ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "neg": operator.neg,
}
LOGIC: dict[str, Callable[..., Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "&": operator.and_,
    "|": operator.or_,
}
_POLES = {"log": 0, "Log1p": -1}


def simulator(values: Values) -> Callable[[Node], float]:
    """For programs without operators, at one point. What they have in common is computed once."""
    run = _Run({name: tuple(map(arb, x)) if isinstance(x, tuple) else arb(x) for name, x in values.items()})

    def simulate(program: Node) -> float:
        with ctx.workprec(120):
            return float(run.value(program))

    return simulate


class _Run:
    def __init__(self, values: Values) -> None:
        self.values = values
        self.known: dict[Node, Any] = {}

    def value(self, node: Node) -> Any:
        if (found := self.known.get(node)) is None:
            found = self.known[node] = self.compute(node)
        return found

    def compute(self, node: Node) -> Any:
        kind = node.kind
        if kind in ("name", "item"):
            return self.values[node.label]
        if kind == "number":
            return arb(node.label)
        if kind in ("first", "last"):
            return self.values[node.label][-(kind == "last")]
        if kind == "position":
            return self.values[kind]
        if kind == "size":
            return arb(len(self.values[node.label]))
        if kind == "where":
            return self.value(node.args[1 if self.value(node.args[0]) else 2])
        if kind in REDUCTIONS:
            return self.reduced(node)
        args = [self.value(arg) for arg in node.args]
        if kind == "helper":
            return _Run(dict(zip(node.label.parameters, args, strict=True))).value(helper_program(node.label))
        if kind in LOGIC:
            return LOGIC[kind](*args)
        if kind == "**":
            return _power(*args)
        if kind == "/" and args[1] == 0:
            return args[0].sgn() * arb.pos_inf()
        if kind in _POLES and args[0] == _POLES[kind]:
            return arb.neg_inf()
        if kind in ARITHMETIC:
            return nearest(ARITHMETIC[kind](*args))
        if OPERATIONS[kind].source.startswith(("special.", "_functions.")):
            return arb(float(rounded(OPERATIONS[kind], *map(_finite_float, args))))
        return rounded(OPERATIONS[kind], *args)

    def reduced(self, node: Node) -> arb:
        (body,) = node.args
        samples = sorted(_samples(body))
        # An inner reduction, or a size, is about the whole sample.
        whole = {
            part: self.value(part)
            for part in body.parts
            if part.kind in ("first", "last", "size", *REDUCTIONS)
        }
        total = arb(node.kind == "product")
        for n, row in enumerate(zip(*(self.values[name] for name in samples), strict=True)):
            run = _Run({**self.values, **dict(zip(samples, row, strict=True)), "position": arb(n)})
            run.known |= whole
            total = nearest(total + run.value(body) if node.kind == "sum" else total * run.value(body))
        return total


def _samples(node: Node) -> set[str]:
    """The samples whose items the node runs over."""
    if node.kind == "item":
        return {node.label}
    return set() if node.kind in REDUCTIONS else set().union(*map(_samples, node.args))


def _finite_float(x: arb) -> arb:
    return arb(min(max(float(x), -sys.float_info.max), sys.float_info.max))


def _power(base: arb, exponent: arb) -> arb:
    if exponent == 2:
        return nearest(base * base)
    if base > 0 and not abs(logarithm := (exponent * base.log()).mid()) < 1e6:
        return rounded(OPERATIONS["exp"], logarithm)
    return nearest(base**exponent)
