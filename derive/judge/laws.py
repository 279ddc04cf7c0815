"""A law as terms: its density, its distribution function and its means, from whichever is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from derive.judge import calculus
from derive.judge.supports import within
from derive.judge.terms import (
    BELOW_ALL,
    INFINITY,
    ONE,
    TRUE,
    ZERO,
    Open,
    Term,
    apply,
    at,
    cases,
    derivative,
    exp,
    fresh,
    name,
    put,
    relation,
    swapped,
)
from derive.notes import quantities as q

Function = Callable[[Term], Term]


@dataclass(frozen=True)
class Law:
    forms: Mapping[str, Function]  # by quantity: those that are given
    low: Term = ZERO
    high: Term = INFINITY
    discrete: bool = False
    has_atoms: bool = False
    mean_of: Callable[[Function], Term] | None = None

    @property
    def free(self) -> Term:
        """Something that has all its parameters."""
        return Term("add", None, *(form(ZERO) for form in self.forms.values()), self.low, self.high)

    def letter(self, *others: Term) -> Term:
        return name(fresh("k" if self.discrete else "t", self.free, *others))

    def total(self, f: Function, low: Term | None = None, high: Term | None = None) -> Term:
        """The integral or the sum of a function over the support, or a part of it."""
        t = self.letter(f(name("")), low or ZERO, high or ZERO)
        return Term("sum" if self.discrete else "integral", t.value, f(t), low or self.low, high or self.high)

    def _folded(self) -> "Law":
        """Of its absolute value."""
        return Law(
            {q.DENSITY: lambda y: self.pdf(y) + self.pdf(-y), q.CDF: lambda y: self.cdf(y) - self.cdf(-y)}
        )

    def _on_support(self, value: Term, x: Term, below: Term, above: Term) -> Term:
        return within(value, x, self.low, self.high, below, above, "whole" * self.discrete)

    def pdf(self, x: Term) -> Term:
        """The density, or the mass function."""
        forms = self.forms
        if q.DENSITY in forms:
            value = forms[q.DENSITY](x)
        elif self.discrete:
            value = self.cdf(x) - self.cdf(x - 1)
        elif q.HAZARD in forms:
            value = forms[q.HAZARD](x) * self.survival(x)
        elif forms.keys() == {q.QUANTILE}:
            value = _slope(forms[q.QUANTILE], self.cdf(x)) ** -1
        else:
            value = _slope(self.bare_cdf, x)
        return self._on_support(value, x, ZERO, ZERO)

    def cdf(self, x: Term) -> Term:
        return self._on_support(self.bare_cdf(x), x, ZERO, ONE)

    def bare_cdf(self, x: Term) -> Term:
        if not (forms := self.forms):
            raise Open("a function of a continuous variable that can be inverted")
        if q.CDF in forms:
            return forms[q.CDF](x)
        if forms.keys() & {q.SURVIVAL, q.CUMULATIVE_HAZARD} or forms.keys() == {q.HAZARD}:
            return 1 - self._survival(x)
        if q.QUANTILE in forms and q.DENSITY not in forms:
            u = self.letter(x)
            return calculus.inverse(forms[q.QUANTILE](u), u.value, x, ZERO, ONE)
        return self.total(forms[q.DENSITY], high=x)

    def survival(self, x: Term) -> Term:
        return self._on_support(self._survival(x), x, ONE, ZERO)

    def _survival(self, x: Term) -> Term:
        forms = self.forms
        if q.SURVIVAL in forms or q.CUMULATIVE_HAZARD in forms:
            return forms[q.SURVIVAL](x) if q.SURVIVAL in forms else exp(-forms[q.CUMULATIVE_HAZARD](x))
        if forms.keys() == {q.HAZARD}:
            return exp(-self.total(forms[q.HAZARD], high=x))
        if q.DENSITY in forms and q.CDF not in forms and not self.discrete:
            return self.total(forms[q.DENSITY], low=x)
        return 1 - self.bare_cdf(x)

    def quantile(self, u: Term) -> Term:
        """The least x at which the distribution function reaches u."""
        if self.discrete:
            raise Open("a continuous law, for a quantile")
        t = self.letter(u)
        if q.QUANTILE in self.forms:
            value = self.forms[q.QUANTILE](u)
        elif self.has_atoms:
            value = Term("root", t.value, self.cdf(t) - u, BELOW_ALL, INFINITY)
        else:
            value = calculus.inverse(self.bare_cdf(t), t.value, u, self.low, self.high)
        return within(value, u, ZERO, ONE, how="soft")

    def mean(self, f: Function) -> Term:
        """Where the distribution function may jump, by parts."""
        if self.mean_of:
            return self.mean_of(f)
        if self.forms.keys() == {q.QUANTILE}:
            return self.total(lambda u: f(self.forms[q.QUANTILE](u)), ZERO, ONE)
        if not self.has_atoms:
            return self.total(lambda x: f(x) * self.pdf(x))
        start = ZERO if self.low is BELOW_ALL else self.low
        above = f(start) + self.total(lambda x: _slope(f, x) * self._survival(x), low=start)
        return (
            above
            if start is self.low
            else above - self.total(lambda x: _slope(f, x) * self.bare_cdf(x), high=start)
        )

    def chance(self, low: Term | None, high: Term | None) -> Term:
        """Of low < X ≤ high."""
        if low and high:
            return self.cdf(high) - self.cdf(low)
        return self.survival(low) if low else self.cdf(high) if high else ONE

    def between(self, low: Term | None, high: Term | None) -> "Law":
        """Given that low < X ≤ high."""
        mass = self.chance(low, high)
        forms: dict[str, Function] = {q.CDF: lambda x: self.chance(low, x) / mass}
        forms |= {} if self.has_atoms else {q.DENSITY: lambda x: self.pdf(x) / mass}
        forms |= {} if high else {q.SURVIVAL: lambda x: self.survival(x) / mass}
        start = low + int(self.discrete) if low else self.low
        return Law(forms, start, high or self.high, self.discrete, self.has_atoms)

    def normalised(self) -> "Law":
        return replace(self, forms={q.DENSITY: lambda x: self.pdf(x) / self.total(self.pdf)})

    def ranked(self, k: Term, n: Term) -> "Law":
        """Of the k-th smallest of n."""

        def cdf(x: Term) -> Term:
            if k is ONE or k is n:
                return self.cdf(x) ** n if k is n else 1 - self.survival(x) ** n
            j = name(fresh("j", self.free, k, n, x))
            return Term(
                "sum", j.value, apply(r"\binom", n, j) * self.cdf(x) ** j * self.survival(x) ** (n - j), k, n
            )

        def pdf(x: Term) -> Term:
            ways = k * apply(r"\binom", n, k)
            return ways * self.cdf(x) ** (k - 1) * self.survival(x) ** (n - k) * self.pdf(x)

        forms: dict[str, Function] = (
            {q.CDF: cdf} if self.discrete or self.has_atoms else {q.CDF: cdf, q.DENSITY: pdf}
        )
        return replace(self, forms=forms, mean_of=None)

    def transformed(self, x: Term, value: Term) -> "Law":
        """Of a monotone function of the variable x, or of its absolute value."""
        if value is x:
            return self
        t = self.letter(value)
        back = calculus.isolated(value, x, t, self.low is not BELOW_ALL)
        size = apply(r"\lvert", x)
        if not back and not self.discrete and x.value not in put(value, {size: ZERO, x**2: ZERO}).free:
            return self._folded().transformed(x, swapped(value, size, x))

        def source(y: Term) -> Term:
            assert back
            return at(back, t.value, y)

        def cdf(y: Term) -> Term:
            rises = relation(ZERO, "<", _slope(source, y))
            return cases((self.cdf(source(y)), rises), (self.survival(source(y)), TRUE))

        def pdf(y: Term) -> Term:
            return self.pdf(source(y)) * apply(r"\lvert", _slope(source, y))

        def mean(f: Function) -> Term:
            return self.mean(lambda own: f(at(value, x.value, own)))

        is_shift = calculus.slope(value, x.value) is ONE
        low, high = (
            at(value, x.value, end) if is_shift and end not in (BELOW_ALL, INFINITY) else usual
            for end, usual in ((self.low, BELOW_ALL), (self.high, INFINITY))
        )
        if is_shift and not self.discrete:
            return Law(
                {q.DENSITY: lambda y: self.pdf(source(y)), q.CDF: lambda y: self.cdf(source(y))},
                low,
                high,
                has_atoms=self.has_atoms,
                mean_of=mean,
            )
        if not back or self.discrete:  # it has means, though
            return Law({}, low, high, mean_of=mean)
        return Law({q.DENSITY: pdf, q.CDF: cdf}, low, high, has_atoms=self.has_atoms, mean_of=mean)


def _slope(f: Function, x: Term) -> Term:
    t = name(fresh("s", f(name("")), x))
    return derivative(f(t), t.value, ONE, x)


def function(body: Term, x: str) -> Function:
    body = body.args[0] if body.kind == "within" and body.args[1] is name(x) else body
    return lambda value: at(body, x, value)
