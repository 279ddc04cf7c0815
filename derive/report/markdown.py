"""The errata page of a paper, in the Markdown that GitHub renders."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from derive.exhibits import Table
from derive.records import Audit, Finding, Result, Span, Verdict
from derive.report import wording
from derive.report.digest import Erratum, counted, errata, verdict_counts
from derive.report.prose import inert, pieces

Blocks = Iterator[str]

_UNBOXABLE = re.compile(
    r"^\s*[{^_]|[&]|\\(\\|left|right|[Bb]ig|begin|end)|([_^]|\\(.?frac|sqrt|hat|bar|tilde|dot))\s*$"
)


def errata_page(audit: Audit) -> str:
    return "\n\n".join(block for block in _page(audit) if block) + "\n"


def _page(audit: Audit) -> Blocks:
    found = sorted(errata(audit.findings), key=lambda erratum: wording.rank(erratum.finding))
    yield f"# {_prose(audit.source.title)}"
    yield _prose(audit.source.citation)
    yield from _overview(audit.findings, found)
    for (title, introduction), group in groupby(found, lambda erratum: wording.section(erratum.finding)):
        yield f"## {title}"
        yield introduction
        for erratum in group:
            yield from _finding(erratum.finding, audit, "###")
            for repeat in erratum.repeats:
                yield from _finding(repeat, audit, "####")
    if audit.source.tables:
        yield "## The tables, as printed"
        for table in audit.source.tables:
            yield from _table(table, audit.findings)
    if others := [finding for finding in audit.findings if not finding.verdict.flagged]:
        yield "## The other claims, in the paper's order"
        for finding in others:
            yield from _finding(finding, audit, "###")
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
        f"- **{title}:** " + "; ".join(_to_finding(e.finding) for e in group)
        for (title, _), group in groupby(found, lambda erratum: wording.section(erratum.finding))
    )
    counts = verdict_counts(findings).items()
    yield _grid(
        ("verdict", "claims", "meaning"), [(v, str(count), wording.MEANINGS[v]) for v, count in counts]
    )


def _finding(finding: Finding, audit: Audit, level: str) -> Blocks:
    evidence = finding.evidence
    yield f"{level} {_text(finding.locator)}: {finding.verdict}"
    in_words = finding.verdict.flagged and bool(finding.about) and not finding.printed
    yield "**The claim.** " * in_words + _prose(finding.about)
    if finding.cause:
        yield f"This only carries over the slip in {_text(finding.cause)}."
    if finding.printed:
        remark = f"for {_inline(finding.subject)}" if finding.subject else wording.sample_of_cells(finding)
        yield f"Printed{',' * ('cells' in evidence)} {remark}:" if remark else "Printed:"
        unreadable = finding.verdict is Verdict.UNREADABLE
        yield (
            _fenced(finding.printed, "latex")
            if unreadable
            else _display(_boxed(finding.printed, finding.marks))
        )
    if finding.correction:
        yield "We believe it should read:" if finding.verdict is Verdict.REFUTED else "It may have to read:"
        yield _display(finding.correction)
    fed = [result for result in audit.results if finding.locator in (result.locator, *result.builds_on)]
    yield _facts(
        ("In the LaTeX", _edit(finding)),
        ("Reading", finding.reading and _prose(finding.reading) + " Please check against the original."),
        ("Assumptions", ", ".join(map(_inline, finding.domain))),
        ("Cells", _cells(evidence)) if "table" in evidence else ("Counterexample", _values(finding)),
        ("Why", _prose(finding.reason)),
        ("Method", _prose(wording.method(finding))),
        ("Feeds", ", ".join(_link(_code(result.name), _heading(result)) for result in fed)),
    )
    readings = [
        (
            _prose(reading["says"]),
            _text(str(reading["value"])),
            "**yes**" if reading.get("reproduces") else "no",
        )
        for reading in evidence.get("readings", [])
    ]
    yield _grid(("reading tried", "gives", "reproduces the print"), readings)
    yield from _steps(finding)


def _boxed(latex: str, marks: Sequence[Span]) -> str:
    """The formula with a box around each marked part that can take one."""
    for start, end in sorted(marks, reverse=True):
        part = unnested = latex[start:end]
        while (fewer := re.sub(r"\{[^{}]*\}", "", unnested)) != unnested:
            unnested = fewer
        if (
            part.strip() not in ("", latex.strip())
            and not {*"{}"} & {*unnested}
            and not _UNBOXABLE.search(part)
        ):
            latex = rf"{latex[:start]}{{\boxed{{{part}}}}}{latex[end:]}"
    return latex


def _edit(finding: Finding) -> str:
    """The changes in the source, for whoever is to make them."""
    if len(finding.marks) != len(finding.correction_marks) or finding.marks == ((0, len(finding.printed)),):
        return ""
    changes = []
    for old_span, new_span in zip(finding.marks, finding.correction_marks, strict=True):
        old, new = (
            finding.printed[slice(*old_span)].strip(),
            (finding.correction or "")[slice(*new_span)].strip(),
        )
        if len(old) + len(new) > 120:
            return ""
        changes.append(
            f"{_code(old)} becomes {_code(new)}"
            if old and new
            else f"{_code(old or new)} is {'removed' if old else 'added'}"
        )
    return "; ".join(changes)


def _values(finding: Finding) -> str:
    example = finding.evidence.get("counterexample") or {}
    point = ", ".join(_inline(f"{symbol} = {value}") for symbol, value in example.get("at", {}).items())
    named = zip(wording.side_names(finding), ("printed", "derived"), strict=True)
    values = ", ".join(f"{name} {_text(str(example[side]))}" for name, side in named if side in example)
    return ": ".join(filter(None, [point and f"at {point}", values]))


def _cells(evidence: dict[str, Any]) -> str:
    link = _link(_text(evidence["table"]), f"{evidence['table']}, as printed")
    return f"{len(evidence['cells'])} marked in {link}" if evidence.get("cells") else f"see {link}"


def _table(table: Table, findings: Sequence[Finding]) -> Blocks:
    faulting = [f for f in findings if f.evidence.get("table") == table.locator and f.evidence.get("cells")]
    rows = [list(map(_text, row)) for row in table.rows]
    notes = defaultdict(list)
    for number, finding in enumerate(faulting, 1):
        for cell in finding.evidence["cells"]:
            notes[cell["row"], cell["column"]].append((str(number), _text(cell["derived"])))
    for (row, column), here in notes.items():
        numbers, derived = zip(*here, strict=True)
        rows[row][column] = f"**{rows[row][column]}** <sup>{','.join(numbers)}</sup><br>→ {derived[0]}"
    yield f"### {_text(table.locator)}, as printed"
    yield _prose(table.caption)
    yield _grid(list(map(_prose, table.columns)), rows, align="---:")
    if faulting:
        yield "Under each bold cell stands the value that we derive."
        yield "\n".join(f"{n}. {_to_finding(f)}: {_prose(f.reason)}" for n, f in enumerate(faulting, 1))


def _result(result: Result) -> Blocks:
    yield f"### {_code(result.name)}: {result.verdict}"
    yield _prose(result.about)
    yield result.latex and _display(result.latex)
    yield _facts(
        (
            "Arguments",
            "; ".join(f"{_code(a.name)} is {_inline(wording.membership(a))}" for a in result.arguments),
        ),
        ("Conditions", ", ".join(map(_code, result.conditions))),
        ("Source", _text(result.locator) + (" (our own result, not in the paper)" if result.ours else "")),
        ("Differs from the print", _prose(result.erratum or "")),
        ("Builds on", "; ".join(map(_text, result.builds_on))),
        ("Why", _prose(result.reason)),
    )
    yield from _steps(result)


def _steps(record: Finding | Result) -> Blocks:
    # GitHub typesets a math fence reliably only at the top level, so the steps are not a list.
    steps = wording.derivation(record)
    for number, step in enumerate(steps, 1):
        yield (f"*Step {number}.* " * (len(steps) > 1) + _prose(step.says)).rstrip()
        yield step.latex and _display(step.latex)


def _heading(record: Finding | Result) -> str:
    return f"{record.locator if isinstance(record, Finding) else record.name}: {record.verdict}"


def _to_finding(finding: Finding) -> str:
    return _link(_text(finding.locator), _heading(finding))


def _link(markdown: str, heading: str) -> str:
    anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")  # as GitHub names a heading
    return f"[{markdown}](#{anchor})"


def _grid(columns: Sequence[str], rows: Iterable[Sequence[str]], align: str = "---") -> str:
    lines = [" | ".join(re.sub(r"(?<!\\)\|", r"\\|", cell) for cell in row) for row in (columns, *rows)]
    lines.insert(1, " | ".join([align] * len(columns)))
    return "\n".join(f"| {line} |" for line in lines) if len(lines) > 2 else ""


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
