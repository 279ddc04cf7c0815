"""A checked document's result in the terms of a script: its symbols, its value, and how a law gives it."""

import cmath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive import models
from derive.claims.repair import extremity
from derive.draft.source import is_taken, source
from derive.latex.scanning.names import identifier
from derive.ledger.records import Result
from derive.models import Discrete, Law
from derive.symbolic.encoding import decode
from derive.symbolic.special import Size
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import estimate
from derive.witnesses.sampling import Sampler

Derived = tuple[str, sp.Expr]  # as source, and as a value

_OF_A_POINT = "pdf cdf survival hazard reversed_hazard cumulative_hazard mean_residual_life quantile"
_OF_A_POINT += " mgf pgf laplace moment renyi_entropy information"
_NUMBERS = "mean variance median mode skewness kurtosis entropy"


def variable(latex: str, is_sample: bool = False) -> str:
    name = identifier(latex) + "_sample" * is_sample
    return name + "_" * is_taken(name)


@dataclass(frozen=True)
class Quantity:
    """Its symbols are named as the script's variables are."""

    result: Result
    arguments: dict[str, sp.Basic]
    letters: dict[sp.Basic, str]  # LaTeX
    domain: Domain
    value: sp.Expr
    definition: sp.Expr

    @classmethod
    def of(cls, result: Result) -> "Quantity":
        arguments, letters, sets, sizes, names = {}, {}, {}, {}, {}
        for argument in result.arguments:
            kind = sp.IndexedBase if argument.sample else sp.Symbol
            x = arguments[argument.name] = kind(variable(argument.symbol, argument.sample))
            if argument.sample:
                size = sizes[x] = names[Size(kind(argument.name))] = sp.Symbol(variable(argument.size))
                letters[size], sets[size] = argument.size, sp.Range(1, sp.oo)
            names[kind(argument.name)], letters[x], sets[x] = x, argument.symbol, decode(argument.domain)

        def renamed(text: str) -> sp.Basic:
            e = decode(text)
            bound = {x for part in e.atoms(ExprWithLimits) for x in part.variables} - set(names)
            e = e.xreplace(names | {x: sp.Symbol(variable(x.name)) for x in bound})
            return e.xreplace({item: item.base[item.indices[0] + 1] for item in e.atoms(sp.Indexed)})

        conditions = tuple(c for c in map(renamed, result.conditions) if c is not sp.true)
        domain = Domain(sets, conditions, sizes=sizes)
        return cls(result, arguments, letters, domain, renamed(result.form), renamed(result.definition))

    @property
    def role(self) -> str:
        return re.sub(r"_\d+$", "", self.result.name.partition(".")[2]).replace("pmf", "pdf")

    @property
    def point(self) -> sp.Basic:
        """Its first argument."""
        return next(iter(self.arguments.values()))

    def equals(self, other: sp.Expr) -> bool:
        """As far as floats can tell."""
        if not set(self.domain.variables(other)) <= set(self.domain.sets) | self._idle(other):
            return False
        other = other.subs(dict.fromkeys(self._idle(other), 2))
        points = sorted(Sampler(self.domain, (self.value, other)).ordinary(8), key=extremity)[:2]
        values = [(estimate(self.value, point), estimate(other, point)) for point in points]
        return bool(values) and all(
            a is not None and b is not None and cmath.isclose(a, b, rel_tol=1e-6) for a, b in values
        )

    def _idle(self, other: sp.Expr) -> set[sp.Basic]:
        """A parameter of a law may cancel in its quantity."""
        return {x for x in self.domain.variables(other) if x not in self.domain.sets and x.is_Symbol}

    def derived(self, laws: Mapping[str, Law]) -> Derived | None:
        """By the latest law that gives it."""
        for name, law in reversed(list(laws.items())):
            if found := next((pair for pair in self._by(name, law) if self.equals(pair[1])), None):
                return found
        return None

    def _by(self, name: str, law: Law) -> Iterator[Derived]:
        role, x, sizes = self.role, self.point, self.domain.sizes
        parameters = list(sp.ordered(law.pdf(x := x if not sizes else sp.Dummy()).free_symbols - {x}))
        if role in _OF_A_POINT.split():
            yield f"{name}.{role}({x})", getattr(law, role)(x)
        if role in _NUMBERS.split():
            yield f"{name}.{role}()", getattr(law, role)()
        for sample, size in sizes.items():
            if role in ("likelihood", "log_likelihood"):
                yield f"{role}({name}, {sample}, {size})", getattr(models, role)(law, sample, size)
            for p in parameters if role.startswith("estimate") else ():
                yield f"estimator({name}, {p}, {sample}, {size})", models.estimator(law, p, sample, size)
        labels = sorted({x.name.rpartition("_")[2] for x in self.domain.sets if "_" in x.name})
        for pair in permutations(labels, 2) if role in ("reliability", "failure") else ():
            owns = [{p: sp.Symbol(f"{p.name.rstrip('_')}_{label}") for p in parameters} for label in pair]
            owns = [{p: own for p, own in values.items() if own in self.domain.sets} for values in owns]
            both = ", ".join(
                f"{name}.at({{{', '.join(f'{p}: {v}' for p, v in own.items())}}})" for own in owns
            )
            yield f"{role}({both})", getattr(models, role)(*map(law.at, owns))

    def law(self) -> tuple[str, list[str], Law] | None:
        """The law that it fixes: a constructor, its arguments, and the law."""
        x, values = self.point, self.domain.set_of(self.point)
        if self.role not in ("pdf", "cdf", "survival") or self.domain.sizes:
            return None
        low, high = values.inf, values.sup
        for c in (c for c in self.domain.conditions if c.is_Relational and c.rel_op != "!=" and x in c.args):
            low, high = (c.lts, high) if c.gts == x else (low, c.gts)
        kind = Discrete if isinstance(values, sp.Range) else Law
        build = "from_density" if self.role == "pdf" else "from_cdf"
        formula = 1 - self.value if self.role == "survival" else self.value
        ends = [low, high] if high != sp.oo else [low] * (low != 0)
        arguments = [source(formula), str(x), *map(source, ends)]
        return f"{kind.__name__}.{build}", arguments, getattr(kind, build)(formula, x, low, high)
