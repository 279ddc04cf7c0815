"""A program's value as the generated function will find it: by NumPy, SciPy and the runtime."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import special

from derive.codegen.accuracy.simulation import ARITHMETIC, LOGIC, Values
from derive.codegen.operations import OPERATIONS
from derive.codegen.program import OPERATORS, REDUCTIONS, Node, helper_program
from derive.codegen.runtime import _apply, _careful, _functions, _quadrature, _series, _solver

_MODULES = {"np": np, "special": special} | {
    module.__name__.rpartition(".")[2]: module
    for module in (_apply, _careful, _functions, _quadrature, _series, _solver)
}
_OF_A_SAMPLE: dict[str, Callable[[Any], Any]] = {
    "item": lambda items: items,
    "size": len,
    "first": lambda items: items[0],
    "last": lambda items: items[-1],
    "position": _apply.positions,
}


def execute(program: Node, values: Values, careful: bool) -> tuple[float, bool]:
    """The value, and whether it came with a warning."""
    arguments = [_apply.Sample(np.array(x)) if isinstance(x, tuple) else np.array(x) for x in values.values()]
    formula = _function([program], [Node("name", label=name) for name in values])
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        return float(_apply.value(formula, *arguments, careful=careful)), bool(raised)


def _function(outputs: Sequence[Node], parameters: Sequence[Node]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        known = dict(zip(parameters, arguments, strict=True))
        values = tuple(_value(output, known) for output in outputs)
        return values if len(values) > 1 else values[0]

    return call


def _value(node: Node, known: dict[Node, Any]) -> Any:
    if node not in known:
        known[node] = _computed(node, known)
    return known[node]


def _computed(node: Node, known: dict[Node, Any]) -> Any:
    kind = node.kind
    if kind == "number":
        return node.label
    if kind in _OF_A_SAMPLE:
        return _OF_A_SAMPLE[kind](known[Node("name", label=node.label)])
    args = [_value(part, known) for part in node.inputs]
    if kind in OPERATORS:
        are_samples = (*[False] * len(node.ends), *node.parameters.values())
        passed = (
            _apply.Sample(x) if is_sample else x for x, is_sample in zip(args, are_samples, strict=True)
        )
        inner = _function(node.bodies, [Node("name", label=node.label), *node.parameters])
        return _named(OPERATORS[kind])(inner, *passed)
    if kind in REDUCTIONS:
        return _named(REDUCTIONS[kind])(*args, axis=0)
    if kind == "helper":
        names = [Node("name", label=name) for name in node.label.parameters]
        return _function([helper_program(node.label)], names)(*args)
    plain = (ARITHMETIC | LOGIC | {"where": np.where}).get(kind)
    return (plain or _named(OPERATIONS[kind].source))(*args)


def _named(source: str) -> Callable[..., Any]:
    module, name = source.split(".")
    return getattr(_MODULES[module], name)
