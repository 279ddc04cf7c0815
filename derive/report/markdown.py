"""The errata page of a paper, in the Markdown that GitHub renders."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from derive.records import Audit, Finding, Result, Severity, Span, Step, Verdict
from derive.report.digest import Erratum, counted, counterexample, errata, verdict_counts
from derive.report.prose import inert, pieces

Blocks = Iterator[str]

_SECTIONS = {
    Severity.RESULT: (
        "Corrections that change a result",
        "Used as printed, these give a different answer.",
    ),
    Severity.TYPO: ("Typographical slips", "A small change to the print makes each of these right."),
    Severity.DIGIT: ("Last digits", "These differ from our values only in the last printed place."),
    Severity.EXTRACTION: (
        "Probable extraction damage",
        "We read text extracted from a PDF, so the fault here may well not be the paper's: "
        "please check against the original.",
    ),
    None: ("Other differences", "We could not reconcile these with our derivation."),
}
_MEANINGS = {
    Verdict.PROVED: "an exact argument shows it, and a numerical check agrees",
    Verdict.CONFIRMED: "it agrees numerically, without a proof",
    Verdict.REFUTED: "a concrete point separates it from the derivation",
    Verdict.SUSPECT: "it disagrees, but only under a guess or in the last digit",
    Verdict.UNDECIDED: "we could not settle it",
    Verdict.UNREADABLE: "we could not parse it",
    Verdict.STATED: "a definition or a condition, with nothing to check",
}


def errata_page(audit: Audit) -> str:
    return "\n\n".join(block for block in _page(audit) if block) + "\n"


def _page(audit: Audit) -> Blocks:
    found = errata(audit.findings)
    yield f"# {_prose(audit.source.title)}"
    yield _prose(audit.source.citation)
    yield from _overview(audit.findings, found)
    for severity, group in groupby(found, lambda erratum: erratum.finding.severity):
        title, introduction = _SECTIONS[severity]
        yield f"## {title}"
        yield introduction
        for erratum in group:
            yield from _finding(erratum.finding, "###")
            for repeat in erratum.repeats:
                yield from _finding(repeat, "####")
    if others := [finding for finding in audit.findings if not finding.verdict.flagged]:
        yield "## The other claims, in the paper's order"
        for finding in others:
            yield from _finding(finding, "###")
    if audit.results:
        yield "## Results available as code"
        for result in audit.results:
            yield from _result(result)


def _overview(findings: Sequence[Finding], found: Sequence[Erratum]) -> Blocks:
    holding = sum(finding.verdict.verified for finding in findings)
    yield f"We examined {counted(len(findings), 'claim')} and verified {holding}. " + (
        f"We suggest a second look at {counted(len(found), 'place')}."
        if found
        else "We found nothing to correct."
    )
    yield "\n".join(
        f"- **{_SECTIONS[severity][0]}:** " + "; ".join(_text(erratum.finding.locator) for erratum in group)
        for severity, group in groupby(found, lambda erratum: erratum.finding.severity)
    )
    rows = [
        f"| {verdict} | {count} | {_MEANINGS[verdict]} |"
        for verdict, count in verdict_counts(findings).items()
    ]
    if rows:
        yield "\n".join(["| verdict | claims | meaning |", "| --- | ---: | --- |", *rows])


def _finding(finding: Finding, level: str) -> Blocks:
    yield f"{level} {_text(finding.locator)}: {finding.verdict}"
    yield _prose(finding.about)
    if finding.cause:
        yield f"This only carries over the slip in {_text(finding.cause)}."
    if finding.printed:
        yield f"Printed for {_inline(finding.subject)}:" if finding.subject else "Printed:"
        unreadable = finding.verdict is Verdict.UNREADABLE
        yield _fenced(finding.printed, "latex") if unreadable else _display(finding.printed)
    if finding.correction:
        yield "We believe it should read:"
        yield _display(finding.correction)
    yield _facts(
        ("In the LaTeX", _edit(finding)),
        ("Values", _prose(counterexample(finding))),
        ("Reading", finding.reading and _prose(finding.reading) + " (check against the original)"),
        ("Domain", ", ".join(map(_inline, finding.domain))),
        ("Why", _prose(finding.reason)),
        ("Method", _prose(str(finding.evidence.get("method", "")))),
    )
    if finding.definition:
        yield "Derived from:"
        yield _display(finding.definition)
    yield from _steps(finding.steps)


def _edit(finding: Finding) -> str:
    """The marked parts, which typeset mathematics cannot point at."""

    def quoted(latex: str, marks: Sequence[Span]) -> str:
        parts = [latex[start:end].strip() for start, end in marks]
        return ", ".join(_code(part) for part in parts if part) if sum(map(len, parts)) < 60 else "…"

    old = quoted(finding.printed, finding.marks)
    new = quoted(finding.correction or "", finding.correction_marks)
    return f"{old} becomes {new}" if old and new and "…" not in (old, new) else ""


def _result(result: Result) -> Blocks:
    signature = f"{result.name}({', '.join(argument.name for argument in result.arguments)})"
    yield f"### {_code(signature)}: {result.verdict}"
    yield _prose(result.about)
    yield result.latex and _display(result.latex)
    yield _facts(
        ("Source", _text(result.locator) + (" (our own result, not in the paper)" if result.ours else "")),
        ("Differs from the print", _prose(result.erratum or "")),
        *((_code(a.name), f"{_inline(a.symbol)} in {_code(a.domain)}") for a in result.arguments),
        ("Conditions", ", ".join(map(_code, result.conditions))),
        ("Definition", result.definition and _code(result.definition)),
        ("Builds on", "; ".join(map(_text, result.builds_on))),
        ("Why", _prose(result.reason)),
    )
    yield from _steps(result.steps)


def _steps(steps: Sequence[Step]) -> Blocks:
    # GitHub typesets a math fence reliably only at the top level, so the steps are not a list.
    for number, step in enumerate(steps, 1):
        yield f"*Step {number}.* {_prose(step.says)}".rstrip()
        yield step.latex and _display(step.latex)


def _facts(*facts: tuple[str, str | None]) -> str:
    return "\n".join(f"- **{name}:** {value}" for name, value in facts if value)


def _prose(prose: str) -> str:
    text = "".join(_inline(piece) if math else _text(piece) for piece, math in pieces(prose)).strip()
    return re.sub(r"^(\d+(?=[.)]( |$))|(?=[-+=]))", r"\1\\", text)  # it must not open a list


def _text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>&#|~!]", r"\\\g<0>", inert(text)).replace("$", "<span>$</span>")


def _math(latex: str) -> str:
    # GitHub refuses \operatorname.
    return re.sub(r"\\operatorname\*?\s*\{([^{}]*)\}", r"\\mathop{\\mathrm{\1}}", inert(latex).strip())


def _inline(latex: str) -> str:
    return "$`" + _math(latex).replace("`", "'") + "`$" if latex.strip() else ""


def _display(latex: str) -> str:
    if "\\begin" not in latex and re.search(r"(?<!\\)&|\\\\", latex):  # rows cut out of an alignment
        latex = rf"\begin{{aligned}} {latex} \end{{aligned}}"
    return _fenced(_math(latex), "math")


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _fenced(text: str, language: str) -> str:
    fence = _ticks(text, 3)
    return f"{fence}{language}\n{inert(text)}\n{fence}"


def _code(text: str) -> str:
    ticks, pad = _ticks(text, 1), " " * ("`" in text)
    return f"{ticks}{pad}{inert(text)}{pad}{ticks}"
