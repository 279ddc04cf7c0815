"""The tree to SymPy. Integrals, sums, limits and derivatives stay unevaluated."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.latex import vocabulary as v
from derive.latex.errors import Singular, Unreadable
from derive.latex.notation import Guess, Habit, Notation
from derive.latex.semantics import dots, logic, magnitude
from derive.latex.tree import Node
from derive.symbolic.special import Bracket, Infimum, Supremum

_OPERATORS = {r"\sum": sp.Sum, r"\prod": sp.Product, r"\sup": Supremum, r"\inf": Infimum}
_USUAL_VARIABLES = "xtuwyzsv"
_TOO_LARGE = "this number is too large to work with"


def decimal(digits: str) -> sp.Rational:
    whole, _, places = digits.partition(".")
    return sp.Rational(int(whole + places), 10 ** len(places))


class Meaning:
    """Gives each node its value. The method `_kind` handles the nodes of that kind."""

    def __init__(self, notation: Notation, guesses: list[Guess]) -> None:
        self.notation = notation
        self.guesses = guesses
        self.bound: list[str] = []
        self.in_index = False
        self.informal = Habit.INFORMAL in notation.habits
        self.holes: dict[str, sp.Expr] = {}

    def value(self, node: Node) -> sp.Expr:
        result = self.guarded(node, getattr(self, "_" + node.kind))
        if not isinstance(result, sp.Expr):
            raise Unreadable("a value is expected here, not a condition", node.span)
        if result is sp.nan or result is sp.zoo:
            raise Unreadable("this has no value", node.span)
        return result

    def condition(self, node: Node) -> sp.Basic:
        return self.guarded(node, lambda node: logic.truth(self, node))

    def guarded(self, node: Node, build: Callable[[Node], sp.Basic]) -> sp.Basic:
        try:
            return build(node)
        except (Unreadable, RecursionError):
            raise
        except Exception as error:  # SymPy's constructors reject bad arguments with errors of every type
            raise Unreadable(f"this has no meaning: {' '.join(str(error).split())}", node.span) from error

    @contextmanager
    def binding(self, *names: str) -> Iterator[None]:
        self.bound += names
        yield
        del self.bound[len(self.bound) - len(names) :]

    def in_scope(self, definition: sp.Basic) -> sp.Basic:
        """A definition whose symbols, whatever their assumptions, are the bound variables so named."""
        if not self.bound:
            return definition
        free = [s for s in definition.free_symbols if s.is_Symbol and s.name in self.bound]
        return definition.xreplace({s: sp.Symbol(s.name) for s in free if s != sp.Symbol(s.name)})

    def filled(self, pattern: Node, rules: dict) -> sp.Expr:
        """The value of a pattern, with a rule in each of its holes."""
        self.holes = {str(path): rule for path, rule in rules.items()}
        return self.value(pattern)

    def _hole(self, node: Node) -> sp.Expr:
        return self.holes[node.text]

    def _dots(self, node: Node) -> sp.Expr:
        raise Unreadable(dots.UNKNOWN, node.span)

    def _number(self, node: Node) -> sp.Expr:
        return decimal(node.text)

    def _name(self, node: Node) -> sp.Expr:
        name = node.text
        if name in self.bound:
            return sp.Symbol(name)
        if name in self.notation.values:
            return self.in_scope(sp.sympify(self.notation.values[name], strict=True))
        if name in self.notation.functions:
            raise Unreadable(f"the function {name} has no argument here", node.span)
        if name in self.notation.data and not self.informal:
            return sp.IndexedBase(name)
        if name in v.CONSTANTS and not (self.in_index and name == "i"):
            if name == "i":
                self.guesses.append(Guess("$i$ is taken for the imaginary unit", mild=True))
            return v.CONSTANTS[name]
        if self.notation.closed:
            raise Unreadable(f"undeclared symbol {name}", node.span)
        if name == r"\gamma":
            self.guesses.append(
                Guess("$\\gamma$ is taken for a variable, not for Euler's constant", mild=True)
            )
        return sp.Symbol(name)

    def _indexed(self, node: Node) -> sp.Expr:
        family, *indices = node.children
        notation = self.notation
        if node.text in notation.values:  # a definition in terms of the index, such as a_j = 2j
            definition = self._name(node)
            if any(str(free) in self.bound for free in definition.free_symbols):
                return definition
            if definition != sp.Symbol(node.text) and family.text not in notation.data:
                raise Unreadable(f"{node.text} is defined without the index that it has here", node.span)
        elif notation.closed and family.text not in notation.data and family.text not in notation.values:
            raise Unreadable(f"undeclared symbol {node.text}", node.span)
        outside, self.in_index = self.in_index, True
        values = tuple(map(self.value, indices))
        self.in_index = outside
        is_number_too = self.informal and family.text in notation.usage[0]  # n = Σ n_i
        return sp.IndexedBase(f"{{{family.text}}}" if is_number_too else family.text)[values]

    def _phrase(self, node: Node) -> sp.Basic:
        return self.in_scope(sp.sympify(self.notation.phrases[node.text], strict=True))

    def _group(self, node: Node) -> sp.Expr:
        return self.value(node.children[0])

    def _sign(self, node: Node) -> sp.Expr:
        operand = self.value(node.children[0])
        if node.text in v.PAIRED_SIGNS:
            operand *= (-1) ** v.CHOICE
        return -operand if node.text in ("-", r"\mp") else operand

    def _add(self, node: Node) -> sp.Expr:
        if any(child.kind == "dots" for child in node.children):
            return dots.continued(self, node)
        terms: list[sp.Expr] = []
        for child in node.children:
            last = child.children[0] if child.kind == "sign" else child
            if terms and last.kind == "evaluated" and last.text == "|":
                variable = self._variable(last)
                if any(term.has(sp.Symbol(variable)) and variable in _free(term) for term in terms):
                    if not self.informal:
                        reason = "the bar may apply to the last term or to all: add brackets"
                        raise Unreadable(reason, node.span)
                    return self._under_bar(node, len(terms), last)
            terms.append(self.value(child))
        return self._checked(sp.Add(*terms), node)

    def _under_bar(self, node: Node, n: int, bar: Node) -> sp.Expr:
        """A sum whose evaluation bar, after term n, takes in the terms before it too."""
        self.guesses.append(Guess("the evaluation bar is taken to apply to all the terms before it"))
        term = node.children[n]
        last = replace(term, children=bar.children[:1]) if term.kind == "sign" else bar.children[0]
        body = replace(node, children=(*node.children[:n], last))
        whole = replace(bar, children=(body, *bar.children[1:]))
        return self.value(replace(node, children=(whole, *node.children[n + 1 :])))

    def _mul(self, node: Node) -> sp.Expr:
        if any(child.kind == "dots" for child in node.children):
            return dots.continued(self, node)
        factors = [self.value(child) for child in node.children]
        if sum(magnitude.bits(f) for f in factors if f.is_Rational) > 2 * magnitude.MAX_BITS:
            raise Unreadable(_TOO_LARGE, node.span)
        return sp.Mul(*factors)

    def _checked(self, value: sp.Expr, node: Node) -> sp.Expr:
        if value.is_Rational and magnitude.bits(value) > 2 * magnitude.MAX_BITS:
            raise Unreadable(_TOO_LARGE, node.span)
        return value

    def _over(self, node: Node) -> sp.Expr:
        divisor = self.value(node.children[-1])
        if divisor is sp.S.Zero:
            raise Singular("this divides by zero", node.span)
        return sp.Pow(divisor, -1)

    def _frac(self, node: Node) -> sp.Expr:
        return self._checked(self.value(node.children[0]) * self._over(node), node)

    def _power(self, node: Node) -> sp.Expr:
        base, exponent = map(self.value, node.children)
        return self._raised(base, exponent, node)

    def _raised(self, base: sp.Expr, exponent: sp.Expr, node: Node) -> sp.Expr:
        if not magnitude.power_fits(base, exponent):
            raise Unreadable(_TOO_LARGE, node.span)
        if self.informal and base is sp.E and not exponent.is_number:
            return sp.exp(exponent, evaluate=False)
        return magnitude.power(base, exponent)

    def _apply(self, node: Node) -> sp.Expr:
        return self._invoke(node, [self.value(child) for child in node.children])

    _call = _apply

    def _invoke(self, node: Node, arguments: list[sp.Expr]) -> sp.Expr:
        key, first = node.text, arguments[0]
        if key in self.bound and not self.informal:
            raise Unreadable(f"{key} is both a function and a bound variable here", node.span)
        if node.kind == "call":
            return self._defined(node, arguments)
        if key == r"\exp":
            return self._raised(sp.E, first, node)
        if key in (r"\sqrt", r"\root"):
            index = arguments[1] if key == r"\root" else sp.Integer(2)
            if index.is_odd and first.is_number and first.is_negative:
                return -self._raised(-first, 1 / index, node)
            return self._raised(first, 1 / index, node)
        if not magnitude.call_fits(key, arguments):
            raise Unreadable(_TOO_LARGE, node.span)
        builders = v.FUNCTIONS[key]
        build = builders.get(len(arguments)) or builders[v.ANY]
        if self.informal and isinstance(build, sp.FunctionClass) and not all(a.is_number for a in arguments):
            return build(*arguments, evaluate=False)  # SymPy is slow to find that it has no rule
        return build(*arguments)

    def _defined(self, node: Node, arguments: list[sp.Expr]) -> sp.Expr:
        function = self.notation.functions.get(node.text)
        if not isinstance(function, sp.Lambda):
            return (sp.Function(node.text) if function is None else function)(*arguments)
        if len(arguments) != len(function.variables):
            count = len(function.variables)
            raise Unreadable(f"{node.text} takes {count} argument{'s' * (count != 1)}", node.span)
        return self.substituted(function.expr, dict(zip(function.variables, arguments, strict=True)), node)

    def substituted(self, body: sp.Expr, values: dict[sp.Symbol, sp.Expr], node: Node) -> sp.Expr:
        if not magnitude.substitution_fits(body, values):
            raise Unreadable(_TOO_LARGE, node.span)
        arguments = list(values.values())
        if not body.has(ExprWithLimits, sp.Derivative, sp.Limit, sp.Subs):
            return self.in_scope(body.xreplace(values))
        # The definition's own bound variables must not capture an argument.
        used = set().union(*(argument.free_symbols for argument in arguments))
        inner = {s for part in body.atoms(ExprWithLimits) for s in part.variables} - body.free_symbols
        body = body.xreplace({s: _fresh(s.name, body, *arguments) for s in (inner & used) - set(values)})
        return self.in_scope(body.subs(values, simultaneous=True))

    def _derived(self, node: Node) -> sp.Expr:
        call, order = node.children[0], self._order(node.children[1])
        *parameters, point = map(self.value, call.children)
        if parameters and not call.text.endswith("_"):
            raise Unreadable("the prime does not say which argument varies", node.span)
        function = self.notation.functions.get(call.text)
        others = [*parameters, *([function] if isinstance(function, sp.Lambda) else [])]
        if point.is_Symbol and not any(point in other.free_symbols for other in others):
            return sp.Derivative(self._invoke(call, [*parameters, point]), (point, order))
        variable = _fresh(r"\xi", point, *others)
        slope = sp.Derivative(self._invoke(call, [*parameters, variable]), (variable, order))
        return sp.Subs(slope, variable, point)

    def _order(self, node: Node) -> sp.Expr:
        order = self.value(node)
        if order.is_number and not (order.is_Integer and 0 <= order <= magnitude.MAX_ORDER):
            raise Unreadable(f"the order must be a whole number up to {magnitude.MAX_ORDER}", node.span)
        return order

    def _derivative(self, node: Node) -> sp.Expr:
        body, *rest = node.children
        names = [variable.text for variable in rest[::2]]
        with self.binding(*names):
            function = self.value(body)
        for name in names:
            if name not in _free(function) and not (function.is_number and body.kind != "name"):
                raise Unreadable(f"how this depends on {name} is not declared", body.span)
        orders = map(self._order, rest[1::2])
        result = sp.Derivative(function, *zip(map(sp.Symbol, names), orders, strict=True))
        for name in dict.fromkeys(names):
            result = self._at_declared(result, name)
        return result

    def _at_declared(self, function: sp.Expr, name: str) -> sp.Expr:
        """A function of a variable that stays free, at the value that the table gives the variable."""
        variable = sp.Symbol(name)
        point = variable if name in self.bound else self.notation.values.get(name, variable)
        return function if point == variable else sp.Subs(function, variable, point)

    def _integral(self, node: Node) -> sp.Expr:
        body, measure, *limits = node.children
        shared = measure.free_names() & body.free_names() if self.informal else set()
        name = shared.pop() if len(shared) == 1 and measure.kind == "group" else self._integrator(measure)
        variable = sp.Symbol(name)
        with self.binding(name):
            integrand, weight = self.value(body), self.value(measure)
        with self.binding(*(end.text for end in limits)):  # they are no functions of the variable
            self._note_constant(integrand, name)
        if weight != variable:
            if name not in _free(weight):
                raise Unreadable(f"this does not depend on {name}", measure.span)
            integrand *= sp.Derivative(weight, variable)
        if limits:
            return sp.Integral(integrand, (variable, *map(self.value, limits)))
        return self._at_declared(sp.Integral(integrand, variable), name)

    def _note_constant(self, body: sp.Expr, variable: str) -> None:
        """In `\\int f\\,dx` the f is probably a function, with its argument left out."""
        free = _free(body)
        if variable not in free and not self.notation.closed:
            for name in sorted(free - {*self.notation.values, *self.bound, v.CHOICE.name}):
                self.guesses.append(Guess(f"${name}$ is taken not to depend on ${variable}$"))

    def _integrator(self, node: Node) -> str:
        """The variable of `dx`, `dy^k` or `dG(F(x))`: the innermost base or first argument."""
        while node.kind in ("power", "call", "group", "derived") or (
            node.kind == "apply" and len(node.children) == 1
        ):
            if node.kind == "power" and node.children[0].text == "e":
                break
            if node.kind == "call" and len(node.children) > 1:
                self.guesses.append(
                    Guess(f"the first argument of ${node.text}$ is taken to be integrated over")
                )
            node = node.children[0]
        if node.kind == "name":
            return node.text
        names = {part.text for part in node.walk() if part.kind == "name"} - set(v.CONSTANTS)
        if len(names) > 1 and self.informal and (usual := [x for x in _USUAL_VARIABLES if x in names]):
            self.guesses.append(Guess(f"the variable of integration is taken to be ${usual[0]}$"))
            return usual[0]
        if len(names) != 1 or node.kind == "indexed":
            raise Unreadable("the variable of integration is unclear", node.span)
        return names.pop()

    def _operator(self, node: Node) -> sp.Expr:
        body, variable, *limits = node.children
        with self.binding(variable.text):
            term = self.value(body)
        if node.text in (r"\sup", r"\inf"):
            self._note_constant(term, variable.text)
        return _OPERATORS[node.text](term, (sp.Symbol(variable.text), *map(self.value, limits)))

    def _limit(self, node: Node) -> sp.Expr:
        body, variable, point = node.children
        with self.binding(variable.text):
            term = self.value(body)
        self._note_constant(term, variable.text)
        return sp.Limit(term, sp.Symbol(variable.text), self.value(point), node.text)

    def _evaluated(self, node: Node) -> sp.Expr:
        name = self._variable(node)
        with self.binding(name):
            body = self.value(node.children[0])
        points = [self.value(point) for point in node.children[2:]]
        if len(points) == 1:
            return sp.Subs(body, sp.Symbol(name), points[0])
        return Bracket(body, (sp.Symbol(name), *points))

    def _variable(self, node: Node) -> str:
        body, named = node.children[:2]
        if named.kind == "name":
            return named.text
        names = body.free_names() - set(v.CONSTANTS)
        if self.informal:
            if self.notation.variable in names:
                return self.notation.variable
            names = names.difference(*map(Node.free_names, node.children[2:])) or names
        for candidates in (names - set(self.notation.values), names - {*self.notation.values, *self.bound}):
            if len(candidates) == 1:
                return candidates.pop()
        if self.notation.variable is None or (self.informal and names):
            if self.informal and (usual := [x for x in _USUAL_VARIABLES if x in names]):
                self.guesses.append(Guess(f"the limits of the bracket are taken to be for ${usual[0]}$"))
                return usual[0]
            raise Unreadable("the variable of this bracket is unclear: write a limit as x=0", node.span)
        return self.notation.variable

    def _cases(self, node: Node) -> sp.Expr:
        rows = zip(node.children[::2], node.children[1::2], strict=True)
        pieces = [(self.value(value), self.condition(when)) for value, when in rows]
        alike = len({value for value, _ in pieces}) < len(pieces)  # SymPy would drop their conditions
        return sp.Piecewise(*pieces, evaluate=not (alike and self.informal))


def _free(value: sp.Basic) -> set[str]:
    return {str(symbol) for symbol in value.free_symbols}


def _fresh(name: str, *others: sp.Basic) -> sp.Symbol:
    """A symbol that none of the others holds. A Dummy would differ from run to run."""
    taken = {symbol.name for other in others for symbol in other.atoms(sp.Symbol)}
    while name in taken:
        name += "'"
    return sp.Symbol(name)
