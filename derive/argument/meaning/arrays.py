"""The meaning of a tree whose names may be vectors and matrices."""

import re
from functools import lru_cache
from itertools import product

import sympy as sp

from derive.argument.meaning import chance, shapes
from derive.argument.meaning.model import Choices, Model, function, item_of, table_of
from derive.argument.meaning.setting import Setting
from derive.argument.meaning.shapes import Shapes
from derive.latex import Foreign, Guess, Node, Unclear
from derive.latex.semantics.meaning import Meaning
from derive.symbolic.linear import Det, DiagonalSum, Entry, Grid, Inverted, Probe, Times, Transposed
from derive.theory import terms
from derive.theory.facts import Kind

_ENTRIES = sp.Interval(-3, 3)

_SYMMETRIC_BY_CUSTOM = re.compile(r"(?:\\[a-z]+\{)*\\(?:Sigma|Lambda|Omega)\b")


class Arrays(Meaning):
    shapes: Shapes
    setting: Setting
    choices: Choices
    model: Model
    space: chance.Space | None
    varied: set[str]  # the names that something is differentiated by
    points: dict[str, sp.Expr]  # of the formal integrals in scope

    def size(self, node: Node) -> tuple[int, int] | None:
        return self.shapes.sizes.get(id(node))

    def _array(self, node: Node, name: str, size: tuple[int, int], indices: tuple[sp.Expr, ...]) -> sp.Expr:
        if filled := shapes.constant(node):
            cells = product(range(size[0]), range(size[1]))
            return Grid(size[1], *(int(i == j) if filled == "I" else int(filled) for i, j in cells))
        if shapes.is_transposed(node):
            return Transposed(self._grid(name, size[::-1], indices))
        return self._grid(name, size, indices)

    def _grid(self, name: str, size: tuple[int, int], indices: tuple[sp.Expr, ...]) -> sp.Expr:
        kinds, table = self.setting.kinds(name.removesuffix("_")), table_of(f"[{name}]")
        is_square = size[0] == size[1]
        is_symmetric = is_square and (
            Kind.SYMMETRIC in kinds or (self.choices.symmetric and Kind.TRANSPOSED not in kinds)
        )
        if (
            is_square
            and not is_symmetric
            and not self.setting.statement.universal
            and _SYMMETRIC_BY_CUSTOM.match(name)
        ):
            self.guesses.append(Guess(f"${name}$ is taken to be symmetric and positive definite", mild=True))
            is_symmetric = True
        if name in self.points:
            indices = (self.points[name],)
        elif self.space:
            indices = self.space.outcome(name, indices)

        if name in self.varied and not indices:
            grid = Grid(size[1], *(sp.Symbol(f"[{name}]{i}{j}") for i, j in _cells(size)))
            self.model.sets |= dict.fromkeys(grid.args[1:], _ENTRIES)
        else:
            kind = (
                Kind.SYMMETRIC
                if is_symmetric
                else Kind.ORTHOGONAL
                if is_square and Kind.ORTHOGONAL in kinds
                else None
            )
            grid, self.model.sets[table] = _arbitrary(table.name, size, indices, kind), sp.S.Reals
        if not indices:
            self.model.arrays[name] = grid
        return grid

    def _evaluated(self, node: Node) -> sp.Expr:
        if self.size(node) or self.size(node.children[1]):
            raise Foreign("an array that is evaluated at a point", node.span)
        return super()._evaluated(node)

    def _mul(self, node: Node) -> sp.Expr:
        if not any(map(self.size, node.children)):
            return super()._mul(node)
        scale, array, size = sp.S.One, None, (0, 0)
        for factor in node.children:
            value = self.value(factor)
            if not (shape := self.size(factor)):
                scale *= value
            elif array is None:
                array, size = value, shape
            else:
                if size[1] != shape[0]:
                    array, size = linear(Transposed, array), size[::-1]
                array, size = linear(Times, array, value), (size[0], shape[1])
                if size == (1, 1):
                    scale, array = scale * linear(Entry, array, 1, 1), None
        return scale if array is None else scale * array

    def _transposed(self, node: Node) -> sp.Expr:
        value = self.value(node.children[0])
        if not self.size(node) and node.text == "'" and not self.shapes.ranks:
            raise Foreign("a prime whose variable is not shown", node.span)
        return linear(Transposed, value) if self.size(node) else value

    def _power(self, node: Node) -> sp.Expr:
        base, exponent = node.children
        size = self.size(base)
        if exponent.text in terms.TRANSPOSERS and (size or (self.shapes.ranks and base.kind == "group")):
            return linear(Transposed, self.value(base)) if size else self.value(base)
        if not size:
            return super()._power(node)
        array, times = self.value(base), self.value(exponent)
        if size[1] == 1:
            return _squares(array)
        if not times.is_Integer or not 0 < abs(times) < 9:
            raise Foreign("a general power of a matrix", node.span)
        result = array = Inverted(array) if times < 0 else array
        for _ in range(abs(times) - 1):
            result = Times(result, array)
        return result

    def _apply(self, node: Node) -> sp.Expr:
        if node.text == r"\lvert" and (size := self.size(node.children[0])):
            array = self.value(node.children[0])
            return sp.sqrt(_squares(array)) if 1 in size else Det(array)
        return super()._apply(node)

    def _norm(self, node: Node) -> sp.Expr:
        array, size = self.value(node.children[0]), self.size(node.children[0])
        if not size or (node.text != "F" and (node.text or 1 not in size)):
            return function(f"norm {node.text}")(probed(array) if size else array)
        return sp.sqrt(_squares(array))

    def _matrix(self, node: Node) -> sp.Expr:
        entries = [self.value(child) for child in node.children]
        if self.size(node):
            return Grid(int(node.text or 1), *entries)
        raise Foreign("tuples or intervals", node.span)

    _list = _matrix

    def _gradient(self, node: Node) -> sp.Expr:
        return self._slope(node, [shapes.gradient_variable(node)] * int(node.text))

    def _derivative(self, node: Node) -> sp.Expr:
        body, *rest = node.children
        is_plain = all(v.kind == "name" and not self.size(v) and body.mentions(v.text) for v in rest[::2])
        if is_plain and not self.size(body):
            return super()._derivative(node)
        orders = [int(order.text) if order.text.isdigit() else 0 for order in rest[1::2]]
        if not all(0 < order < 5 for order in orders):
            raise Foreign("a derivative of any order", node.span)
        return self._slope(
            node, [v for v, order in zip(rest[::2], orders, strict=True) for _ in range(order)]
        )

    def _slope(self, node: Node, variables: list[Node]) -> sp.Expr:
        """By each entry of an array, by an item of data, or by a square."""
        body, size = node.children[0], self.size(node)
        value = self.value(body)
        slopes = [value] if not self.size(body) else [Entry(value, i, j) for i, j in _cells(size)]
        for variable in variables:
            root = terms.squared(variable)
            by = self.value(
                root or terms.bare(variable if variable.kind != "transposed" else variable.children[0])
            )
            by = by.args[0] if isinstance(by, Transposed) else by
            entries = by.args[1:] if isinstance(by, Grid) else [by]
            if not all(x.is_Symbol or isinstance(x, sp.Indexed) for x in entries):
                raise Foreign("a derivative by a quantity that is defined in other terms", node.span)
            if not value.has(*(x if x.is_Symbol else x.base for x in entries)):
                if value.is_number:
                    return sp.S.Zero
                raise Unclear(f"how its parts depend on ${variable.text}$", body.span)
            slopes = [sp.Derivative(f, x) / (2 * x if root else 1) for f in slopes for x in entries]
        return Grid(size[1], *slopes) if size else slopes[0]


@lru_cache(1024)
def _arbitrary(table: str, size: tuple[int, int], indices: tuple[sp.Expr, ...], kind: Kind | None) -> sp.Expr:
    def entry(i: int, j: int) -> sp.Expr:
        return item_of(table, (*indices, i, j))

    if kind is Kind.SYMMETRIC:  # a dominant diagonal makes it positive definite
        return Grid(size[1], *(entry(min(i, j), max(i, j)) + 3 * size[0] * (i == j) for i, j in _cells(size)))
    if kind is Kind.ORTHOGONAL:  # Cayley's transform of a skew matrix
        plus = Grid(size[1], *(entry(i, j) - entry(j, i) + int(i == j) for i, j in _cells(size)))
        return Times(Transposed(plus), Inverted(plus))
    return Grid(size[1], *(entry(i, j) for i, j in _cells(size)))


def _cells(size: tuple[int, int] | None) -> list[tuple[int, int]]:
    return list(product(range(1, size[0] + 1), range(1, size[1] + 1))) if size else []


def linear(operation: type, *arguments: sp.Expr | int) -> sp.Expr:
    """SymPy cancels A - A to the number 0, which no operation on arrays takes."""
    return sp.S.Zero if sp.S.Zero in arguments else operation(*arguments)


def _squares(array: sp.Expr) -> sp.Expr:
    return linear(DiagonalSum, linear(Times, linear(Transposed, array), array))


def probed(array: sp.Expr) -> sp.Expr:
    """Term by term, so that an equation between arrays can be solved for one of its terms."""

    terms_ = (term.as_coeff_Mul() for term in sp.Add.make_args(array))
    return sp.Add(*(factor * Probe(rest) for factor, rest in terms_ if factor))
