"""Small arrays over the numbers of any back end, and tables of data without an end."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from derive.witnesses.numerics.errors import Imprecise, Undefined
from derive.witnesses.numerics.scalars import Number, integer, radius, size


@dataclass(frozen=True)
class Table:
    """Unrelated rationals between two bounds, one for each tuple of indices."""

    seed: int
    low: int
    high: int
    denominator: int = 1

    def item(self, *indices: int) -> tuple[int, int]:
        """Its numerator and denominator. Only a table of whole numbers reaches its bounds, or 0."""
        noise = zlib.crc32(repr((self.seed, indices)).encode()) * 2654435761 % 2**32 >> 8
        width, whole = (self.high - self.low) * self.denominator, self.denominator == 1
        top = self.low * self.denominator + (noise % (width + 1) if whole else 1 + noise % (width - 1))
        return top + (not whole and top == 0), self.denominator


class Array:
    def __init__(self, rows: list[list[Number]]) -> None:
        self.rows = rows

    def __add__(self, other: Number) -> "Array":
        if not isinstance(other, Array):  # the 0 that a sum starts from
            return self
        return _entrywise(lambda x, y: x + y, self, other)

    def __mul__(self, factor: Number) -> "Array":
        return Array([[x * factor for x in row] for row in self.rows])

    __radd__ = __add__
    __rmul__ = __mul__


def _entrywise(operation: Callable[[Number, Number], Number], a: Array, b: Array) -> Array:
    if len(a.rows) != len(b.rows):
        raise Undefined("the shapes do not fit")
    return Array([list(map(operation, *pair)) for pair in zip(a.rows, b.rows, strict=True)])


def _for_arrays(operation: Callable[..., Number]) -> Callable[..., Number]:
    def call(*args: Number) -> Number:
        if not isinstance(args[0], Array):
            raise Undefined("a sum of arrays is empty")
        try:
            return operation(*args)
        except ValueError as error:  # as an edit of a formula may leave them
            raise Undefined("the shapes do not fit") from error

    return call


def _grid(columns: Number, *entries: Number) -> Array:
    width = integer(columns, "a number of columns")
    return Array([list(entries[at : at + width]) for at in range(0, len(entries), width)])


def _dot(a: Array, b: Array) -> Array:
    columns = _for_arrays(_transpose)(b).rows
    return Array([[sum(x * y for x, y in zip(r, c, strict=True)) for c in columns] for r in a.rows])


def _kronecker(a: Array, b: Array) -> Array:
    return Array([[x * y for x, y in product(*rows)] for rows in product(a.rows, b.rows)])


def _transpose(a: Array) -> Array:
    return Array([list(column) for column in zip(*a.rows, strict=True)])


def _eliminated(a: Array) -> tuple[Number, Array | None]:
    """The determinant and the inverse, by Gauss and Jordan."""
    count, zero = len(a.rows), 0 * a.rows[0][0]
    determinant = zero + 1
    rows = [[*row, *(zero + int(j == i) for j in range(count))] for i, row in enumerate(a.rows)]
    largest = max(size(x) for row in a.rows for x in row)
    for i in range(count):
        best = max(range(i, count), key=lambda k: size(rows[k][i]))
        pivot = rows[best][i]
        if pivot == 0 or (type(pivot) in (float, complex) and abs(pivot) < 1e-11 * largest):
            return 0 * pivot, None
        if size(pivot) <= 2 * radius(pivot):
            raise Imprecise("cannot tell whether a matrix is singular")
        rows[best], rows[i] = rows[i], [x / pivot for x in rows[best]]
        determinant *= pivot if best == i else -pivot
        for k, row in enumerate(rows):
            if k != i:
                rows[k] = [x - row[i] * y for x, y in zip(row, rows[i], strict=True)]
    return determinant, Array([row[count:] for row in rows])


def _inverse(a: Array) -> Array:
    if (inverse := _eliminated(a)[1]) is None:
        raise Undefined("a matrix is singular")
    return inverse


def _entry(a: Array, row: Number, column: Number) -> Number:
    i, j = integer(row, "an index"), integer(column, "an index")
    if not (0 < i <= len(a.rows) and 0 < j <= len(a.rows[0])):
        raise Undefined(f"an array has no entry ({i}, {j})")
    return a.rows[i - 1][j - 1]


def _probe(a: Array) -> Number:
    return sum(x * (3 + 7 ** (n + 1) % 101) for n, x in enumerate(x for row in a.rows for x in row))


_TAKING_ARRAYS: dict[str, Callable[..., Number]] = {
    "Times": _dot,
    "Kronecker": _kronecker,
    "Hadamard": lambda a, b: _entrywise(lambda x, y: x * y, a, b),
    "Transposed": _transpose,
    "Inverted": _inverse,
    "Det": lambda a: _eliminated(a)[0],
    "DiagonalSum": lambda a: sum(row[i] for i, row in enumerate(a.rows)),
    "Entry": _entry,
    "Probe": _probe,
}
OPERATIONS = {"Grid": _grid} | {name: _for_arrays(operation) for name, operation in _TAKING_ARRAYS.items()}
