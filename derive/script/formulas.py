"""Claims about formulas. Each method states one kind of claim; none gives a verdict."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Unpack

import sympy as sp

from derive.claims import existence, properties, statements
from derive.claims.base import Quoted, Stated
from derive.claims.identity import Identity
from derive.claims.letters import Letters
from derive.claims.number import Number
from derive.errors import DeriveError
from derive.models.laws import Law
from derive.script.register import Options, Printed, Register
from derive.script.symbols import POSITIVE, exact, relations_of


class Formulas(Register):
    def stated(self, locator: str, printed: Printed, about: str = "", **options: Unpack[Options]) -> None:
        """A definition, a condition or an equation to be solved: there is nothing to check."""
        self._add(Stated, locator, printed, about, options)

    def quoted(self, locator: str, printed: Printed, about: str = "", **options: Unpack[Options]) -> None:
        """A theorem that the paper takes from elsewhere, and that the script does not check."""
        self._add(Quoted, locator, printed, about, options)

    def letters(
        self, locator: str, printed: Printed, formula: Any, about: str = "", **options: Unpack[Options]
    ) -> None:
        """The printed text, such as a left side, names only variables that the formula has."""
        self._add(Letters, locator, printed, about, options, formula=exact(formula))

    def identity(
        self, locator: str, printed: Printed, derived: Any = None, about: str = "", **options: Unpack[Options]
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
        corrections: Mapping[int, str] | None = None,
        **options: Unpack[Options],
    ) -> Any:
        """Each line equals `derived`.

        An evaluation bracket is in `variable`, or else must hold an antiderivative of `integrand`.
        `corrections` are suggested for lines, by their numbers.
        """
        derived, previous = exact(derived), None
        for number, line in enumerate([lines] if isinstance(lines, str) else lines, 1):
            place = f"{locator}, line {number}"
            own: Options = {**options, "correction": (corrections or {}).get(number, "")}
            self._add(
                Identity, place, line, about, own, derived=derived, integrand=integrand, previous=previous
            )
            if running := integrand.variables[0] if integrand else variable:
                claim = self._claims[-1]
                self._claims[-1] = replace(claim, notation=replace(claim.notation, variable=running.name))
            previous = place, line
        return derived

    def number(
        self,
        locator: str,
        printed: Printed,
        derived: Any,
        about: str = "",
        *,
        approximate: bool = False,
        readings: Mapping[str, Any] | None = None,
        **options: Unpack[Options],
    ) -> None:
        """The printed number is `derived`, to its printed digits. `readings` are other ways to it."""
        others = {says: exact(value) for says, value in (readings or {}).items()}
        self._add(
            Number,
            locator,
            printed,
            about,
            options,
            derived=exact(derived),
            approximate=approximate,
            readings=others,
        )

    def inequality(self, locator: str, printed: Printed, about: str = "", **options: Unpack[Options]) -> None:
        """Every link of the printed chain holds."""
        self._add(properties.Inequality, locator, printed, about, options)

    def equation(
        self, locator: str, printed: Printed, derived: sp.Eq, about: str = "", **options: Unpack[Options]
    ) -> None:
        """The printed equation is the derived one, but for a factor on both sides."""
        self._add(properties.Equivalent, locator, printed, about, options, derived=relations_of(derived)[0])

    def holds(
        self,
        locator: str,
        relations: Any,
        about: str,
        *,
        sides: Sequence[str] = (),
        **options: Unpack[Options],
    ) -> None:
        """A claim made in words, which `about` paraphrases and one or more relations state.

        `sides` names the left and the right side in plain words, for a reader of the counterexample.
        """
        if (
            isinstance(sides, str)
            or not all(isinstance(s, str) for s in sides)
            or (sides and not len(sides) == len(set(sides)) == 2)
        ):
            raise DeriveError("sides takes two names: that of the left side, and that of the right")
        self._add(
            statements.Holds,
            locator,
            "",
            about,
            options,
            relations=relations_of(relations),
            sides=tuple(sides),
        )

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
        printed: Printed,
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
        printed: Printed,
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
        printed: Printed,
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
        printed: Printed,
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
        printed: Printed,
        parameter: sp.Symbol,
        condition: Any,
        about: str = "",
        **options: Unpack[Options],
    ) -> None:
        """The printed range holds just those values of the parameter for which the condition holds."""
        details = {"parameter": parameter, "condition": relations_of(condition)[0]}
        self._add(statements.Admissible, locator, printed, about, options, **details)

    def stationary(
        self,
        locator: str,
        printed: Printed,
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
        printed: Printed,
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

    def converges(self, locator: str, series: sp.Sum, about: str, **options: Unpack[Options]) -> None:
        """The series converges on the whole domain."""
        self._add(existence.Converges, locator, "", about, options, series=exact(series))

    def undefined(self, locator: str, quantity: Any, about: str, **options: Unpack[Options]) -> None:
        """The paper says that the quantity has no value."""
        self._add(existence.Undefined, locator, "", about, options, quantity=exact(quantity))

    def unsolvable(
        self, locator: str, quantity: Any, about: str, *, form: Any = None, **options: Unpack[Options]
    ) -> None:
        """The paper says that the quantity has no closed form. `form` suggests one, which is verified."""
        self._add(
            existence.Unsolvable, locator, "", about, options, quantity=exact(quantity), form=_optional(form)
        )


def _optional(value: Any) -> Any:
    return None if value is None else exact(value)
