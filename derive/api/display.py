"""The records as a notebook gets them. SymPy and the typesetter load only when they are asked for."""

from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

from derive.errors import DeriveError
from derive.ledger import records
from derive.report.digest import at_locator, counted, verdict_counts
from derive.report.prose import readable

if TYPE_CHECKING:
    import sympy as sp


def _decoded(text: str) -> "sp.Basic":
    from derive.symbolic.encoding import decode

    return decode(text)


class _Typeset:
    def _repr_html_(self: Any) -> str:
        from derive.report.page import fragment

        return fragment(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython's plain text, which a notebook stores beside the HTML."""
        printer.text(readable(self._summary()))

    def _summary(self) -> str:
        raise NotImplementedError


class Finding(records.Finding, _Typeset):
    def sympy(self) -> "sp.Basic":
        """The verified form: as printed if that holds, else as corrected. A number comes unrounded."""
        if not (encoded := self._encoded()):
            raise DeriveError(f"{self.locator} ({self.kind}, {self.verdict}) has no verified expression")
        return _decoded(encoded)

    _sympy_ = sympy

    def _encoded(self) -> str | None:
        number = self.evidence.get("recheck", {}).get("derived") if self.kind == "number" else None
        return self.expression or number

    def _summary(self) -> str:
        gist = f"${self.printed}$" if self.printed else self.about
        return f"{self.source}, {self.locator}: {self.verdict}: {gist}" + (
            f" → ${self.correction}$" if self.correction else ""
        )


class Result(records.Result, _Typeset):
    def sympy(self, *, definition: bool = False) -> "sp.Basic":
        """The form that the generated function computes, or the unevaluated definition that it equals."""
        if not (encoded := self.definition if definition else self.usable and self.form):
            raise DeriveError(f"{self.name} is {self.verdict}: {self.reason}")
        return _decoded(encoded)

    _sympy_ = sympy

    def _summary(self) -> str:
        return f"{self.name}: {self.verdict}: {f'${self.latex}$' if self.latex else self.about}"


class Audit(records.Audit, _Typeset):
    findings: tuple[Finding, ...]
    results: tuple[Result, ...]

    @classmethod
    def of(cls, audit: records.Audit) -> "Audit":
        findings = tuple(Finding(**vars(finding)) for finding in audit.findings)
        return cls(
            audit.source, findings, tuple(Result(**vars(result)) for result in audit.results), audit.ignored
        )

    def finding(self, locator: str) -> "Finding":
        """The finding at a place, such as "eq 13, line 3"."""
        found = at_locator(self, locator).findings
        closest = [f for f in found if f.locator.count(",") == locator.count(",")] or found
        if len(closest) != 1:
            choices = ", ".join(repr(f.locator) for f in closest)
            raise DeriveError(f"{locator!r} is no single finding" + (choices and f": choose among {choices}"))
        return Finding(**vars(closest[0]))

    def result(self, name: str) -> "Result":
        """The result behind a generated function, by "module.function" or by "function"."""
        found = [result for result in self.results if name in (result.name, result.name.partition(".")[2])]
        if len(found) != 1:
            near = get_close_matches(name, [result.name for result in found or self.results], cutoff=0.3)
            hint = f"; the nearest are {', '.join(map(repr, near))}" if near else ""
            raise DeriveError(f"{self.source.id} has no single result {name!r}{hint}")
        return found[0]

    def sympy(self) -> "dict[str, sp.Basic]":
        """The expression of each finding that has one, by its locator."""
        return {f.locator: f.sympy() for f in self.findings if f._encoded()}

    def _summary(self) -> str:
        counts = [f"{count} {verdict}" for verdict, count in verdict_counts(self.findings).items()]
        return ", ".join([f"{self.source.id}: {counted(len(self.findings), 'claim')}", *counts])
