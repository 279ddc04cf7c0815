"""A result for code: find its form, verify that against the definition, and name its arguments."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import sympy as sp

from derive.claims.fingerprint import fingerprint
from derive.claims.telling import told
from derive.latex import to_latex, to_short_latex
from derive.ledger.records import Argument, Finding, Result, Step, Verdict
from derive.results.tails import in_own_tails
from derive.symbolic.encoding import decode, encode
from derive.symbolic.special import Bracket, Infimum, Size, Supremum, each_part, parts
from derive.witnesses.domain import Domain
from derive.witnesses.limits import OutOfTime, attempt, time_limit
from derive.witnesses.numerics import NumericsError, Outcome, compare, evaluate
from derive.witnesses.proof import closed_form, prove
from derive.witnesses.requirement import Check, Requirement, check, effort, witness
from derive.witnesses.sampling import Point

_POINTS_BESIDE_A_PROOF = 3


@dataclass(frozen=True)
class Lemma:
    """A claim whose derived side is part of a result's definition. Its verified form can stand for that."""

    locator: str
    derived: sp.Expr
    where: tuple[sp.Basic, ...]


@dataclass(frozen=True, kw_only=True)
class Export:
    name: str
    locator: str
    about: str = ""
    definition: sp.Basic = sp.nan  # an expression, or a Tuple of them
    arguments: Mapping[str, sp.Basic] = field(default_factory=dict)
    domain: Domain = field(default_factory=Domain)
    forms: tuple[sp.Basic, ...] = ()  # suggested by the script
    lemmas: tuple[Lemma, ...] = ()
    properties: tuple[sp.Basic, ...] = ()  # relations that define it, in terms of its definition
    model: str = ""
    probability: bool = False
    ours: bool = False
    error: str = ""  # why the script could not state it
    place: str = field(default="", compare=False)

    @property
    def key(self) -> str:
        return fingerprint(self)

    @property
    def cost(self) -> int:
        return effort(self.definition)

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(lemma.locator for lemma in self.lemmas)

    def unsettled(self, reason: str) -> Result:
        return Result(
            self.name,
            self.locator,
            Verdict.UNDECIDED,
            self.about,
            builds_on=self.uses,
            reason=reason,
            place=self.place,
        )

    def verify(self, findings: list[Finding], seconds: float = 60) -> Result:
        if self.error:
            return self.unsettled(self.error)
        try:
            with time_limit(seconds):
                return self._verified({finding.locator: finding for finding in findings}, seconds / 4)
        except OutOfTime:
            return replace(self.unsettled(f"Stopped at the time limit of {seconds:g} s."), interrupted=True)
        except Exception as error:
            return replace(self.unsettled(f"{self.place}: {type(error).__name__}: {error}"), interrupted=True)

    def _verified(self, findings: Mapping[str, Finding], proof_seconds: float) -> Result:
        forms, steps = self._forms(findings)
        checks = self._checks(forms, proof_seconds)
        if not self.forms and not all(c.verdict.verified for c in checks):  # as where it divides by 0
            forms, steps, checks = [self.definition], (), []
        checks += [self._property(relation, proof_seconds) for relation in self.properties]
        used = [findings[locator] for locator in self.uses if locator in findings]
        worst = _worst(checks or [self._as_printed(findings)])
        return replace(
            self.recorded(forms, worst.verdict, _explained(worst)),
            builds_on=tuple(finding.locator for finding in used),
            steps=(
                Step("By definition,", to_short_latex(self.definition)),
                *steps,
                *map(_demanded, self.properties),
            ),
            interrupted=any(c.interrupted for c in checks) or any(finding.interrupted for finding in used),
        )

    def recorded(self, forms: list[sp.Basic], verdict: Verdict, reason: str) -> Result:
        """The result, for forms that have this verdict."""
        form, *alternatives = (encode(self._named(form)) for form in forms)
        variables = self.domain.variables(*self.arguments.values())
        conditions = [self._named(condition) for condition in self.domain.conditions_on(variables)]
        return Result(
            self.name,
            self.locator,
            verdict,
            self.about,
            arguments=tuple(self._argument(name, symbol) for name, symbol in self.arguments.items()),
            conditions=tuple(map(encode, [*conditions, *self._equal_sizes()])),
            definition=encode(self._named(self.definition)),
            form=form,
            alternatives=tuple(alternatives),
            latex=self._latex(forms[0]),
            probability=self.probability,
            ours=self.ours,
            reason=reason,
            steps=(Step("By definition,", to_short_latex(self.definition)),),
            model=self.model,
        )

    def _checks(self, forms: list[sp.Basic], proof_seconds: float) -> list[Check]:
        """None for a form that is its own definition."""
        checks = [_checked(r, proof_seconds) for r in self._requirements(forms[0], self.definition)]
        # The other forms answer to the first, which is quicker. Unless that is proved, no proof can count.
        proved = all(c.verdict is Verdict.PROVED for c in checks)
        for requirement in (r for form in forms[1:] for r in self._requirements(form, forms[0])):
            checks.append(check(requirement, proof_seconds) if proved else witness(requirement))
        return checks

    def _property(self, relation: sp.Basic, proof_seconds: float) -> Check:
        requirement = Requirement(relation.lhs, relation.rel_op, relation.rhs, self.domain)
        found = check(requirement, proof_seconds, brief=effort(relation.lhs - relation.rhs) > 0)
        return replace(found, reason=f"It was held to its defining property. {found.reason}")

    def _as_printed(self, findings: Mapping[str, Finding]) -> Check:
        """A definition is verified if the paper prints it, or its complement, and that claim was."""
        for lemma in self.lemmas:
            finding = findings.get(lemma.locator)
            is_same = self.definition in (lemma.derived, 1 - lemma.derived) and not lemma.where
            if is_same and finding and finding.verdict.verified:
                return Check(
                    finding.verdict, f"It is held to the formula of {lemma.locator}. {finding.reason}"
                )
        requirement = Requirement(self.definition, "==", self.definition, self.domain)
        points = requirement.sampler.ordinary(_POINTS_BESIDE_A_PROOF)
        if all(
            any(_has_value(replace(requirement, left=part), p) for p in points)
            for part in parts(self.definition)
        ):
            return Check(Verdict.STATED, "A definition: it is computed as it stands, with nothing to verify.")
        return Check(Verdict.UNDECIDED, "The definition has no value at the points that were tried.")

    def _forms(self, findings: Mapping[str, Finding]) -> tuple[list[sp.Basic], tuple[Step, ...]]:
        """The definition's closed form, or else what the paper's formulas give; then the script's forms."""
        if not self.forms and _computable(self.definition):
            return [self.definition], ()
        if not self.forms:
            form, steps = self._closed(self.definition)
            if not effort(form):
                return [form], steps
        form, steps = self._by_lemmas(findings)
        if self.forms:
            return ([form, *self.forms], steps) if steps and not effort(form) else (list(self.forms), ())
        closed, last = self._closed(form)
        if not steps and effort(closed) >= effort(form) and not form.has(sp.Derivative):
            closed, last = form, ()
        tailed = each_part(closed, lambda part: in_own_tails(part, self.domain))
        return [tailed], (
            *steps,
            *last,
            *[Step("In its own tail,", to_short_latex(tailed))] * (tailed != closed),
        )

    def _by_lemmas(self, findings: Mapping[str, Finding]) -> tuple[sp.Basic, tuple[Step, ...]]:
        form = self.definition
        steps: tuple[Step, ...] = ()
        for derived in sorted(
            {lemma.derived for lemma in self.lemmas}, key=lambda e: (-sp.count_ops(e), str(e))
        ):
            cases = [
                (lemma, decode(text))
                for lemma in self.lemmas
                if lemma.derived == derived
                and lemma.locator in findings
                and (text := findings[lemma.locator].expression)
            ]
            if form.has(derived) and (found := _covering(cases, effort(derived))):
                form = form.xreplace({derived: found[1]})
                steps += (Step(f"By {' and '.join(found[0])}, corrected where need be,", to_latex(form)),)
        return form, steps

    def _closed(self, form: sp.Basic) -> tuple[sp.Basic, tuple[Step, ...]]:
        found = {part: closed_form(part, self.domain) for part in parts(form)}
        return each_part(form, lambda part: found[part][0]), tuple(
            step for part, (_, moves) in found.items() for step in told(part, moves, self.domain, {})
        )

    def _requirements(self, form: sp.Basic, known: sp.Basic) -> list[Requirement]:
        """Of a tail and its complement, the sum is tried: their difference would have no digits."""
        pairs = [pair for pair in zip(parts(form), parts(known), strict=True) if pair[0] != pair[1]]
        sides = (
            (left + (1 - right), sp.S.One) if effort(left) and not (1 - right).is_Add else (left, right)
            for left, right in pairs
        )
        return [Requirement(left, "==", right, self.domain, total=True) for left, right in sides]

    def _named(self, expression: sp.Basic) -> sp.Basic:
        """In terms of the arguments' names, with samples counted from 0."""
        expression = expression.subs(self.domain.ties)
        taken = set(self.arguments) - {symbol.name for symbol in self.arguments.values()}
        names = {s: sp.Symbol(f"{s.name}_") for s in expression.atoms(sp.Symbol) if s.name in taken}
        for name, symbol in self.arguments.items():
            if isinstance(symbol, sp.IndexedBase):
                sample = sp.IndexedBase(name)
                items = {
                    item: sample[item.indices[0] - 1]
                    for item in expression.atoms(sp.Indexed)
                    if item.base == symbol
                }
                expression = expression.xreplace(items)
                names.setdefault(self.domain.sizes[symbol], Size(sample))
        names |= {
            symbol: sp.Symbol(name)
            for name, symbol in self.arguments.items()
            if symbol.is_Symbol and not isinstance(symbol, sp.IndexedBase)
        }
        return expression.xreplace(names)

    def _equal_sizes(self) -> list[sp.Basic]:
        """Samples that the paper counts with one letter must be equally long."""
        sizes = [
            (Size(sp.IndexedBase(name)), self._named(self.domain.sizes[symbol]))
            for name, symbol in self.arguments.items()
            if isinstance(symbol, sp.IndexedBase)
        ]
        return [sp.Eq(own, shared) for own, shared in sizes if own != shared]

    def _argument(self, name: str, symbol: sp.Basic) -> Argument:
        size = to_latex(self.domain.sizes[symbol]) if isinstance(symbol, sp.IndexedBase) else ""
        return Argument(name, symbol.name, encode(self.domain.set_of(symbol)), bool(size), size)

    def _latex(self, form: sp.Basic) -> str:
        return to_short_latex(form, [tie for tie in self.domain.ties.items() if form.has(tie[0])])


def _computable(definition: sp.Basic) -> bool:
    """Whether it holds nothing to work out: no integral, derivative or series."""
    sums = definition.atoms(sp.Sum, sp.Product)
    operators = (sp.Integral, sp.Derivative, sp.Limit, sp.Subs, Supremum, Infimum, Bracket)
    return not definition.has(*operators) and all(map(_runs_over_items, sums))


def _runs_over_items(total: sp.Sum | sp.Product) -> bool:
    return all(any(item.has(index) for item in total.function.atoms(sp.Indexed)) for index in total.variables)


def _checked(r: Requirement, proof_seconds: float) -> Check:
    """The full check, unless the form is proved and agrees with its definition at once."""
    points = r.sampler.ordinary(_POINTS_BESIDE_A_PROOF)
    # Integrating at every edge is slow. A closed form without cases need only have a value there.
    if (
        points
        and not effort(r.left)
        and not r.left.has(sp.Piecewise)
        and attempt(lambda: prove(r.left, "==", r.right, r.domain), None, proof_seconds)[0]
        and all(compare(*r.sides_at(point)).outcome is Outcome.EQUAL for point in points)
        and all(_has_value(r, point) for point in r.sampler.survey(3))
    ):
        return Check(Verdict.PROVED, f"Shown exactly; numerics agree at {len(points)} points.", len(points))
    return check(r, proof_seconds)


def _worst(checks: list[Check]) -> Check:
    order = [Verdict.PROVED, Verdict.CONFIRMED]
    return max(checks, key=lambda c: order.index(c.verdict) if c.verdict.verified else len(order))


def _demanded(relation: sp.Basic) -> Step:
    return Step("It must meet", to_short_latex(relation))


def _has_value(requirement: Requirement, point: Point) -> bool:
    form, _, values = requirement.sides_at(point)
    try:
        evaluate(form, values, 8)
    except NumericsError:
        return False
    return True


def _covering(cases: list[tuple[Lemma, sp.Expr]], to_beat: int) -> tuple[list[str], sp.Expr] | None:
    """The simplest form that holds everywhere, or failing that, cases that cover the domain between them."""
    cheaper = [case for case in cases if effort(case[1]) < to_beat]
    best: dict[sp.Basic, tuple[str, sp.Expr]] = {}
    for lemma, form in sorted(cheaper, key=lambda case: (effort(case[1]), sp.count_ops(case[1]))):
        best.setdefault(sp.And(*lemma.where), (lemma.locator, form))
    if sp.true in best:
        return [best[sp.true][0]], best[sp.true][1]
    if sp.Or(*best) is not sp.true:
        return None
    for condition in sorted(best, key=lambda c: (-sp.count_ops(c), str(c))):
        if sp.Or(*(other for other in best if other != condition)) is sp.true:
            del best[condition]
    branches = [(form, condition) for condition, (_, form) in best.items()]
    return [locator for locator, _ in best.values()], sp.Piecewise(*branches[:-1], (branches[-1][0], True))


def _explained(check: Check) -> str:
    if check.counterexample is None:
        return check.reason
    example = check.counterexample.evidence()
    at = ", ".join(f"${symbol} = {value}$" for symbol, value in example["at"].items())
    return f"{check.reason} At {at} the form gives {example['printed']}, the definition {example['derived']}."
