"""Records made by hand, for the stages that come after the verdicts."""

from derive.ledger.records import Argument, Audit, Finding, Result, Severity, Source, Step, Verdict

POSITIVE = "Interval.open(0, oo)"
SOURCE = Source("toy", "A toy paper", "A. Author (2001). A toy paper. Toys 1, 1-2.")

HOLDS = Finding(
    "toy",
    "eq 13, line 1",
    Verdict.PROVED,
    printed=r"\frac{k}{k+h}",
    domain=("k > 0", "h > 0"),
    definition=r"\int_0^1 k y^{k+h-1} dy",
    steps=(Step("Integrate the power of $y$.", r"\frac{k}{k+h}"),),
)
TYPO = Finding(
    "toy",
    "eq 9",
    Verdict.REFUTED,
    printed=r"\frac{\beta}{\lambda+\beta}",
    correction=r"\frac{\beta}{\alpha+\beta}",
    about=r"The reliability for the rates $\alpha$ and $\beta$.",
    severity=Severity.TYPO,
    marks=((13, 20),),
    correction_marks=((13, 19),),
    evidence={"counterexample": {"at": {r"\alpha": "1"}, "printed": "0.3333", "derived": "0.5"}, "points": 9},
)
WRONG = Finding("toy", "eq 130", Verdict.REFUTED, printed="1", severity=Severity.RESULT)
REPEAT = Finding("toy", "eq 131", Verdict.REFUTED, printed="2", severity=Severity.RESULT, cause="eq 9")
DAMAGED = Finding("toy", "eq 2", Verdict.SUSPECT, printed="x", severity=Severity.EXTRACTION)

RATIO = Result(
    "toys.ratio",
    "eq 13",
    Verdict.PROVED,
    "The chance of surviving $h$ more loads.",
    arguments=(Argument("past", "k", "Range(1, oo, 1)"), Argument("future", "h", POSITIVE)),
    definition="Integral(past*y**(future + past - 1), (y, 0, 1))",
    form="past/(future + past)",
    latex=r"\frac{k}{k+h}",
    probability=True,
)
AUDIT = Audit(SOURCE, (DAMAGED, TYPO, HOLDS, WRONG, REPEAT), (RATIO,))
