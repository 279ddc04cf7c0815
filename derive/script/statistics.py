"""Claims about statistical procedures."""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

import sympy as sp

from derive.claims.averages import UNIFORM
from derive.claims.coverage import SENSES, Coverage
from derive.claims.fit import Fits
from derive.errors import DeriveError
from derive.models.laws import Law
from derive.script.register import Options, Printed, Register
from derive.script.symbols import exact


class Statistics(Register):
    def coverage(
        self,
        locator: str,
        printed: Printed,
        nominal: Any,
        laws: Mapping[sp.Basic, Law],
        about: str = "",
        *,
        at: Sequence[Mapping[sp.Basic, Any]] = ({},),
        sense: str = "exact",
        derived: Sequence[Any] = (),
        **options: Unpack[Options],
    ) -> None:
        """The printed chain of inequalities has the nominal probability, when the estimates have these laws.

        `derived` is a rising chain: the event if nothing is printed, and otherwise a replacement to verify.
        """
        if sense not in SENSES:
            raise DeriveError(f"unknown sense {sense!r}: use {', '.join(SENSES)}")
        if not (printed or derived) or not at or not laws:
            raise DeriveError("coverage needs an event, the law of an estimate, and a setting")
        settings = tuple({symbol: exact(value) for symbol, value in setting.items()} for setting in at)
        details = {"quantiles": quantiles(laws), "settings": settings, "derived": tuple(map(exact, derived))}
        self._add(Coverage, locator, printed, about, options, nominal=exact(nominal), sense=sense, **details)

    def fits(
        self, locator: str, data: Sequence[Any], law: Law, about: str, **options: Unpack[Options]
    ) -> None:
        """The data may have come from the law."""
        x = sp.Symbol("x")
        self._add(
            Fits,
            locator,
            "",
            about,
            options,
            cdf=sp.Lambda(x, exact(law.cdf(x))),
            data=tuple(map(exact, data)),
        )


def quantiles(laws: Mapping[sp.Basic, Law]) -> dict[sp.Basic, sp.Expr]:
    return {symbol: exact(law.quantile(UNIFORM)) for symbol, law in laws.items()}
