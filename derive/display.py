"""How the records behave in a notebook. SymPy and the typesetter load only when they are asked for."""

from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, cast

from derive.errors import DeriveError

if TYPE_CHECKING:
    import sympy as sp

    from derive.records import Audit, Finding, Result


def _decoded(text: str) -> "sp.Basic":
    from derive.symbolic.encoding import decode

    return decode(text)


class _Typeset:
    def _repr_html_(self) -> str:
        from derive.report.page import fragment

        return fragment(cast("Audit | Finding | Result", self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython's plain text, which a notebook stores beside the HTML."""
        from derive.report.prose import readable

        printer.text(readable(self._summary()))

    def _summary(self) -> str:
        raise NotImplementedError


class FindingDisplay(_Typeset):
    def sympy(self) -> "sp.Basic":
        """The verified form: as printed if that holds, else as corrected. A number comes unrounded."""
        finding = cast("Finding", self)
        if not (encoded := self._encoded()):
            raise DeriveError(
                f"{finding.locator} ({finding.kind}, {finding.verdict}) has no verified expression"
            )
        return _decoded(encoded)

    _sympy_ = sympy

    def _encoded(self) -> str | None:
        finding = cast("Finding", self)
        number = finding.evidence.get("recheck", {}).get("derived") if finding.kind == "number" else None
        return finding.expression or number

    def _summary(self) -> str:
        f = cast("Finding", self)
        gist = f"${f.printed}$" if f.printed else f.about
        return f"{f.source}, {f.locator}: {f.verdict}: {gist}" + (
            f" → ${f.correction}$" if f.correction else ""
        )


class ResultDisplay(_Typeset):
    def sympy(self, *, definition: bool = False) -> "sp.Basic":
        """The form that the generated function computes, or the unevaluated definition that it equals."""
        result = cast("Result", self)
        if not (encoded := result.definition if definition else result.usable and result.form):
            raise DeriveError(f"{result.name} is {result.verdict}: {result.reason}")
        return _decoded(encoded)

    _sympy_ = sympy

    def _summary(self) -> str:
        result = cast("Result", self)
        return f"{result.name}: {result.verdict}: {f'${result.latex}$' if result.latex else result.about}"


class AuditDisplay(_Typeset):
    def finding(self, locator: str) -> "Finding":
        """The finding at a place, such as "eq 13, line 3"."""
        from derive.report.digest import at_locator

        found = at_locator(cast("Audit", self), locator).findings
        closest = [f for f in found if f.locator.count(",") == locator.count(",")] or found
        if len(closest) != 1:
            choices = ", ".join(repr(f.locator) for f in closest)
            raise DeriveError(f"{locator!r} is no single finding" + (choices and f": choose among {choices}"))
        return closest[0]

    def result(self, name: str) -> "Result":
        """The result behind a generated function, by "module.function" or by "function"."""
        audit = cast("Audit", self)
        found = [result for result in audit.results if name in (result.name, result.name.partition(".")[2])]
        if len(found) != 1:
            near = get_close_matches(name, [result.name for result in found or audit.results], cutoff=0.3)
            hint = f"; the nearest are {', '.join(map(repr, near))}" if near else ""
            raise DeriveError(f"{audit.source.id} has no single result {name!r}{hint}")
        return found[0]

    def sympy(self) -> "dict[str, sp.Basic]":
        """The expression of each finding that has one, by its locator."""
        return {f.locator: f.sympy() for f in cast("Audit", self).findings if f._encoded()}

    def _summary(self) -> str:
        from derive.report.digest import counted, verdict_counts

        audit = cast("Audit", self)
        counts = [f"{count} {verdict}" for verdict, count in verdict_counts(audit.findings).items()]
        return ", ".join([f"{audit.source.id}: {counted(len(audit.findings), 'claim')}", *counts])
