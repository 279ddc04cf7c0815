"""The syntax tree."""

from collections.abc import Iterator
from dataclasses import dataclass

from derive.latex.errors import Span


@dataclass(frozen=True, slots=True)
class Node:
    """A piece of a formula, and the characters that it was read from.

    kind        text              children
    number      its digits
    name        canonical name
    indexed     canonical name    the name without its subscript, then the indices
    phrase      key in the table
    add, mul    a product's signs terms, factors
    sign        + - \\pm or \\mp   operand
    dots                          stands for terms of its `add`, or factors of its `mul`
    over                          divisor: a factor that follows a slash
    frac, power                   numerator and denominator; base and exponent
    group       opening bracket   content
    call        canonical name    arguments of a declared or unknown function
    apply       key in FUNCTIONS  arguments of a built-in function
    derived                       call or apply, order: f'(x)
    derivative                    body, then a variable and an order for each differential
    integral                      integrand, what follows the d, then both limits or none
    operator    its command       body, variable, lower and upper limit: sum, product, sup, inf
    limit       +, - or +-        body, variable, point
    evaluated   ] or |            body, variable or `blank`, one point or two
    cases                         value and condition, in turn

    The informal habit adds `differential`, `transposed`, `norm`, `matrix`, `list`, `gradient`, `given`
    and `array product`. Conditions add `relation`, `and`, `or`, `not`, `otherwise` and `in`, and the
    sets `numbers`, `interval`, `finite`, `progression`, `union` and `without`.
    """

    kind: str
    start: int
    end: int
    children: tuple["Node", ...] = ()
    text: str = ""

    @property
    def span(self) -> Span:
        return self.start, self.end

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def free_names(self) -> set[str]:
        if self.kind == "name":
            return {self.text}
        parts = [child.free_names() for child in self.children[self.kind == "indexed" :]]
        if self.kind in ("operator", "limit") or (self.kind == "integral" and len(parts) > 2):
            return (parts[0] - parts[1]).union(*parts[2:])
        return set().union(*parts)

    def mentions(self, name: str) -> bool:
        return any(node.kind == "name" and node.text == name for node in self.walk())


def joined(kind: str, parts: list[Node], text: str = "") -> Node:
    return parts[0] if len(parts) == 1 else Node(kind, parts[0].start, parts[-1].end, tuple(parts), text)


def implied(digits: str, at: int) -> Node:
    """A number that is understood but not printed, such as the 1 of `\\int dx`."""
    return Node("number", at, at, text=digits)
