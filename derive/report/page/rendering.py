"""Records to HTML, through the templates. Every text is escaped; only typeset formulas are markup."""

import base64
import hashlib
import operator
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files

import sympy as sp
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from derive.errors import DeriveError
from derive.latex import to_latex
from derive.ledger.records import Audit, Finding, Result, Source, Span, Verdict
from derive.report import digest, wording
from derive.report.page import charts, font, mathml
from derive.report.page.outline import Outline, Review
from derive.report.page.recheck import snippet
from derive.report.page.sides import sides_of
from derive.report.prose import inert, readable
from derive.symbolic.encoding import decode


def render(audits: Sequence[Audit]) -> str:
    """The whole page."""
    review, script = Review(audits), _asset("page.js")
    body = _templates().get_template("body.html").render(review=review)
    family, face = font.face(body)
    return (
        _templates()
        .get_template("page.html")
        .render(
            review=review,
            body=Markup(body),
            style=Markup(face) + _asset("claim.css") + _asset("page.css"),
            family=family,
            script=script,
            script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        )
    )


def fragment(record: Audit | Finding | Result) -> str:
    """One record with its own styles, to stand in another page."""
    match record:
        case Finding():
            audit = Audit(Source(record.source, ""), (record,))
        case Result():
            audit = Audit(Source("", ""), (), (record,))
        case _:
            audit = record
    body = _templates().get_template("fragment.html").render(paper=Outline(audit), whole=audit is record)
    family, face = font.face(body)
    classes = "derive embedded tex2jax_ignore mathjax_ignore"  # a notebook would typeset the text again
    style = f"<style>{face}{_asset('claim.css')}</style>"
    return f'{style}<div class="{classes}" style="--font: {family}">{body}</div>'


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "templates" / name).read_text(encoding="utf-8"))


def _cell(text: str) -> str:
    """A table's cell, which is text unless it needs typesetting."""
    return mathml.inline(text) if re.search(r"[\\^]", text) and "$" not in text else mathml.prose(text)


def _number(value: object) -> str:
    return _cell(re.sub(r"^-(?=[\d.]+$)", "−", str(value)))


def _telling(marks: Sequence[Span], latex: str) -> Sequence[Span]:
    """A mark over the whole of a long formula points at nothing."""
    return () if len(latex) > 24 and list(map(tuple, marks)) == [(0, len(latex))] else marks


def _conditions(result: Result) -> list[str]:
    """What a function asks of its arguments, in the paper's letters."""
    letters = {sp.Symbol(argument.name): sp.Symbol(argument.symbol) for argument in result.arguments}
    try:
        return [to_latex(decode(condition).xreplace(letters)) for condition in result.conditions]
    except DeriveError:
        return []


def _expanded(finding: Finding) -> Finding:
    """The finding on the text that was judged, in which a document's own macros are written out."""
    return replace(finding, **finding.evidence.get("expanded", {}))


def _recheck(finding: Finding) -> str:
    return snippet(sides) if (sides := sides_of(finding)) else ""


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("derive.report.page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: inert(value) if type(value) is str and "\n" not in value else value,
    )
    environment.filters |= {
        "prose": mathml.prose,
        "cell": _cell,
        "inline": mathml.inline,
        "display": mathml.display,
        "telling": _telling,
        "counted": digest.counted,
        "origin": digest.origin,
        "checked": digest.checked,
        "verdict_counts": digest.verdict_counts,
        "conditions": _conditions,
        "recheck": _recheck,
        "expanded": _expanded,
        "readable": readable,
        "number": _number,
        "excerpt": mathml.excerpt,
    }
    environment.tests["holding"] = operator.contains
    environment.globals |= {"wording": wording, "charts": charts, "Verdict": Verdict}
    return environment
