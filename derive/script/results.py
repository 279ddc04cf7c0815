"""The results that a script sends into code."""

import keyword
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy as sp

from derive.claims.identity import Identity
from derive.errors import DeriveError
from derive.results.export import Export, Lemma
from derive.script.register import Register, caller
from derive.script.symbols import Where, exact, relations_of
from derive.symbolic.special import parts
from derive.witnesses.idle import without_idle


class Results(Register):
    _model = ""

    def model(self, words: str) -> None:
        """Say what the results from here on assume. Their docstrings repeat it."""
        if not isinstance(words, str):
            raise DeriveError("a model is described in text")
        self._model = words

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
        satisfies: Callable[..., Any] | None = None,
    ) -> None:
        """Generate `name` ("module.function"), from an expression, a (lower, upper) pair or a matrix.

        The engine finds the form to compute, unless `forms` suggests some. Each is verified. So is the
        defining property, which `satisfies` gives as relations when it is called with the value or the ends.
        """
        conditions = self._conditions(where)
        definition, domain = exact(definition), self._domain.where(*conditions)
        _check_names(name, arguments, [export.name for export in self._exports])
        given = {*arguments.values(), *domain.ties, *(domain.sizes.get(a) for a in arguments.values())}
        if isinstance(definition, sp.Expr):
            definition = without_idle(definition, set(domain.variables(definition)) - given, domain)
        if missing := [str(v) for v in domain.variables(definition) if v not in given]:
            raise DeriveError(f"{name} depends on {', '.join(missing)}, which no argument gives")
        lemmas = [
            Lemma(claim.locator, claim.derived, tuple(c for c in claim.where if c not in conditions))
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
                properties=relations_of(satisfies(*parts(definition))) if satisfies else (),
                model=self._model,
                probability=probability,
                ours=ours,
                place=caller(),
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
