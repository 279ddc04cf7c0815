"""The words that the errata pages and the review page share."""

import re

from derive.ledger.records import Argument, Finding, Result, Severity, Step, Verdict

_GUESSES = (
    "Doubts that rest on a guess",
    "These would change a result, but only on an assumption of ours that the source does not state.",
)
_SECTIONS = {  # a heading and an introduction
    Severity.RESULT: ("Corrections that change a result", "Used as printed, these give a different answer."),
    Severity.TYPO: ("Typographical slips", "A small change to the print makes each of these right."),
    Severity.DIGIT: ("Last digits", "These differ from our values only in the last printed place."),
    Severity.EXTRACTION: (
        "Probable extraction damage",
        "We read text extracted from a PDF, so the fault here may well not be the paper's: "
        "please check against the original.",
    ),
    None: ("Other differences", "We could not reconcile these with our derivation."),
}
_SEVERITIES: dict[Severity | None, str] = {
    Severity.RESULT: "changes a result",
    Severity.TYPO: "typographical slip",
    Severity.DIGIT: "last digit",
    Severity.EXTRACTION: "check against the original",
}
MEANINGS = {
    Verdict.PROVED: "an exact argument shows it, and a numerical check agrees",
    Verdict.CONFIRMED: "no proof, but it agrees to 30 digits, to those printed, or within sampling error",
    Verdict.REFUTED: "a concrete point separates it from the derivation",
    Verdict.SUSPECT: "it disagrees, but only under a guess or in the last digit",
    Verdict.UNDECIDED: "we could not settle it",
    Verdict.UNREADABLE: "we could not parse it",
    Verdict.STATED: "a definition, a condition or a quoted theorem: not checked",
}

_STATEMENTS = (
    "inequality",
    "equation",
    "coverage",
    "law",
    "monotonicity",
    "extremum",
    "parameter range",
    "statement",
    "quotation",
    "notation",
)
_SIDES = {
    **dict.fromkeys(("inequality", "assertion", "parameter range"), ("left side", "right side")),
    **dict.fromkeys(
        ("density", "distribution function", "copula", "stationary point", "law", "equation", "extremum"),
        ("from the print", "required"),
    ),
    **dict.fromkeys(("convergence", "existence"), ("claimed", "found")),
    "monotonicity": ("derivative", "bound"),
    "coverage": ("nominal", "true"),
    "fit": ("expected below it", "observed"),
}


def section(finding: Finding) -> tuple[str, str]:
    """The heading and the introduction under which a flagged finding is listed."""
    return _GUESSES if _is_guess(finding) else _SECTIONS[finding.severity]


def gravity(finding: Finding) -> str:
    """The same in a few words."""
    if finding.cause:
        return "follows from an earlier slip"
    return "rests on a guess" if _is_guess(finding) else _SEVERITIES.get(finding.severity, "")


def _is_guess(finding: Finding) -> bool:
    return finding.severity is Severity.RESULT and finding.verdict is Verdict.SUSPECT


def rank(finding: Finding) -> tuple[int, bool]:
    """The order of the sections. Within one, what is certain comes first."""
    return [*Severity, None].index(finding.severity), finding.verdict is Verdict.SUSPECT


def sample_of_cells(finding: Finding) -> str:
    """A remark for a finding that quotes only the first of its faulty cells."""
    cells = finding.evidence.get("cells", [])
    return (
        f"the first of {len(cells)} cells"
        if len(cells) > 1 and finding.printed == cells[0]["printed"]
        else ""
    )


def author(finding: Finding) -> str:
    """What to call the formula that was judged."""
    return "Ours" if finding.evidence.get("ours") else "Printed"


def side_names(finding: Finding) -> tuple[str, str]:
    """What to call the two values that a finding compared."""
    left, right = finding.evidence.get("sides") or _SIDES.get(finding.kind, ("printed", "derived"))
    return left, right


def left_side(finding: Finding) -> str:
    """The quantity, if the printed text is a value of it and not a statement about it."""
    is_statement = finding.kind in _STATEMENTS or finding.printed.lstrip().startswith("=")
    return "" if is_statement else finding.subject


def derivation(record: Finding | Result) -> list[Step]:
    """From the definition on, without the steps that change nothing."""
    steps = (
        [Step("By definition,", record.definition)]
        if isinstance(record, Finding) and record.definition
        else []
    )
    for step in record.steps:
        if not (steps and step.latex and step.latex == steps[-1].latex):
            steps.append(step)
    return steps


def method(finding: Finding) -> str:
    """How the sides were compared, unless the reason has said so."""
    text = str(finding.evidence.get("method", ""))
    general, _, details = text.partition(" (")
    return details.removesuffix(")") if general in finding.reason else text


def membership(argument: Argument) -> str:
    """LaTeX: the argument's letter, and the set that its encoded domain names."""
    letter = f"{{{argument.symbol}}}_j" if argument.sample else argument.symbol
    found = re.fullmatch(r"(Range|Interval)\.?(\w*)\(([-\d/o]+), ([-\d/o]+)(?:, 1)?\)", argument.domain)
    if not found:
        return rf"{letter} \in \text{{{argument.domain}}}"
    kind, opening, low, high = found.groups()
    if kind == "Range" and "oo" not in low:
        last = "" if high == "oo" else f", {int(high) - 1}"
        return rf"{letter} \in \{{{low}, {int(low) + 1}, \ldots{last}\}}"
    left = "(" if opening in ("open", "Lopen") or "oo" in low else "["
    right = ")" if opening in ("open", "Ropen") or "oo" in high or kind == "Range" else "]"
    values = f"{left}{low}, {high}{right}".replace("oo", r"\infty")
    return rf"{letter} \in {values}" + r" \cap \mathbb{Z}" * (kind == "Range")
