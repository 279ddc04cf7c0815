"""A left side such as f(x; a), or a list of ranges, names just the variables of its formula."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from derive.claims.base import Claim
from derive.claims.identity import corrected
from derive.claims.repair import Repair
from derive.claims.telling import mismatch
from derive.latex import to_latex
from derive.latex.scanning.layout import tokenize
from derive.latex.scanning.names import spellings
from derive.latex.scanning.tokens import Tokens
from derive.ledger.records import Finding, Severity, Span, Verdict


@dataclass(frozen=True, kw_only=True)
class Letters(Claim):
    kind = "notation"

    formula: sp.Expr

    def decide(self) -> Finding:
        tokens = tokenize(self.printed)
        places = dict(self._symbols(tokens, 0, tokens.size))
        strays = {span: x for span, x in places.items() if x not in self.formula.free_symbols}
        definition = to_latex(self.formula)
        if not strays:
            return self.finding(
                Verdict.CONFIRMED, "The formula has each of these letters.", definition=definition
            )
        names = list(dict.fromkeys(strays.values()))
        lacking = list(sp.ordered(self.formula.free_symbols - set(places.values())))
        reason = mismatch("The formula", names, lacking)
        changes = (
            [(*span, to_latex(lacking[0])) for span in strays] if len(names) == len(lacking) == 1 else []
        )
        repair = Repair.of(self.printed, changes, 1) if changes else None
        details = corrected(self.printed, [((0, len(self.printed)), repair)]) | {"severity": Severity.TYPO}
        return self.finding(Verdict.SUSPECT, reason, definition=definition, **details)

    def _symbols(self, tokens: Tokens, lo: int, hi: int) -> Iterator[tuple[Span, sp.Symbol]]:
        """Those that the script has declared, also in the subscript of a name that it has not."""
        for at, found in spellings(tokens, lo, hi):
            if isinstance(value := self.notation.values.get(found.name), sp.Symbol):
                yield tokens.span(at, found.end), value
            elif found.subscript:
                yield from self._symbols(tokens, *found.subscript)
