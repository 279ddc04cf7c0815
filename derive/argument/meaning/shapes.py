"""The shapes of trees whose names have ranks. Only what the formula forces to be square is."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from itertools import count

from derive.argument.meaning.setting import Setting
from derive.latex import Foreign, Node
from derive.theory import terms
from derive.theory.facts import Kind, Standing

_IDENTITY = re.compile(r"(?:\\(?:mathbf|boldsymbol|mathbb)\{I\}|I)(?:_\{?([2-9dkmnpqrKMN])\}?)?")
_FILLED = re.compile(r"\\(?:mathbf|boldsymbol|mathbb)\{([01])\}(?:_\{?([2-9a-zA-Z])\}?|_\{.*\})?")
_OF_SQUARE = re.compile(r"\\text\{(det|[tT]r|trace)\}")

Dimension = str | int  # a name, or a variable that stands for some size. The size 1 is "1".
Shape = tuple[Dimension, Dimension] | None  # None for a number


class Rank(Enum):
    SCALAR = auto()
    VECTOR = auto()
    ROW = auto()
    MATRIX = auto()


class Misfit(Exception):
    """The shapes of two parts do not fit. The message is prose."""

    def __init__(self, says: str, node: Node | None = None, declared: bool = False) -> None:
        super().__init__(says)
        self.node, self.declared = node, declared


def name_of(node: Node) -> str:
    """The array that a symbol stands for, transposed or not. The items of a family share one shape."""
    name = terms.family(node) + "_" if node.kind == "indexed" else terms.unmarked(node.text)
    return name.replace("'", "")


def is_transposed(node: Node) -> bool:
    return (terms.unmarked(node.text) != node.text) != ("'" in node.text)


def is_of_square(node: Node) -> bool:
    return node.kind == "call" and len(node.children) == 1 and bool(_OF_SQUARE.fullmatch(node.text))


@dataclass(frozen=True)
class Shapes:
    ranks: Mapping[str, Rank]
    sizes: Mapping[int, tuple[int, int]]  # of the nodes that are arrays, by their id
    entries: Mapping[
        int, tuple[str, tuple[int, int]]
    ]  # the items that are entries: of which array, of what size
    counts: Mapping[str, int]  # the names that are sizes


SCALARS = Shapes({}, {}, {}, {})


def constant(node: Node) -> str:
    """I, 0 or 1, if the node is the identity matrix, or a vector of zeros or of ones."""
    name = terms.unmarked(node.text).replace("'", "")
    filled = _FILLED.fullmatch(name) if terms.is_symbol(node) else None
    return filled[1] if filled else "I" * bool(node.kind == "name" and _IDENTITY.fullmatch(name))


class Fit:
    """The shapes of trees under one assignment of ranks, by unification."""

    def __init__(self, ranks: Mapping[str, Rank], setting: Setting) -> None:
        self.ranks, self.setting = ranks, setting
        self.parent: dict[Dimension, Dimension] = {}
        self.declared: set[Dimension] = set()
        self.named: dict[str, Shape] = {}
        self.nodes: dict[int, tuple[Dimension, Dimension]] = {}
        self.entries: dict[int, str] = {}
        self.limits: dict[str, Node] = {}  # of the indices in scope
        self._fresh = count()

    def find(self, d: Dimension) -> Dimension:
        while d in self.parent:
            d = self.parent[d]
        return d

    def unify(self, a: Dimension, b: Dimension, node: Node) -> None:
        a, b = sorted(
            (self.find(a), self.find(b)), key=lambda d: (d not in self.declared, isinstance(d, int))
        )
        if a == b:
            return
        if (
            "1" in (a, b)
            or {a, b} <= self.declared
            or (str(a).isdigit() and str(b).isdigit() and isinstance(b, str) and isinstance(a, str))
        ):
            is_named = {a, b} <= self.declared
            raise Misfit(
                f"a size ${a}$ meets a size ${b}$" if is_named else "a row meets a column", node, is_named
            )
        self.parent[b] = a

    def same(self, a: Shape, b: Shape, node: Node, other: Node | None = None) -> Shape:
        if any(part and terms.bare(part).text == "0" for part in (node, other)):
            return a or b
        if bool(a) != bool(b):
            raise Misfit("a number meets an array", node)
        for x, y in zip(a or (), b or (), strict=True):
            self.unify(x, y, node)
        return a

    def shape(self, node: Node) -> Shape:
        rule = getattr(self, "_" + node.kind.replace(" ", "_"), self._scalar)
        if (found := rule(node)) and all(self.find(d) == "1" for d in found):
            found = None
        if found:
            self.same(self.nodes.setdefault(id(node), found), found, node)
        return found

    def _scalar(self, node: Node) -> Shape:
        for child in node.children:
            if self.shape(child):
                raise Misfit("an array stands where a number is needed", child)
        return None

    def _array(self, name: str, rank: Rank, node: Node) -> Shape:
        if name not in self.named:
            kinds = self.setting.kinds(name.removesuffix("_") + "_i" * name.endswith("_"))
            fact = kinds.get(Kind.MATRIX) or kinds.get(Kind.VECTOR)
            size: list[Dimension] = ["".join(d.split()) for d in fact.parts[1:]] if fact else []
            self.declared.update(size if fact and fact.standing is not Standing.GUESSED else ())
            rows, columns = size or (next(self._fresh), next(self._fresh))
            shapes = {Rank.VECTOR: (rows, "1"), Rank.ROW: ("1", columns), Rank.MATRIX: (rows, columns)}
            self.named[name] = shapes.get(rank)
            if rank is Rank.MATRIX and kinds.keys() & {Kind.SYMMETRIC, Kind.ORTHOGONAL}:
                self.unify(rows, columns, node)
        return self.named[name]

    def _name(self, node: Node) -> Shape:
        name = name_of(node)
        if kind := constant(node):
            label = (_IDENTITY if kind == "I" else _FILLED).fullmatch(name)
            rows = (label and label.groups()[-1]) or next(self._fresh)
            found: Shape = rows, rows if self.ranks[name] is Rank.MATRIX else "1"
        else:
            found = self._array(name, self.ranks.get(name, Rank.SCALAR), node)
        if found is None and terms.unmarked(node.text) != node.text:
            raise Misfit("a number is transposed", node)
        return found and (found[::-1] if is_transposed(node) else found)

    def _indexed(self, node: Node) -> Shape:
        family, indices = terms.family(node), node.children[1:]
        wanted = (Rank.VECTOR, Rank.MATRIX)[len(indices) > 1]
        wholes = (
            family,
            rf"\mathbf{{{family}}}",
            rf"\boldsymbol{{{family}}}",
            family.upper() * (len(indices) > 1),
        )
        whole = next((name for name in wholes if self.ranks.get(name) is wanted), None)
        if whole is None or len(indices) > 2 or self.ranks[name_of(node)] is not Rank.SCALAR:
            return self._name(node)
        for index, dimension in zip(indices, self._array(whole, wanted, node) or (), strict=False):
            if (limit := self.limits.get(index.text)) and limit.kind in ("name", "number"):
                self.unify(dimension, limit.text, node)
        self.entries[id(node)] = whole
        return None

    def _group(self, node: Node) -> Shape:
        return self.shape(node.children[0])

    _sign = _given = _guarded = _differential = _group

    def _add(self, node: Node) -> Shape:
        first, *rest = (child for child in node.children if child.kind != "dots")
        found = self.shape(first)
        for term in rest:
            found = self.same(found, self.shape(term), term)
        return found

    def _mul(self, node: Node) -> Shape:
        found: Shape = None
        for factor in node.children:
            if not (shape := self.shape(factor)):
                continue
            if found and self.find(found[1]) == "1" == self.find(shape[1]) and node.text:
                if r"\times" in node.text:
                    raise Foreign("cross products", node.span)
                found = "1", found[0]  # an inner product
            if found:
                self.unify(found[1], shape[0], factor)
            found = (found[0], shape[1]) if found else shape
            found = None if all(self.find(d) == "1" for d in found) else found
        return found

    def _frac(self, node: Node) -> Shape:
        if self.shape(node.children[1]):
            raise Misfit("it divides by an array", node.children[1])
        return self.shape(node.children[0])

    def _transposed(self, node: Node) -> Shape:
        found = self.shape(node.children[0])
        return found and found[::-1]

    def _power(self, node: Node) -> Shape:
        base, exponent = node.children
        found = self.shape(base)
        if exponent.text in terms.TRANSPOSERS and (found or base.kind == "group"):
            return found and found[::-1]
        if self.shape(exponent):
            raise Foreign("the exponential of a matrix", node.span)
        if found and exponent.text == "2" and self.find(found[1]) == "1":
            return None
        if found:
            self.unify(*found, node)
        return found

    def _apply(self, node: Node) -> Shape:
        if node.text != r"\lvert":
            return self._scalar(node)
        if (found := self.shape(node.children[0])) and "1" not in map(self.find, found):
            self.unify(*found, node)
        return None

    def _norm(self, node: Node) -> Shape:
        self.shape(node.children[0])
        return None

    def _call(self, node: Node) -> Shape:
        shapes = [self.shape(child) for child in node.children]
        first, last = (
            shapes[0],
            shapes[1] if node.children[1:] and node.children[1].kind != "given" else shapes[0],
        )
        if is_of_square(node) and first:
            self.unify(*first, node)
        if moment := terms.moment(node):
            return (
                first
                if moment == "E" or not (first or last)
                else (first[0] if first else "1", last[0] if last else "1")
            )
        return None

    def _relation(self, node: Node) -> Shape:
        left, right = node.children
        self.same(self.shape(left), self.shape(right), right)
        return None

    def _operator(self, node: Node) -> Shape:
        body, variable, *limits = node.children
        if any(map(self.shape, limits)) or self.ranks.get(variable.text, Rank.SCALAR) is not Rank.SCALAR:
            raise Misfit("an array stands where a number is needed", variable)
        self.limits[variable.text] = limits[-1]
        if (found := self.shape(body)) and node.text != r"\sum":
            raise Foreign("a product or a limit of matrices", node.span)
        return found

    def _integral(self, node: Node) -> Shape:
        self.shape(node.children[1])
        return self.shape(node.children[0])

    def _evaluated(self, node: Node) -> Shape:
        body, variable, *points = node.children
        for point in points:
            self.same(self.shape(variable), self.shape(point), point)
        return self.shape(body)

    def _derivative(self, node: Node) -> Shape:
        body, *rest = node.children
        orders = [int(order.text) if order.text.isdigit() else 1 for order in rest[1::2]]
        variables = [
            self.shape(variable) for variable, n in zip(rest[::2], orders, strict=True) for _ in range(n)
        ]
        return self._slope(self.shape(body), [shape for shape in variables if shape], node)

    def _gradient(self, node: Node) -> Shape:
        shape = self.shape(gradient_variable(node))
        return self._slope(self.shape(node.children[0]), [shape] * int(node.text) if shape else [], node)

    def _slope(self, body: Shape, variables: list[tuple[Dimension, Dimension]], node: Node) -> Shape:
        lengths = [next(d for d in shape if self.find(d) != "1") for shape in variables]
        if not variables:
            return body
        if body or len(variables) > 2 or (len(variables) == 2 and "1" not in map(self.find, variables[0])):
            raise Foreign("the derivative of an array by an array, whose layout is a convention", node.span)
        return variables[0] if len(variables) == 1 else (lengths[0], lengths[1])

    def _matrix(self, node: Node) -> Shape:
        if any([self.shape(child) for child in node.children]):  # noqa: C419 (each is visited)
            raise Foreign("a block matrix", node.span)
        return str(len(node.children) // int(node.text)), node.text

    def _list(self, node: Node) -> Shape:
        if any([self.shape(child) for child in node.children]):  # noqa: C419
            raise Foreign("a list of arrays", node.span)
        return str(len(node.children)), "1"

    def _array_product(self, node: Node) -> Shape:
        a, b = map(self.shape, node.children)
        if not a or not b:
            raise Misfit("a number stands where an array is needed", node)
        if node.text == r"\odot":
            return self.same(a, b, node)
        raise Foreign("tensor products", node.span)

    def sized(self, wide: bool) -> Shapes:
        """Sizes that are not tied differ. A matrix has more rows than columns, unless it is to be `wide`."""
        shapes = [shape for shape in (*self.named.values(), *self.nodes.values()) if shape]
        pairs = [(self.find(rows), self.find(columns)) for rows, columns in shapes]
        free = list(
            dict.fromkeys(d for pair in pairs for d in pair if not (isinstance(d, str) and d.isdigit()))
        )
        free.sort(
            key=lambda d: sum((b == d) - (a == d) for a, b in set(pairs) if "1" not in (a, b)), reverse=wide
        )
        values = {d: max(min(len(free), 3) + 1 - n, 2) + (len(free) == 1) for n, d in enumerate(free)}

        def size(shape: tuple[Dimension, Dimension]) -> tuple[int, int]:
            rows, columns = (values.get(d) or int(d) for d in map(self.find, shape))
            return rows, columns

        names = [d for d in (*self.parent, *free) if isinstance(d, str) and not d.isdigit()]
        return Shapes(
            self.ranks,
            {key: size(shape) for key, shape in self.nodes.items()},
            {key: (name, size(self.named[name] or ("1", "1"))) for key, name in self.entries.items()},
            {
                name: size((name, name))[0]
                for name in names
                if self.find(name) in values or str(self.find(name)).isdigit()
            },
        )


def gradient_variable(node: Node) -> Node:
    """That under the nabla, or else the argument of the function after it."""
    body, variable = node.children
    call = terms.bare(body)
    if variable.kind == "blank" and call.kind == "call" and terms.is_symbol(call.children[0]):
        return call.children[0]
    if variable.kind == "blank":
        raise Foreign("a gradient whose variable is not shown", node.span)
    return variable
