"""The errata page of a paper, in the Markdown that GitHub renders."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, takewhile

from derive.ledger.records import Audit, Finding, Severity, Span, Step, Verdict
from derive.report import wording
from derive.report.digest import Erratum, counted, errata, verdict_counts
from derive.report.prose import inert, pieces
from derive.tex.lexer import lexemes

Blocks = Iterator[str]

_MOST_STEPS = 4
_BRIEF = 300  # characters of a definition that is shown with no step after it
_NEAR = 8  # characters between two changes that are told as one

_UNBOXABLE = re.compile(
    r"^\s*[{^_]|[&]|\\(\\|left|right|[Bb]ig|begin|end)|([_^]|\\(.?frac|sqrt|hat|bar|tilde|dot))\s*$"
)


def errata_page(audit: Audit) -> str:
    return "\n\n".join(block for block in _page(audit) if block) + "\n"


def _page(audit: Audit) -> Blocks:
    """A letter to the authors: each finding once, and then what holds."""
    found = sorted(errata(audit.findings), key=lambda erratum: wording.rank(erratum.finding))
    yield f"# {_prose(audit.source.title)}"
    yield _prose(audit.source.citation)
    yield from _overview(audit.findings, found)
    for (title, introduction), group in groupby(found, lambda erratum: wording.section(erratum.finding)):
        yield f"## {title}"
        yield introduction
        for erratum in group:
            yield from _finding(erratum.finding, audit)
            for repeat in erratum.repeats:
                yield from _repeat(repeat, audit)
    yield from _others([finding for finding in audit.findings if not finding.verdict.flagged])
    if audit.results:
        yield "## Available as code"
        for module, results in groupby(audit.results, lambda result: result.name.partition(".")[0]):
            names = (_code(r.name.partition(".")[2]) + "†" * (not r.verdict.verified) for r in results)
            yield f"In {_code(f'generated.{module}')}: {', '.join(names)}."
        yield "† A definition, computed as it stands." * any(not r.verdict.verified for r in audit.results)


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
    balls = " A ball enclosure is a value with a rigorous bound on its error."
    is_cited = any("ball enclosure" in erratum.finding.reason for erratum in found)
    yield "`derive show` and `derive report` give every derivation in full." + balls * is_cited


def _finding(finding: Finding, audit: Audit) -> Blocks:
    is_table = "table" in finding.evidence
    yield f"### {_text(_heading(finding))}"
    yield "**The claim.** " * (bool(finding.about) and not finding.printed) + _prose(finding.about)
    if finding.printed and not is_table:
        yield f"{wording.author(finding)}{f' for {_inline(finding.subject)}' * bool(finding.subject)}:"
        yield _display(_boxed(finding.printed, finding.marks))
    if finding.correction and not is_table:
        yield "We believe it should read:" if finding.verdict is Verdict.REFUTED else "It may have to read:"
        yield _display(finding.correction)
    way = _short(finding) if finding.severity in (Severity.RESULT, Severity.TYPO) and not is_table else []
    yield _facts(
        ("In the LaTeX", "" if is_table else _edit(finding)),
        ("Reading", finding.reading and _prose(finding.reading) + " Please check against the original."),
        ("Counterexample", "" if is_table else _values(finding)),
        ("Why", _prose(finding.reason)),
        (
            "Derivation",
            "".join(f"\n  {n}. {_prose(s.says)} {_inline(s.latex)}" for n, s in enumerate(way, 1)),
        ),
    )
    yield from _cells(finding, audit) if is_table else ()


def _short(finding: Finding) -> list[Step]:
    """Where a derivation starts, and its last steps. Of several goals, only the first is shown."""
    first, *rest = [step for step in wording.derivation(finding) if step.latex] or [Step("")]
    rest = list(takewhile(lambda step: not step.says.startswith("To show"), rest))
    if not rest:
        is_brief = finding.definition and len(first.latex) <= _BRIEF and finding.severity is Severity.RESULT
        return [first] if is_brief and first.latex.strip() != (finding.correction or "").strip() else []
    skipped, last = rest[: 1 - _MOST_STEPS], rest[1 - _MOST_STEPS :]
    if len(skipped) < 2:
        return [first, *rest]
    return [first, Step(f"{len(skipped)} steps lead to", skipped[-1].latex), *last]


def _repeat(finding: Finding, audit: Audit) -> Blocks:
    said = f"**{_text(finding.locator)}** carries this on."
    if "table" in finding.evidence:
        yield f"{said} {_prose(finding.reason)}"
        yield from _cells(finding, audit)
    else:
        yield f"{said} It should read {_inline(finding.correction)}." if finding.correction else said


def _others(findings: Sequence[Finding]) -> Blocks:
    """A row for each verdict, and a line for each claim that was not settled."""
    yield "## The other claims" * bool(findings)
    rows = (
        (verdict, wording.MEANINGS[verdict], _places([f for f in findings if f.verdict is verdict]))
        for verdict in verdict_counts(findings)
    )
    yield _grid(("verdict", "meaning", "places"), rows)
    doubts = (
        f for f in findings if f.verdict in (Verdict.UNDECIDED, Verdict.UNREADABLE) or f.kind == "quotation"
    )
    yield _facts(*((_text(f.locator), f"{_prose(f.about)} {_prose(f.reason)}".strip()) for f in doubts))


def _places(findings: Sequence[Finding]) -> str:
    """As in "eq 10 (line 1, line 2); eq 11". Those of our own are marked."""
    groups = []
    for place, group in groupby(findings, lambda finding: finding.locator.partition(", ")[0]):
        details = [f.locator.partition(", ")[2] + " [ours]" * ("ours" in f.evidence) for f in group]
        listed = "; ".join(detail.strip() or "itself" for detail in details)
        groups.append(f"**{_text(place)}**" + f" ({_text(listed)})" * any(details))
    return ", ".join(groups)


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
    printed, correction = finding.printed, finding.correction or ""
    if len(finding.marks) != len(finding.correction_marks) or finding.marks == ((0, len(printed)),):
        return ""
    if len(finding.marks) > 3:
        return ""
    changes = []
    for (start, end), new_span in _joined(zip(finding.marks, finding.correction_marks, strict=True)):
        old, new = printed[start:end].strip(), correction[slice(*new_span)].strip()
        if len(old) + len(new) > 120:
            return ""
        if not old:
            changes.append(f"{_code(new)} is added {_beside(printed, start)}")
        else:
            changes.append(f"{_code(old)} becomes {_code(new)}" if new else f"{_code(old)} is removed")
    return "; ".join(changes)


def _beside(text: str, at: int) -> str:
    following = "".join(lexemes(text[at:].lstrip())[:3]).rstrip("_^{ ")
    if following and following[0] not in "})]":
        return f"before {_code(following)}"
    return f"after {_code(''.join(lexemes(text[:at].rstrip())[-2:]).strip())}"


def _joined(changes: Iterable[tuple[Span, Span]]) -> list[tuple[Span, Span]]:
    """Additions and removals that stand close, as those of a hat or a moved bracket do, are one change."""
    joined: list[tuple[Span, Span]] = []
    for old, new in changes:
        if joined and old[0] - joined[-1][0][1] <= _NEAR and (old[0] == old[1] or new[0] == new[1]):
            (first, _), (new_first, _) = joined.pop()
            old, new = (first, old[1]), (new_first, new[1])
        joined.append((old, new))
    return joined


def _values(finding: Finding) -> str:
    example = finding.evidence.get("counterexample") or {}
    point = ", ".join(_inline(f"{symbol} = {value}") for symbol, value in example.get("at", {}).items())
    named = zip(wording.side_names(finding), ("printed", "derived"), strict=True)
    values = ", ".join(
        f"{_text(name)} {_text(str(example[side]))}" for name, side in named if side in example
    )
    return ": ".join(filter(None, [point and f"at {point}", values]))


def _cells(finding: Finding, audit: Audit) -> Blocks:
    """The faulty ones, each with the value that we derive, under their headings."""
    cells = {(cell["row"], cell["column"]): cell for cell in finding.evidence.get("cells", [])}
    table = next((t for t in audit.source.tables if t.locator == finding.evidence["table"]), None)
    if table is None or not cells:
        return

    def shown(row: int, column: int) -> str:
        printed = _text(table.rows[row][column])
        return f"~~{printed}~~ {_text(cells[row, column]['derived'])}" if (row, column) in cells else printed

    columns = sorted({0, *(column for _, column in cells)})
    rows = ([shown(row, column) for column in columns] for row in sorted({row for row, _ in cells}))
    yield _grid([_prose(table.columns[column]) for column in columns], rows, align="---:")


def _heading(finding: Finding) -> str:
    return f"{finding.locator}: {finding.verdict}"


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
    return "\n".join(f"- **{name}:** {value}".replace(" \n", "\n") for name, value in facts if value)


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
