"""A tree to SymPy, where names may also be random variables, data or functions of one another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy as sp

from derive.argument.laws import inference
from derive.argument.meaning import chance, ranks, shapes
from derive.argument.meaning.arrays import Arrays, linear, probed
from derive.argument.meaning.model import POSITIVE, Choices, Model, function, item_of, table_of
from derive.argument.meaning.setting import Setting
from derive.argument.meaning.shapes import Rank, name_of
from derive.latex import Foreign, Guess, Node
from derive.latex.grammar import regions
from derive.symbolic.linear import Det, DiagonalSum, Entry, Hadamard, Times, Transposed
from derive.theory import terms
from derive.theory.terms import Style


class Interpretation(Arrays):
    def __init__(
        self,
        trees: Sequence[Node],
        setting: Setting,
        style: Style,
        choices: Choices,
        known: Mapping[str, Rank] | None,
    ) -> None:
        """The trees are the sides of equations, in pairs. Raises `Misfit` or `Unreadable`."""
        seeds = ranks.arrays(trees, setting)
        is_linear = bool(seeds) or choices.matrices
        self.shapes = ranks.infer(trees, setting, seeds, known, choices.wide) if is_linear else shapes.SCALARS
        self.setting, self.choices = setting, choices
        self.space = chance.Space(trees, setting, choices.law) if chance.moments(trees) else None
        self.model = Model(ranks=self.shapes.ranks)
        nodes = [node for tree in trees for node in tree.walk()]
        self.varied = {
            name_of(terms.bare(v)) for node in nodes for v in _variables(node) if v.kind != "indexed"
        }
        self.dependents = _dependents(nodes)
        self.points = {}
        values = {name: sp.Symbol(name) for name in setting.variables} | dict(choices.values)
        values |= _unsaid(nodes) | {name: sp.Integer(size) for name, size in self.shapes.counts.items()}
        variable = next(iter(setting.survey.integrated), None)
        super().__init__(replace(style.notation, values=values, variable=variable), self.model.guesses)
        self.quantities = inference.Inference(
            self, self.model.ranges, self.model.limits, choices.convention, setting.spanned
        )
        if self.space:
            self.model.sets |= dict.fromkeys(self.space.weights.values(), POSITIVE)
            self.model.sets |= dict.fromkeys(self.space.digits, sp.Range(3))
            self.model.sample, self.model.random = bool(self.space.sample), True

    def value(self, node: Node) -> sp.Expr:
        if node.kind in inference.KINDS:
            self.model.lawful = True
            return self.guarded(node, self.quantities)
        if node.kind == "array product":
            if not self.size(node):
                raise Foreign("tensor products", node.span)
            return Hadamard(*map(self.value, node.children))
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
            return item_of(f"{{{node.text}}}", (self.points[node.text],))
        if node.text in self.bound:
            return sp.Symbol(node.text)
        if self.space and name in self.space.random:
            return item_of(f"{{{node.text}}}", self.space.outcome(name, ()))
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
        return item_of(f"{{{family}}}" if family in self.notation.usage[0] else family, indices)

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
        self.model.sets[weights := table_of(f"d[{name},{region}]")] = POSITIVE
        self.guesses.append(Guess("nothing is used of an integral but that it is linear", mild=True))
        outer, self.points = self.points, self.points | {name: (k := sp.Symbol(f"k[{name},{region}]"))}
        value = self.value(body)
        self.points = outer
        return chance.total(weights[k] * value, [(k, 1, 2)]) if value != 0 else value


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
