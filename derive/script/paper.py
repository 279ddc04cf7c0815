"""The object that an audit script writes to. Each method states one kind of claim; none gives a verdict."""

import inspect
import keyword
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypedDict, Unpack

import sympy as sp
from sympy.core.relational import Relational

from derive.errors import DeriveError
from derive.models.laws import Law
from derive.records import Source
from derive.script.figures import Figures
from derive.script.symbols import POSITIVE, SymbolTable, Where, exact
from derive.verify.claims import properties, statements
from derive.verify.claims.base import Claim, Stated
from derive.verify.claims.identity import Identity
from derive.verify.claims.number import Number
from derive.verify.export import Export, Lemma

LOCATOR = re.compile(r"(eq|table|example|lemma|theorem|sec) \d+[a-z]?(\.\d+)*(, .+)?")


class Options(TypedDict, total=False):
    """What every claim accepts."""

    of: str  # LaTeX: the quantity that the printed text is said to be
    where: Where  # conditions for this claim alone; a dict gives values
    reading: str  # the text may be damaged by extraction; this says how it is read
    guess: str  # what the derived side assumes although the source does not say it


class Paper(SymbolTable, Figures):
    """A paper under audit: its notation, its claims, and the results that go into code."""

    def __init__(self, id: str, title: str, citation: str = "") -> None:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", id):
            raise DeriveError(f"the paper's id {id!r} names its files: use letters, digits, - and _")
        super().__init__()
        self.source = Source(id, title, citation)
        self._claims: list[Claim] = []
        self._exports: list[Export] = []
        self._parts: list[str] = []

    def include(self, *parts: str) -> None:
        """Go on with these files of the script's folder, in order. Each begins `from . import paper`."""
        self._parts += parts

    def stated(self, locator: str, printed: str, about: str = "", **options: Unpack[Options]) -> None:
        """A definition, a condition or an equation to be solved: there is nothing to check."""
        self._add(Stated, locator, printed, about, options)

    def identity(
        self, locator: str, printed: str, derived: Any = None, about: str = "", **options: Unpack[Options]
    ) -> Any:
        """Every member of the printed chain equals `derived`, which is returned for later claims to use."""
        derived = _optional(derived)
        self._add(Identity, locator, printed, about, options, derived=derived)
        return derived

    def derivation(
        self,
        locator: str,
        lines: Sequence[str],
        derived: Any,
        about: str = "",
        *,
        integrand: sp.Lambda | None = None,
        variable: sp.Symbol | None = None,
        **options: Unpack[Options],
    ) -> Any:
        """Each line equals `derived`.

        An evaluation bracket is in `variable`, or else must hold an antiderivative of `integrand`.
        """
        derived, previous = exact(derived), None
        for number, line in enumerate([lines] if isinstance(lines, str) else lines, 1):
            place = f"{locator}, line {number}"
            self._add(
                Identity, place, line, about, options, derived=derived, integrand=integrand, previous=previous
            )
            if running := integrand.variables[0] if integrand else variable:
                claim = self._claims[-1]
                self._claims[-1] = replace(claim, notation=replace(claim.notation, variable=running.name))
            previous = place, line
        return derived

    def number(
        self,
        locator: str,
        printed: str,
        derived: Any,
        about: str = "",
        *,
        approximate: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """The printed number is `derived`, to its printed digits."""
        self._add(Number, locator, printed, about, options, derived=exact(derived), approximate=approximate)

    def inequality(self, locator: str, printed: str, about: str = "", **options: Unpack[Options]) -> None:
        """Every link of the printed chain holds."""
        self._add(properties.Inequality, locator, printed, about, options)

    def equation(
        self, locator: str, printed: str, derived: sp.Eq, about: str = "", **options: Unpack[Options]
    ) -> None:
        """The printed equation is the derived one, but for a factor on both sides."""
        self._add(properties.Equivalent, locator, printed, about, options, derived=_relations(derived)[0])

    def holds(self, locator: str, relations: Any, about: str, **options: Unpack[Options]) -> None:
        """A claim made in words, which `about` paraphrases and one or more relations state."""
        self._add(statements.Holds, locator, "", about, options, relations=_relations(relations))

    def monotone(
        self,
        locator: str,
        trend: str,
        function: Any,
        variable: sp.Symbol,
        about: str = "",
        *,
        over: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The function has the trend, such as "increasing" or "decreasing linear", on the printed range."""
        trends = tuple(trend.split())
        if not trends or set(trends) - set(statements.TRENDS):
            raise DeriveError(f"unknown trend {trend!r}: use {', '.join(statements.TRENDS)}")
        details = {"function": exact(function), "variable": variable, "trends": trends}
        self._add(statements.Monotone, locator, over, about, options, **details)

    def extremum(
        self,
        locator: str,
        kind: str,
        function: Any,
        variable: sp.Symbol,
        printed: str,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The function has its "minimum" or "maximum" at the printed place."""
        if kind not in ("minimum", "maximum"):
            raise DeriveError(f"unknown extremum {kind!r}: use minimum or maximum")
        details = {"function": exact(function), "variable": variable, "greatest": kind == "maximum"}
        self._add(properties.Extremum, locator, printed, about, options, **details)

    def density(
        self,
        locator: str,
        printed: str,
        variable: sp.Symbol,
        derived: Any = None,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """It is a density (or mass function) on the variable's set, and equals `derived` if that is given."""
        self._add(
            properties.Density,
            locator,
            printed,
            about,
            options,
            variable=variable,
            derived=_optional(derived),
        )

    def distribution_function(
        self,
        locator: str,
        printed: str,
        variable: sp.Symbol,
        derived: Any = None,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """It rises from 0 to 1 over the variable's set, and equals `derived` if that is given."""
        details = {"variable": variable, "derived": _optional(derived)}
        self._add(properties.DistributionFunction, locator, printed, about, options, **details)

    def copula(
        self,
        locator: str,
        printed: str,
        variables: tuple[sp.Symbol, sp.Symbol],
        derived: Any = None,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """It is a copula in the two variables, and equals `derived` if that is given."""
        details = {"variables": tuple(variables), "derived": _optional(derived)}
        self._add(properties.Copula, locator, printed, about, options, **details)

    def admissible(
        self,
        locator: str,
        printed: str,
        parameter: sp.Symbol,
        condition: Any,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The printed range holds just those values of the parameter for which the condition holds."""
        details = {"parameter": parameter, "condition": _relations(condition)[0]}
        self._add(statements.Admissible, locator, printed, about, options, **details)

    def stationary(
        self,
        locator: str,
        printed: str,
        function: Any,
        parameter: sp.Symbol,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The printed estimate is a stationary point of the function, such as a log-likelihood."""
        self._add(
            properties.Stationary,
            locator,
            printed,
            about,
            options,
            function=exact(function),
            parameter=parameter,
        )

    def law(
        self,
        locator: str,
        family: Callable[..., Law],
        printed: str,
        statistic: Any,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The statistic follows the family's law with the printed parameters."""
        s = sp.Symbol(r"\varsigma" if "s" in self._values else "s")
        parameters = sp.symbols(f"parameter:{len(inspect.signature(family).parameters)}")
        transforms = {
            "family": sp.Lambda(parameters, family(*parameters).laplace(s)),
            "transform": statistic.laplace(s),
        }
        self._add(properties.Distributed, locator, printed, about, options, **transforms)
        self._claims[-1] = replace(self._claims[-1], domain=self._claims[-1].domain.having(s, POSITIVE))

    def result(
        self,
        name: str,
        locator: str,
        definition: Any,
        arguments: Mapping[str, sp.Basic],
        about: str,
        *,
        where: Where = (),
        forms: Sequence[Any] = (),
        probability: bool = False,
        ours: bool = False,
    ) -> None:
        """Generate `name` ("module.function"). The definition is an expression, or a (lower, upper) pair.

        The engine finds the form to compute, unless `forms` suggests some. Each is verified.
        """
        definition, domain = exact(definition), self._domain.where(*self._conditions(where))
        _check_names(name, arguments, [export.name for export in self._exports])
        given = {*arguments.values(), *domain.ties, *(domain.sizes.get(a) for a in arguments.values())}
        if missing := [str(v) for v in domain.variables(definition) if v not in given]:
            raise DeriveError(f"{name} depends on {', '.join(missing)}, which no argument gives")
        lemmas = [
            Lemma(claim.locator, claim.derived, claim.where)
            for claim in self._claims
            if isinstance(claim, Identity)
            and claim.derived is not None
            and claim.derived.args
            and definition.has(claim.derived)
        ]
        self._exports.append(
            Export(
                name=name,
                locator=locator,
                about=about,
                definition=definition,
                arguments=dict(arguments),
                domain=domain,
                forms=tuple(map(exact, forms)),
                lemmas=tuple(lemmas),
                probability=probability,
                ours=ours,
                place=_caller(),
            )
        )

    def twins(
        self,
        name: str,
        locator: str,
        reliability: Any,
        arguments: Mapping[str, sp.Basic],
        about: str,
        *,
        failure: Any = None,
        where: Where = (),
        forms: Sequence[Any] = (),
        ours: bool = False,
    ) -> None:
        """Generate `name_reliability` and `name_failure`. `about` completes "Reliability ..."."""
        complements = [1 - exact(form) for form in forms] if failure is None else []
        for kind, definition, own_forms, words in (
            ("reliability", reliability, forms, "Reliability"),
            (
                "failure",
                1 - exact(reliability) if failure is None else failure,
                complements,
                "Failure probability",
            ),
        ):
            options: dict[str, Any] = {"where": where, "forms": own_forms, "probability": True, "ours": ours}
            self.result(f"{name}_{kind}", locator, definition, arguments, f"{words} {about}", **options)

    def _add(
        self, kind: type[Claim], locator: str, printed: str, about: str, options: Options, **details: Any
    ) -> None:
        if unknown := set(options) - set(Options.__annotations__):
            raise DeriveError(f"unknown option {', '.join(sorted(unknown))}")
        if not all(isinstance(text, str) for text in (locator, printed, about)):
            raise DeriveError("the locator, the printed formula and the description must be text")
        if any(claim.locator == locator for claim in self._claims):
            raise DeriveError(f"{locator!r} is used twice; add a detail, as in '{locator}, line 2'")
        where = self._conditions(options.get("where", ()))
        if kind is Identity:
            details["where"] = where
        texts = printed, (details.get("previous") or ("", ""))[1]
        claim = kind(
            source=self.source.id,
            locator=locator,
            printed=printed.strip(),
            about=about,
            subject=options.get("of", ""),
            notation=self._notation(*texts),
            domain=self._domain.where(*where),
            reading=options.get("reading"),
            guess=options.get("guess"),
            place=_caller(),
            **details,
        )
        self._claims.append(claim)


def _optional(value: Any) -> Any:
    return None if value is None else exact(value)


def _relations(relations: Any) -> tuple[Relational, ...]:
    found = tuple(relations) if isinstance(relations, list | tuple) else (relations,)
    if not all(isinstance(r, Relational) and r.rel_op != "!=" for r in found):
        raise DeriveError(
            "an equation or an inequality is expected; if SymPy settles it at once, pass evaluate=False"
        )
    return tuple(r.func(exact(r.lhs), exact(r.rhs), evaluate=False) for r in found)


def _check_names(name: str, arguments: Mapping[str, sp.Basic], taken: list[str]) -> None:
    if name.count(".") != 1:
        raise DeriveError(f"a result is named 'module.function', not {name!r}")
    if name in taken:
        raise DeriveError(f"the result {name} is defined twice")
    for word in (*name.split("."), *arguments):
        if not word.isidentifier() or keyword.iskeyword(word):
            raise DeriveError(f"{word!r} cannot be a name in Python")
    if not all(isinstance(symbol, sp.Symbol | sp.IndexedBase) for symbol in arguments.values()):
        raise DeriveError(f"each argument of {name} must be a symbol or a sample")


def _caller() -> str:
    """The script's file and line."""
    frame = inspect.currentframe()
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame = frame.f_back
    return f"{Path(frame.f_code.co_filename).name}:{frame.f_lineno}" if frame else ""
