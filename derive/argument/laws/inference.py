"""The nodes of likelihoods, estimates and information to SymPy."""

import sympy as sp

from derive import models
from derive.argument.laws.quantities import UNIT, Quantities
from derive.latex import Node, Unclear
from derive.models import Discrete, Law
from derive.models.inference import logarithm, maximiser, sample_mean
from derive.symbolic.special import Root
from derive.theory.facts import Role

KINDS = (
    "role", "paired", "expected", "margins", "sampled", "likelihood", "maximiser", "matched", "averaged",
    "delta",
)  # fmt: skip


class Inference(Quantities):
    def _likelihood(self, node: Node) -> sp.Expr:
        value = self.meaning.value(node.children[0])
        return logarithm(value.args[0]) if isinstance(value, sp.log) else value

    def _sampled(self, node: Node) -> sp.Expr:
        law, (item, size) = self.law(node.children[0]), map(self.meaning.value, node.children[1:3])
        if isinstance(law, Discrete):
            self.ranges[item.base] = sp.Range(1, 3 if law.high.is_Symbol else min(law.high, 5) + 1)
        elif (law.low, law.high) == (0, 1):
            self.ranges[item.base] = UNIT
        if not node.children[3:]:
            define = models.likelihood if node.text == Role.LIKELIHOOD else models.log_likelihood
            return define(law, item.base, size)
        value = self._censored(law, item.base, size, node.children[3])
        return sp.exp(value) if node.text == Role.LIKELIHOOD else value

    def _censored(self, law: Law, sample: sp.IndexedBase, size: sp.Expr, scheme: Node) -> sp.Expr:
        given = [self.meaning.value(child) for child in scheme.children]
        if scheme.text == "random":
            return models.censored_log_likelihood(law, sample, size, failed=given[0].base)
        if scheme.text == "progressive":
            return models.censored_log_likelihood(law, sample, size, removed=given[0].base)
        count, end = given
        self.limits.append(size <= count)
        ways = sp.log(sp.factorial(count) / sp.factorial(count - size)) if scheme.text == "ordered" else 0
        return ways + models.censored_log_likelihood(law, sample, size, outlived=(count - size, end))

    def _maximiser(self, node: Node) -> sp.Expr:
        function, parameter, high = self._in_a_parameter(node, "a likelihood with that parameter")
        return maximiser(function, parameter, high)

    def _matched(self, node: Node) -> sp.Expr:
        mean, parameter, high = self._in_a_parameter(node, needs := "a law with just that parameter")
        if mean.free_symbols != {parameter}:
            raise Unclear(needs)
        return Root(mean - self.meaning.value(node.children[2]), (parameter, 0, high))

    def _in_a_parameter(self, node: Node, needs: str) -> tuple[sp.Expr, sp.Symbol, sp.Expr | int]:
        """A function, the parameter that is estimated from it, and that parameter's upper end."""
        parameter = sp.Symbol(node.children[1].text)
        with self.meaning.binding(parameter.name):
            function = self.meaning.value(node.children[0])
        if not function.has(parameter) or any(limit.has(parameter) for limit in self.limits):
            raise Unclear(needs)
        return function, parameter, 1 if self.ranges.pop(parameter, None) == UNIT else sp.oo

    def _averaged(self, node: Node) -> sp.Expr:
        return self._mean(self.meaning.value(node.children[0]), node)

    def _mean(self, value: sp.Expr, averaged: Node) -> sp.Expr:
        items, laws = averaged.children[1::2], averaged.children[2::2]
        known = {self.meaning.value(item).base: self.law(law) for item, law in zip(items, laws, strict=True)}
        return sample_mean(value, known)

    def _delta(self, node: Node) -> sp.Expr:
        statistic, averaged = self.meaning.value(node.children[0]), node.children[1]
        function = self.meaning.value(averaged.children[0])
        parameters = list(sp.ordered(statistic.free_symbols & function.free_symbols))
        if not 0 < len(parameters) < 4:
            raise Unclear("the parameters that are estimated")
        rows = [[self._mean(-function.diff(a, b), averaged) for b in parameters] for a in parameters]
        return models.delta_variance_by(statistic, parameters, sp.Matrix(rows))
