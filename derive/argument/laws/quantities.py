"""The nodes of laws and of their quantities to SymPy, by the definitions in `models`."""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp

from derive import models
from derive.argument.laws.nodes import BELOW, TOTAL
from derive.errors import DeriveError
from derive.latex import Node, Unclear, Unreadable
from derive.latex.semantics.meaning import Meaning
from derive.models import Discrete, Joint, Law, copulas
from derive.models.catalogue import FORMS, parameters_of
from derive.models.laws import Unnormalised
from derive.symbolic.monotone import at_end
from derive.theory.facts import CHANCES, FIXING, Role

UNIT, _NEGATIVE = sp.Interval.open(0, 1), sp.Interval.open(-sp.oo, 0)
_OF_PARAMETERS = {"trials": sp.Range(2, 9), **dict.fromkeys(("probability", "chance", "risk"), UNIT)}
_DEFINITIONS: dict[str, Callable[..., sp.Expr]] = {
    Role.DENSITY: lambda law, x: law.pdf(x),
    Role.MASS: lambda law, x: law.pdf(x),
    Role.CDF: lambda law, x: law.cdf(x),
    Role.SURVIVAL: Law.survival,
    Role.HAZARD: lambda law, x: law.hazard(x),
    Role.REVERSED_HAZARD: Law.reversed_hazard,
    Role.CUMULATIVE_HAZARD: Law.cumulative_hazard,
    Role.RESIDUAL_LIFE: lambda law, age: law.mean_residual_life(age),
    Role.MGF: Law.mgf,
    Role.CHARACTERISTIC: Law.characteristic,
    Role.PGF: Law.pgf,
    Role.LAPLACE: Law.laplace,
    Role.INFORMATION: Law.information,
    Role.QUANTILE: Law.quantile,
    Role.MOMENT: Law.moment,
    Role.CENTRAL_MOMENT: lambda law, order: law.central_moment(int(order)),
    Role.RENYI: Law.renyi_entropy,
    Role.MEAN: Law.mean,
    Role.VARIANCE: Law.variance,
    Role.DEVIATION: lambda law: sp.sqrt(law.variance()),
    Role.VARIATION: lambda law: sp.sqrt(law.variance()) / law.mean(),
    Role.MEDIAN: Law.median,
    Role.MODE: Law.mode,
    Role.TURNING_POINT: Law.turning_point,
    Role.SKEWNESS: Law.skewness,
    Role.KURTOSIS: Law.kurtosis,
    Role.ENTROPY: Law.entropy,
}
_OF_PAIRS: dict[str, Callable[..., sp.Expr]] = {
    TOTAL: Joint.total,
    BELOW: Joint.first_smaller,
    Role.JOINT_DENSITY: lambda pair, x, y: pair.pdf(x, y),
    Role.JOINT_CDF: Joint.cdf,
    Role.JOINT_SURVIVAL: Joint.survival,
    Role.COVARIANCE: Joint.covariance,
    Role.CORRELATION: Joint.correlation,
    Role.COPULA_DENSITY: lambda pair, u, v: pair.pdf(u, v),
    Role.SPEARMAN: lambda pair: copulas.spearman(pair.cdf),
    Role.KENDALL: lambda pair: copulas.kendall(pair.cdf),
    Role.DIVERGENCE: lambda pair: models.divergence(pair.marginal(0), pair.marginal(1)),
    Role.MULTICOMPONENT: lambda pair, s, k: models.multicomponent(pair.marginal(0), pair.marginal(1), s, k),
}
# What else authors mean by the same word.
CONVENTIONS: dict[str, tuple[Callable[[sp.Expr], sp.Expr], str]] = {
    Role.KURTOSIS: (lambda value: value - 3, "the excess kurtosis"),
    Role.SKEWNESS: (lambda value: value**2, "the square of the skewness"),
    Role.ENTROPY: (lambda value: value / sp.log(2), "entropy in bits"),
    Role.INFORMATION: (lambda value: value * sp.Symbol("n"), "the information of $n$ observations"),
}
_ON_THE_SUPPORT = (*FIXING, Role.REVERSED_HAZARD, Role.RESIDUAL_LIFE)
_CONTINUOUS_ONLY = (Role.QUANTILE, Role.MEDIAN, Role.MODE, Role.TURNING_POINT, Role.RESIDUAL_LIFE)


class Quantities:
    """Also notes where the quantities exist, as `ranges` for the worlds' guesses and `limits` that bind."""

    def __init__(
        self, meaning: Meaning, ranges: dict, limits: list, convention: bool, spanned: frozenset[str]
    ) -> None:
        """The `spanned` names are said to run over a whole range, which may leave the support."""
        self.spanned = spanned
        self.meaning, self.ranges, self.limits, self.convention = meaning, ranges, limits, convention
        self.drawn: list[str] = []  # the variables that are known to lie in the support

    def __call__(self, node: Node) -> sp.Expr:
        try:
            return getattr(self, "_" + node.kind)(node)
        except DeriveError as error:
            raise (
                error if isinstance(error, Unreadable) else Unclear(f"what derive does not know: {error}")
            ) from None

    def law(self, node: Node) -> Law:
        if node.kind == "ranked":
            law, rank, size = self.law(node.children[0]), *map(self.meaning.value, node.children[1:])
            self.ranges |= dict.fromkeys((x for x in (rank, size) if x.is_Symbol), sp.Range(1, 7))
            self._limit(rank <= size)
            if rank in (1, size):
                return law.smallest(size) if rank == 1 else law.largest(size)
            return law.ranked(size + 1 - rank, size)
        if node.kind not in ("named", "law"):
            return self._following(node)
        if node.kind == "named":
            name, _, n = node.text.partition(":")
            form, values = FORMS[name][int(n)], [self.meaning.value(child) for child in node.children]
            for key, x in zip(parameters_of(form), values, strict=True):
                if key in _OF_PARAMETERS and x.is_Symbol:
                    self.ranges[x] = _OF_PARAMETERS[key]
                elif _OF_PARAMETERS.get(key) == UNIT and x.is_number:
                    self._limit(sp.And(x >= 0, x <= 1))
            law = form(*values)
        else:
            law = self._printed(node)
        self._limit(law.low < law.high)
        return law

    def _following(self, node: Node) -> Law:
        """A law that follows from others."""
        first, *rest = node.children
        if node.kind == "transformed":
            law, x = self.law(rest[1]), sp.Symbol(rest[0].text)
            if isinstance(law, Discrete):
                raise Unclear("a continuous law")
            return law.transformed(sp.Lambda(x, self._of_a_draw(first, rest[0])))
        if node.kind == "predicted":
            law, parameter = self.law(first), sp.Symbol(rest[0].text)
            return models.predictive(law, parameter, self.law(rest[1]))
        pair = self.pair(first)
        if node.kind == "conditional":
            value = self.meaning.value(rest[0])
            self._within(pair.marginal(1), value, value, Role.DENSITY)
            return pair.conditional(0, value)
        return pair.marginal(int(node.text)) if node.kind == "marginal" else getattr(pair, node.text)()

    def pair(self, node: Node) -> Joint:
        if node.kind == "swapped":
            return self.pair(node.children[0]).swapped()
        if node.kind == "coupled":
            one, another = map(self.law, node.children[:2])
            if isinstance(one, Discrete) or isinstance(another, Discrete):
                raise Unclear("continuous laws")
            link = [
                sp.Lambda((copulas.u, copulas.v), self.pair(c).cdf(copulas.u, copulas.v))
                for c in node.children[2:]
            ]
            return Joint.of(one, another, *link)
        inner, x, *ends = node.children
        body, y, *other = inner.children
        formula = on_the_support(self._of_a_draw(body, x, y))
        with self.meaning.binding(x.text):
            start, stop, low, high = map(self.meaning.value, (*ends, *other))
        variables, first = (sp.Symbol(x.text), sp.Symbol(y.text)), (start, stop)
        if node.text != Role.JOINT_DENSITY:
            build = Joint.from_survival if node.text == Role.JOINT_SURVIVAL else Joint.from_cdf
            return build(formula, *variables, first, (low, high))
        if variables[0] in (low, high):  # only where one is the smaller
            return Joint(sp.Lambda(variables, formula), first, first, 1 if low == variables[0] else -1)
        return Joint.from_density(formula, *variables, first, (low, high))

    def _of_a_draw(self, body: Node, *variables: Node) -> sp.Expr:
        """The value of a tree whose variables lie in the support."""
        names = [variable.text for variable in variables]
        with self.meaning.binding(*names):
            self.drawn += names
            value = self.meaning.value(body)
            del self.drawn[-len(names) :]
        return value

    def _printed(self, node: Node) -> Law:
        body, variable, *ends = node.children
        formula = on_the_support(self._of_a_draw(body, variable))
        x, (low, high) = sp.Symbol(variable.text), map(self.meaning.value, ends[:2])
        if node.text == Role.QUANTILE:
            return Law.from_quantile(formula, x)
        if ends[2:] and node.text != Role.MASS:  # of whole numbers; its survival function may be P(X ≥ x)
            is_inclusive = node.text == Role.SURVIVAL and at_end(formula, x, low, "+") == 1
            cdf = formula if node.text == Role.CDF else 1 - formula.subs(x, x + int(is_inclusive))
            return Discrete.from_cdf(cdf, x, low, high)
        if node.text in (Role.DENSITY, Role.MASS):
            return (Law if node.text == Role.DENSITY else Discrete).from_density(formula, x, low, high)
        if node.text == Role.KERNEL:
            return Unnormalised.from_density(formula, x, low, high)
        if node.text == Role.HAZARD:
            return Law.from_hazard(formula, x, low, high)
        cdf = {Role.CDF: formula, Role.SURVIVAL: 1 - formula}.get(Role(node.text), 1 - sp.exp(-formula))
        return replace(Law.from_cdf(cdf, x, low, high), pdf=lambda at: cdf.diff(x).subs(x, at))

    def _role(self, node: Node) -> sp.Expr:
        law, role = self.law(node.children[0]), node.text
        if role == TOTAL:
            return (
                law.total() if node.children[0].text in (Role.DENSITY, Role.MASS, Role.KERNEL) else _rise(law)
            )
        arguments = [self.meaning.value(child) for child in node.children[1:2]]
        relation, is_discrete = "".join(child.text for child in node.children[2:]), isinstance(law, Discrete)
        if (role in _CONTINUOUS_ONLY and is_discrete) or (role == Role.MASS and not is_discrete):
            raise Unclear(f"a law that has a {role}")
        is_other = is_discrete and self.convention and not relation  # whether it survives its own day
        is_shifted = is_discrete and (relation in ("<", ">=") or (is_other and role == Role.SURVIVAL))
        value = _DEFINITIONS[role](law, *(x - int(is_shifted) for x in arguments))
        if is_other and role == Role.HAZARD:
            value = law.pdf(arguments[0]) / law.survival(arguments[0])
        if role in _ON_THE_SUPPORT:
            return self._within(law, arguments[0], value, role)
        if arguments and arguments[0].is_Symbol and arguments[0].name not in self.spanned:
            is_small = role in (Role.QUANTILE, Role.PGF) or (role == Role.MGF and law.low == -sp.oo)
            if is_small or role == Role.MGF:
                self.ranges[arguments[0]] = UNIT if is_small else _NEGATIVE
        return CONVENTIONS[role][0](value) if self.convention and role in CONVENTIONS else value

    def _within(self, law: Law, x: sp.Expr, value: sp.Expr, role: str) -> sp.Expr:
        """A free argument is kept on the support. One that is summed or integrated over may leave it."""
        names = {symbol.name for symbol in x.free_symbols}
        if names & set(self.drawn):
            return value
        is_spanned = role in CHANCES and not isinstance(law, Discrete) and names & self.spanned
        if names & set(self.meaning.bound) or is_spanned:
            below, above = (int(role == Role.SURVIVAL), int(role == Role.CDF))
            cases = [(below, x < law.low)] * (law.low != -sp.oo) + [(above, x > law.high)] * (
                law.high != sp.oo
            )
            return sp.Piecewise(*cases, (value, True))
        is_discrete = isinstance(law, Discrete)
        if x.is_Symbol:
            low, high = (end if end.is_number else far for end, far in ((law.low, -sp.oo), (law.high, sp.oo)))
            self.ranges[x] = (
                sp.Range(max(low, 0), min(high, 12) + 1) if is_discrete else sp.Interval.open(low, high)
            )
        is_closed = is_discrete or x.is_number
        self._limit(law.low <= x if is_closed else law.low < x)
        self._limit(x <= law.high if is_closed else x < law.high)
        return value

    def _limit(self, condition: sp.Basic) -> None:
        if condition == sp.false:
            raise Unclear("an argument within the support")
        is_free = not {x.name for x in condition.free_symbols} & set(self.meaning.bound)
        if condition != sp.true and is_free and not condition.has(sp.oo, -sp.oo, sp.Indexed):
            self.limits.append(condition)

    def _expected(self, node: Node) -> sp.Expr:
        body, variable, source, *bound = node.children
        if body.kind == "expected" and len(body.children) == 2:
            both = sp.Symbol(variable.text), sp.Symbol(body.children[1].text)
            function = self._of_a_draw(body.children[0], variable, body.children[1])
            return self.pair(source).expectation(sp.Lambda(both, function))
        law = self.law(source)
        if bound:
            self._within(law, end := self.meaning.value(bound[0]), end, Role.SURVIVAL)
            law = law.above(end - int(isinstance(law, Discrete) and bound[1].text == ">="))
        function = self._of_a_draw(body, variable)
        x = sp.Symbol(variable.text)
        if (
            isinstance(function, sp.exp)
            and (t := function.args[0] / x).is_Symbol
            and t.name not in self.spanned
        ):
            self.ranges[t] = UNIT if law.low == -sp.oo else _NEGATIVE
        return law.expectation(lambda value: function.subs(x, value))

    def _margins(self, node: Node) -> sp.Expr:
        copula, u, v = map(self.meaning.value, node.children)
        self.ranges |= dict.fromkeys((u, v), UNIT)
        return copulas.margins(sp.Lambda((u, v), copula)).xreplace({copulas.u: u, copulas.v: v})

    def _paired(self, node: Node) -> sp.Expr:
        if node.text.startswith(BELOW) and [child.kind for child in node.children] == ["coupled"]:
            first, second = map(self.law, node.children[0].children[:2])
            if isinstance(first, Discrete) and isinstance(second, Discrete) and first.low == second.low:
                return first.expectation(lambda k: second.survival(k - int("=" in node.text)))
        pair, arguments = self.pair(node.children[0]), [self.meaning.value(c) for c in node.children[1:]]
        if node.text == Role.MULTICOMPONENT:
            self.ranges |= dict.fromkeys((x for x in arguments if x.is_Symbol), sp.Range(1, 6))
            self._limit(arguments[0] <= arguments[1])
        elif arguments:
            for x, (low, high) in zip(arguments, (pair.first, pair.second), strict=True):
                self._within(replace(models.Uniform(), low=low, high=high), x, x, Role.DENSITY)
            if pair.order and arguments[0] != arguments[1]:
                self._limit(arguments[0] * pair.order < arguments[1] * pair.order)
        return _OF_PAIRS[node.text.removesuffix("=")](pair, *arguments)


def on_the_support(formula: sp.Expr) -> sp.Expr:
    """Of cases such as `… if x > 0, and 0 otherwise`, the one that says something."""
    cases = [value for value, _ in formula.args if value not in (0, 1)] if formula.is_Piecewise else []
    return cases[0] if len(cases) == 1 else formula


def _rise(law: Law) -> sp.Expr:
    """It is 1 if the distribution function runs from 0 to 1."""
    x = models.laws.unused("x", law.cdf(sp.Dummy()))
    if isinstance(law, Discrete):
        top = law.cdf(law.high) if law.high.is_finite is not False else sp.Limit(law.cdf(x), x, law.high, "-")
        return top * (1 - at_end(law.cdf(x), x, law.low - 1, "+"))
    return sp.Limit(law.cdf(x), x, law.high, "-") * (1 - sp.Limit(law.cdf(x), x, law.low, "+"))
