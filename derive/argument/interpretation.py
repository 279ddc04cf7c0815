"""A tree to SymPy, where names may be arrays, random variables, data or functions of one another."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

import sympy as sp

from derive.argument import chance, quantities, shapes
from derive.argument.chance import Law
from derive.argument.setting import Setting
from derive.argument.shapes import Rank, Shapes, name_of
from derive.latex import Foreign, Guess, Node, Unclear, regions
from derive.latex.meaning import Meaning
from derive.symbolic.linear import Det, DiagonalSum, Entry, Grid, Hadamard, Inverted, Probe, Times, Transposed
from derive.theory import terms
from derive.theory.facts import Kind
from derive.theory.terms import Style

POSITIVE = sp.Interval.open(0, sp.oo)
_ENTRIES = sp.Interval(-3, 3)
_SYMMETRIC_BY_CUSTOM = re.compile(r"(?:\\[a-z]+\{)*\\(?:Sigma|Lambda|Omega)\b")
# SymPy is slow to make these, and the search for an edit asks for the same ones again and again.
function, _table = lru_cache(1024)(sp.Function), lru_cache(1024)(sp.IndexedBase)


@lru_cache(8192)
def _item(name: str, indices: tuple[sp.Expr | int, ...]) -> sp.Expr:
    return _table(name)[indices]


@dataclass(frozen=True)
class Choices:
    """What an interpretation takes for granted."""

    values: tuple[tuple[str, sp.Expr], ...] = ()  # customary ones, and constants that are variables
    law: Law = Law.AS_STATED
    formal: bool = False  # an integral is any linear functional
    whole: bool = False  # an integral without limits is over the whole line
    matrices: bool = False  # capitals are matrices, though nothing says so
    symmetric: bool = False  # so are the square matrices that the author never transposes
    wide: bool = False
    convention: bool = False  # a word such as "kurtosis" has its second meaning
    decimals: bool = False  # each is a symbol, so that it can be varied


@dataclass
class Model:
    """What the expressions need of a world, besides numbers for their symbols."""

    sets: dict[sp.Basic, sp.Set] = field(default_factory=dict)  # of the symbols that are our own
    arrays: dict[str, sp.Expr] = field(default_factory=dict)  # by name
    positive: set[sp.Basic] = field(default_factory=set)  # the functions that are probabilities
    slopes: dict[sp.Basic, tuple[sp.Basic, int]] = field(default_factory=dict)  # f″ is of f, and of order 2
    decimals: dict[sp.Symbol, str] = field(default_factory=dict)
    ranges: dict[sp.Basic, sp.Set] = field(default_factory=dict)  # where the quantities of a law exist
    limits: list[sp.Basic] = field(default_factory=list)  # the same, as conditions
    guesses: list[Guess] = field(default_factory=list)
    ranks: Mapping[str, Rank] = field(default_factory=dict)
    sample: bool = False  # indices reach only a few independent items
    random: bool = False
    lawful: bool = False  # it holds a quantity of a law
    indefinite: bool = False  # an integral has no limits


class Interpretation(Meaning):
    def __init__(
        self,
        trees: Sequence[Node],
        setting: Setting,
        style: Style,
        choices: Choices,
        known: Mapping[str, Rank] | None,
    ) -> None:
        """The trees are the sides of equations, in pairs. Raises `Misfit` or `Unreadable`."""
        seeds = shapes.arrays(trees, setting)
        is_linear = bool(seeds) or choices.matrices
        self.shapes: Shapes = (
            shapes.infer(trees, setting, seeds, known, choices.wide) if is_linear else shapes.SCALARS
        )
        self.setting, self.choices = setting, choices
        self.space = chance.Space(trees, setting, choices.law) if chance.moments(trees) else None
        self.model = Model(ranks=self.shapes.ranks)
        nodes = [node for tree in trees for node in tree.walk()]
        self.varied = {
            name_of(terms.bare(v)) for node in nodes for v in _variables(node) if v.kind != "indexed"
        }
        self.dependents = _dependents(nodes)
        self.points: dict[str, sp.Expr] = {}  # of the formal integrals in scope
        values = {name: sp.Symbol(name) for name in setting.variables} | dict(choices.values)
        values |= _unsaid(nodes) | {name: sp.Integer(size) for name, size in self.shapes.counts.items()}
        variable = next(iter(setting.survey.integrated), None)
        super().__init__(replace(style.notation, values=values, variable=variable), self.model.guesses)
        self.quantities = quantities.Quantities(
            self, self.model.ranges, self.model.limits, choices.convention
        )
        if self.space:
            self.model.sets |= dict.fromkeys(self.space.weights.values(), POSITIVE)
            self.model.sets |= dict.fromkeys(self.space.digits, sp.Range(3))
            self.model.sample, self.model.random = bool(self.space.sample), True

    def size(self, node: Node) -> tuple[int, int] | None:
        return self.shapes.sizes.get(id(node))

    def value(self, node: Node) -> sp.Expr:
        if node.kind in quantities.KINDS:
            self.model.lawful = True
            return self.guarded(node, self.quantities)
        if node.kind == "array product":
            return (
                Hadamard(*map(self.value, node.children))
                if self.size(node)
                else _foreign("tensor products", node)
            )
        return super().value(node)

    def _number(self, node: Node) -> sp.Expr:
        if self.choices.decimals and "." in node.text:
            self.model.decimals[symbol := sp.Symbol("#" + node.text)] = node.text
            return symbol
        return super()._number(node)

    def _name(self, node: Node) -> sp.Expr:
        name = name_of(node)
        if size := self.size(node):
            return self._array(node, name, size, ())
        if node.text in self.points:
            return _item(f"{{{node.text}}}", (self.points[node.text],))
        if node.text in self.bound:
            return sp.Symbol(node.text)
        if self.space and name in self.space.random:
            return _item(f"{{{node.text}}}", self.space.outcome(name, ()))
        if variables := self.dependents.get(node.text):
            return function(node.text)(*map(sp.Symbol, variables))
        return super()._name(node)

    def _indexed(self, node: Node) -> sp.Expr:
        outside, self.in_index = self.in_index, True
        indices = tuple(map(self.value, node.children[1:]))
        self.in_index = outside
        if size := self.size(node):
            return self._array(node, name_of(node), size, indices)
        if whole := self.shapes.entries.get(id(node)):
            return Entry(self._grid(*whole, ()), *indices, *[1] * (len(indices) == 1))
        indices = self.space.outcome(name_of(node), indices) if self.space else indices
        family = node.children[0].text
        return _item(f"{{{family}}}" if family in self.notation.usage[0] else family, indices)

    def _array(self, node: Node, name: str, size: tuple[int, int], indices: tuple[sp.Expr, ...]) -> sp.Expr:
        if filled := shapes.constant(node):
            cells = product(range(size[0]), range(size[1]))
            return Grid(size[1], *(int(i == j) if filled == "I" else int(filled) for i, j in cells))
        if shapes.is_transposed(node):
            return Transposed(self._grid(name, size[::-1], indices))
        return self._grid(name, size, indices)

    def _grid(self, name: str, size: tuple[int, int], indices: tuple[sp.Expr, ...]) -> sp.Expr:
        kinds, table = self.setting.kinds(name.removesuffix("_")), _table(f"[{name}]")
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

    def _given(self, node: Node) -> sp.Expr:
        return self.value(node.children[0])

    def _guarded(self, node: Node) -> sp.Expr:
        self.guesses.append(Guess("a definition is taken to hold beyond the conditions beside it"))
        return self.value(node.children[0])

    def _differential(self, node: Node) -> sp.Expr:
        value = self.value(node.children[0])
        symbols = [x for x in sp.ordered(value.free_symbols) if x.is_Symbol]
        return sp.Add(*(value.diff(x) * sp.Symbol(rf"\mathrm{{d}}{x}") for x in symbols))

    def _operator(self, node: Node) -> sp.Expr:
        body, variable, *limits = node.children
        if node.text != r"\sum" or any(part.kind == "cases" for part in body.walk()):
            return super()._operator(node)
        with self.binding(variable.text):
            term = self.value(body)
        return chance.total(term, [(sp.Symbol(variable.text), *map(self.value, limits))])

    def _call(self, node: Node) -> sp.Expr:
        if self.space and (moment := terms.moment(node)):
            return self._moment(node, moment)
        if shapes.is_of_square(node):
            array = self.value(node.children[0])
            operation = Det if "det" in node.text else DiagonalSum
            return linear(operation, array) if self.size(node.children[0]) else array
        if self.size(node):
            raise Foreign("an expectation under several measures", node.span)
        if not terms.is_probability(node):
            return self._unknown(terms.operator_of(node) + terms.moment_label(node), node.children)
        given = [child for child in node.children if child.kind == "given"]
        joint = self._unknown("P", sorted(map(terms.bare, node.children), key=terms.literal))
        below = self._unknown("P", sorted(map(terms.bare, given), key=terms.literal)) if given else sp.S.One
        self.model.positive |= {call.func for call in (joint, below) if call.is_Function}
        return joint / below

    def _unknown(self, name: str, arguments: Sequence[Node]) -> sp.Expr:
        parts = [self._argument(terms.bare(argument)) for argument in arguments]
        values = [value for _, some in parts for value in some]
        signature = ",".join(sign for sign, _ in parts)
        return function(name if signature == "·" else f"{name}({signature})")(*values)

    def _argument(self, node: Node) -> tuple[str, list[sp.Expr]]:
        """An event depends only on the gap between the sides of its relation."""
        if node.kind == "and":
            parts = [self._argument(child) for child in node.children]
            return ",".join(sign for sign, _ in parts), [value for _, some in parts for value in some]
        if node.kind == "relation":
            left, right = (self._argument(side)[1][0] for side in node.children)
            return node.text.replace(">", "<"), [left - right if ">" in node.text else right - left]
        if node.kind in ("in", "or", "not", "list"):
            return terms.literal(node), [self.value(s) for s in terms.symbols(node) if not self.size(s)] or [
                sp.S.One
            ]
        return "·", [probed(self.value(node)) if self.size(node) else self.value(node)]

    def _defined(self, node: Node, arguments: list[sp.Expr]) -> sp.Expr:
        return function(node.text)(*arguments)

    def _derived(self, node: Node) -> sp.Expr:
        call, order = node.children
        if len(call.children) > 1 and call.kind == "call":  # it is not said which argument varies
            return self._unknown(f"{call.text}^{{({order.text})}}", call.children)
        if (
            call.kind == "call"
            and order.text.isdigit()
            and not terms.is_overloaded(call)
            and int(order.text) < 9
        ):
            slope = function(call.text + "′" * int(order.text))
            self.model.slopes[slope] = function(call.text), int(order.text)
            return slope(*self._argument(terms.bare(call.children[0]))[1])
        return super()._derived(node)

    def _moment(self, node: Node, moment: str) -> sp.Expr:
        assert self.space
        mean = self.space.mean([child for child in node.children if child.kind == "given"])
        parts = [child for child in node.children if child.kind != "given"]
        x, y = self.value(parts[0]), self.value(parts[-1])
        if moment == "E":
            return mean(x)

        def times(a: sp.Expr, b: sp.Expr) -> sp.Expr:
            b = linear(Transposed, b) if self.size(parts[-1]) else b
            return linear(Times, a, b) if self.size(parts[0]) and self.size(parts[-1]) else a * b

        def covariance(a: sp.Expr, b: sp.Expr) -> sp.Expr:
            return mean(times(a, b)) - times(mean(a), mean(b))

        if moment == "Corr" and self.size(node):
            raise Foreign("a correlation matrix", node.span)
        return covariance(x, y) / (sp.sqrt(covariance(x, x) * covariance(y, y)) if moment == "Corr" else 1)

    def _integral(self, node: Node) -> sp.Expr:
        body, measure, *limits = node.children
        is_named = any(limit.text.startswith(regions.LOW) for limit in limits)
        if not (self.choices.formal or is_named or self.size(measure) or self.size(node)):
            if self.choices.whole and not limits:
                end = Node("name", node.end, node.end, text=r"\infty")
                start = Node("sign", *end.span, (end,), "-")
                return super()._integral(replace(node, children=(body, measure, start, end)))
            self.model.indefinite |= not limits
            return super()._integral(node)
        if not terms.is_symbol(measure):
            raise Foreign("an integral against a measure", node.span)
        name = name_of(measure) if self.size(measure) else measure.text
        region = ",".join(map(terms.literal, limits))
        self.model.sets[weights := _table(f"d[{name},{region}]")] = POSITIVE
        self.guesses.append(Guess("nothing is used of an integral but that it is linear", mild=True))
        outer, self.points = self.points, self.points | {name: (k := sp.Symbol(f"k[{name},{region}]"))}
        value = self.value(body)
        self.points = outer
        return chance.total(weights[k] * value, [(k, 1, 2)]) if value != 0 else value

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
        return _item(table, (*indices, i, j))

    if kind is Kind.SYMMETRIC:  # a dominant diagonal makes it positive definite
        return Grid(size[1], *(entry(min(i, j), max(i, j)) + 3 * size[0] * (i == j) for i, j in _cells(size)))
    if kind is Kind.ORTHOGONAL:  # Cayley's transform of a skew matrix
        plus = Grid(size[1], *(entry(i, j) - entry(j, i) + int(i == j) for i, j in _cells(size)))
        return Times(Transposed(plus), Inverted(plus))
    return Grid(size[1], *(entry(i, j) for i, j in _cells(size)))


def _foreign(subject: str, node: Node) -> sp.Expr:
    raise Foreign(subject, node.span)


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


def _variables(node: Node) -> list[Node]:
    if node.kind == "gradient":
        return [shapes.gradient_variable(node)]
    found = node.children[1::2] if node.kind == "derivative" else ()
    return [v.children[0] if v.kind in ("transposed", "power") else v for v in found]


def _dependents(nodes: Sequence[Node]) -> dict[str, list[str]]:
    """In dy/dx, each letter of y is some function of x, wherever else it stands."""
    found: dict[str, list[str]] = {}
    variables = {v.text for node in nodes for v in _variables(node)}
    for node in nodes:
        for variable in (
            v for v in _variables(node) if v.kind == "name" and not node.children[0].mentions(v.text)
        ):
            names = node.children[0].free_names() - terms.CONSTANTS
            for name in sorted(names - variables if names - variables else names):
                found[name] = list(dict.fromkeys([*found.get(name, []), variable.text]))
    return found


def _unsaid(nodes: Sequence[Node]) -> dict[str, sp.Expr]:
    """A sum that leaves its range unsaid has that of the others with its index, or else runs to n."""
    sums = [node for node in nodes if node.kind == "operator" and node.children[3].kind == "name"]
    ends = {
        n.children[1].text: n.children[3].text
        for n in sums
        if not n.children[3].text.startswith(regions.COUNT)
    }
    has_n = any(node.text == "n" and node.kind == "name" for node in nodes)
    found = {}
    for index, end in ((node.children[1].text, node.children[3].text) for node in sums):
        shared = ends.get(index) or ("n" if has_n and index != "n" else regions.COUNT + "{}")
        if end == f"{regions.COUNT}{{{index}}}" and (index in "ij" or index in ends) and shared != r"\infty":
            found[end] = sp.Symbol(shared)
    return found
