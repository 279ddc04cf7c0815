"""A step that speaks of a law is derived from that law. A law itself must have mass 1."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice, permutations

import sympy as sp

from derive.argument.judging import judgement
from derive.argument.judging.case import Case, Position
from derive.argument.judging.evidence import LawEvidence, slips
from derive.argument.judging.outcome import Outcome, flawed
from derive.argument.judging.verdicts import Flaw, Force
from derive.argument.laws.hearing import Hearing, is_named
from derive.argument.laws.sources import Source
from derive.argument.laws.support import Support, supports
from derive.argument.meaning.reading import Read, Weight, read
from derive.argument.trials.link import Link
from derive.argument.trials.mending import Mend
from derive.argument.trials.trial import State, glance
from derive.claims.repair import Repair
from derive.documents.blocks import UNNAMED
from derive.latex import Node
from derive.latex.grammar import regions
from derive.ledger.records import Verdict
from derive.symbolic.special import Root
from derive.theory import laws, terms
from derive.theory.facts import (
    CHANCES,
    FIXING,
    JOINT,
    OTHER,
    UNCLEAR,
    Cue,
    Fact,
    Kind,
    Reach,
    Role,
    Sense,
    Sort,
    Standing,
)
from derive.witnesses.numerics import estimate

_POSITION = Position(first=True, chained=False, reasoned=False, outvoted=False)
_NORMALISER = re.compile(r"([cCkKAZNa]|\\kappa|\\text\{.*\})(_.*)?")
_PROPORTIONAL = (Role.DENSITY, Role.LIKELIHOOD)
_APART = (Kind.INDEPENDENT, Kind.IDENTICAL)
_POSTERIOR = "It is proportional to the prior times the likelihood, and has mass 1."
_UNAMBIGUOUS = ("Bernoulli", "binomial", "Poisson", "normal")  # by name, each has one formula
_MOST_TRIED, _MOST_ACCUSERS = 3, 2


def outcome(link: Link, is_first: bool) -> Outcome | None:
    """None if no law settles the step. `is_first` tells whether it starts at the head of its chain."""
    setting, trees = link.setting, link.plain.trees
    own = (
        f
        for f in setting.facts(Sort.ROLE)
        if f.parts[0] == link.texts[0] or (is_first and UNNAMED in f.parts[0])
    )
    role = next(own, None)
    if (
        link.relation not in ("=", ":=", "~=", *["∝"] * bool(role and role.role in _PROPORTIONAL))
        or setting.statement.cue is Cue.DENIES
        or not trees[0]
        or not trees[1]
    ):
        return None
    if not role and not (laws.needs_a_law(trees[0]) or laws.needs_a_law(trees[1])):
        return None
    if terms.is_head(trees[1]) and (role or terms.is_head(trees[0])) and trees[1].kind == "call":
        return None  # two names of one quantity
    referee = _Referee(link, role)
    is_told = role and role.standing is not Standing.GUESSED and role.role not in (*FIXING, *JOINT)
    is_told = is_told or (role and role.role is Role.ESTIMATOR)
    is_claim = (
        link.is_asked or setting.statement.cue is Cue.DEFINES or (is_told and not terms.is_number(trees[1]))
    )
    if (
        not is_claim and not role and not terms.is_number(trees[1])
    ):  # what is supposed may follow all the same
        return referee.derived(accuses=False)
    is_law = (
        role
        and role.role in (*CHANCES, Role.JOINT_DENSITY, Role.COPULA)
        and role.standing is not Standing.GUESSED
    )
    found = referee.derived() if is_claim and not (role and role.role is Role.COPULA) else None
    if not (role and is_law and link.relation != "∝"):
        return found or referee.doubt
    if not found:
        return referee.by_itself(role) or referee.doubt
    if found.verdict.verified and referee.hearing.is_posterior:  # so far, only up to a factor
        whole = referee.by_itself(role)
        return (
            replace(whole, verdict=found.verdict, reason=_POSTERIOR, passed=False)
            if whole and whole.passed
            else whole
        )
    return (found.verdict.verified and referee.cut_short(role)) or found


def _is_even(found: Read) -> bool:
    """Such a density is meant for the whole line."""
    total = found.sides and found.sides.left
    return isinstance(total, sp.Integral) and total.function == total.function.subs(
        x := total.variables[0], -x
    )


def _letters(found: Read) -> set[str]:
    return found.sides.names[0] if found.sides else set()


def _is_vague(node: Node) -> bool:
    """A definition that is used beyond its conditions, or a range that is not spelled out."""
    is_sample = node.text in (regions.COUNT + "{i}", regions.COUNT + "{j}")
    return node.kind == "guarded" or (node.text.startswith((regions.LOW, regions.COUNT)) and not is_sample)


class _Referee:
    def __init__(self, link: Link, role: Fact | None) -> None:
        self.link, self.role, self.hearing = link, role, Hearing(link, role)
        self.disputed: Read | None = None  # it differs from an earlier formula for a law in the same letters
        self.doubt: Outcome | None = None

    def derived(self, accuses: bool = True) -> Outcome | None:
        link, tried = self.link, 0
        failures: list[tuple[tuple[Source, ...], Read]] = []
        for chosen, found in self._cheap_first():
            assert found.sides
            if self._takes_independence(found):
                needs = "to be told that its variables are independent"
                if (
                    accuses
                    and not self.doubt
                    and not self._unexplained(found)
                    and found.weight is Weight.ACCUSES
                ):
                    self.doubt = Outcome(Verdict.UNDECIDED, needs=needs, link=link, read=found)
                continue
            if any(self._supersedes(*pair, chosen) for pair in failures):
                continue
            if found.sides.left == found.sides.right and self._is_repeated(chosen):
                return None
            is_cheap = found.sides.cost < 3 or not any(f.sides and f.sides.cost < 3 for _, f in failures)
            looks = is_cheap and not self._unexplained(found) and (found.sides.closed or link.glanced(found))
            if looks and found.weight > Weight.EXCUSES and (tried := tried + 1) <= _MOST_TRIED:
                rivals = self._rivals(found)
                if any(other.used for other in rivals):  # a printed formula shows the parametrisation
                    continue
                if link.tried(found).state is State.HOLDS:
                    return self._upheld(found, is_choice=bool(rivals))
                if not found.sides.closed and not failures and not self._is_by_name(found):
                    return self._in_part(found) if accuses else None
            failures.append((chosen, found))
        return self._accused(failures) if accuses else None

    def _in_part(self, found: Read) -> Outcome | None:
        """It agrees with its law at some points only. That is a fault if the text claims a whole range."""
        link, trial = self.link, self.link.tried(found)
        is_claimed = (
            link.setting.spanned and not link.worlds(found).loose and not link.setting.statement.unknown
        )
        if trial.state is State.FAILS and is_claimed and found.weight is Weight.ACCUSES:
            reason = f"Its law gives it on only a part of the range that is claimed. {trial.check.reason}"
            return flawed(Flaw.RANGE, reason, link=link, read=found, trial=trial)
        if trial.state is not State.OPEN:
            needs = "a condition: its law gives it for some values and not for others"
            self.doubt = Outcome(Verdict.UNDECIDED, needs=needs, link=link, read=found)
        return None

    def _takes_independence(self, found: Read) -> bool:
        """Whether it puts two laws together with no copula, though nothing says that they have none."""
        setting = self.link.setting
        pairs = (node for tree in found.expanded for node in tree.walk() if node.kind == "coupled")
        is_said = setting.statement.independent or any(f.kind in _APART for f in setting.facts(Sort.KIND))
        is_idle = self.hearing.played is Role.DIVERGENCE
        return not (is_said or is_idle) and any(len(pair.children) == 2 for pair in pairs)

    def _supersedes(self, nearer: tuple[Source, ...], failure: Read, chosen: tuple[Source, ...]) -> bool:
        """Whether the variable has since been given another law, under which the step fails."""
        if len(nearer) != 1 or len(chosen) != 1 or nearer[0].reach < Reach.NEAR:
            return False
        new, old = nearer[0].facts[0], chosen[0].facts[0]
        is_anew = chosen[0].reach is Reach.REMOTE or (new.role is old.role and bool(new.role))
        is_its_letter = (
            bool(old.role)
            and self.link.texts[0][0].lower() == old.parts[0][0].lower() != new.parts[0][0].lower()
        )
        is_same = new != old and len({new.subject or "X", old.subject or "X"}) == 1
        return is_anew and is_same and not is_its_letter and self.link.glanced(failure) is False

    def _cheap_first(self) -> Iterator[tuple[tuple[Source, ...], Read]]:
        """Nested integrals wait for the other forms of the law."""
        nested = []
        for chosen, found in self.hearing.readings():
            if found.sides and found.sides.cost >= 3:
                nested.append((chosen, found))
            else:
                yield from [pair for pair in nested if _letters(pair[1]) != _letters(found)]
                nested = [pair for pair in nested if _letters(pair[1]) == _letters(found)]
                yield chosen, found
        yield from nested

    def _accused(self, failures: list[tuple[tuple[Source, ...], Read]]) -> Outcome | None:
        for found in (accusers := self._accusers(failures)):
            evidence = LawEvidence(Case(self.link, found, _POSITION), Force.FOLLOWS, self.role)
            self.disputed = self.disputed or (None if found.sides and found.sides.strays else found)
            is_firm = evidence.is_firm or self._is_by_name(found) or self._is_overruled(found)
            evidence = replace(evidence, force=Force.ASSERTS) if is_firm else evidence
            if (result := judgement.weighed(evidence, [1])).verdict.flagged or result.premise:
                others = (Case(self.link, other, _POSITION) for other in accusers if other is not found)
                return None if any(case.is_partly_true for case in others) else result
            if evidence.is_said and not (self.role and self.role.role in (*FIXING, *JOINT)):
                self.doubt = self.doubt or self._differs(found)
        return None

    def _is_overruled(self, found: Read) -> bool:
        """Whether it holds under a convention or a parametrisation, but the words name another."""
        is_worded = any(f.law and any(f.guards) for f in found.facts) or self.hearing.sense
        if (
            not is_worded
            or (found.reading.says and not self.hearing.sense)
            or self.link.setting.statement.cell
        ):
            return False
        others = (other for _, other in Hearing(self.link, self.role, worded=False).readings())
        rivals = (o for o in others if o.facts == found.facts and not self._unexplained(o))
        return any(self.link.glanced(other) for other in islice(rivals, _MOST_TRIED))

    def _is_by_name(self, found: Read) -> bool:
        """Whether it is plainly given as a function of a law whose name leaves no choice."""
        named = [fact for fact in found.facts if fact.sort is Sort.LAW]
        is_plain = bool(named) and all(f.law in _UNAMBIGUOUS and f.reach is Reach.NEAR for f in named)
        is_said = self.role and self.role.role in CHANCES and self.role.standing is not Standing.GUESSED
        is_alike = found.sides and not found.sides.strays and not found.reading.says
        return bool(is_plain and is_said and is_alike) and not self.link.setting.statement.unknown

    def _differs(self, found: Read) -> Outcome | None:
        """What is spared for want of evidence is no definition: its display is not verified."""
        if (
            not found.sides
            or self._unexplained(found)
            or not found.sides.names[1]
            or self.link.glanced(found) is not False
        ):
            return None
        needs = "to be sure that it is about this law, which gives another value"
        return Outcome(
            Verdict.UNDECIDED,
            needs=needs,
            link=self.link,
            read=found,
            facts=tuple(found.facts),
            disputed=True,
        )

    def _rivals(self, found: Read) -> list[Read]:
        """If a parametrisation was guessed: the readings in the same letters under which it fails."""
        others = (
            (other for _, other in self.hearing.readings()) if found.reading.says and not found.used else ()
        )
        alike = (o for o in others if o.sides and found.sides and o.sides.names == found.sides.names)
        return [
            other for other in alike if other.weight is Weight.ACCUSES and self.link.glanced(other) is False
        ]

    def _is_repeated(self, chosen: tuple[Source, ...]) -> bool:
        return bool(self.role) and any(f.role is self.role.role for s in chosen for f in s.facts if self.role)

    def _unexplained(self, found: Read) -> set[str]:
        """The names of the result that the law does not have."""
        assert found.sides
        return found.sides.names[1] - found.sides.names[0] - found.names[0]

    def _accusers(self, failures: list[tuple[tuple[Source, ...], Read]]) -> list[Read]:
        """Only the nearest law accuses, in the cheapest of the forms that the document gives it."""
        is_own = self.role and is_named(self.hearing.trees[0])  # the author may define the name
        if is_own or (self.role and self.role.subject == OTHER) or not failures:
            return []
        lone = slips(self.link)
        alike = (found for _, found in failures if found.used[:1] == failures[0][1].used[:1])
        if not (nearest := min(alike, key=lambda found: bool(self._unexplained(found) - lone))).sides:
            return []
        is_replaced = self.hearing.is_replaced(failures[0][0])
        least = Reach.NEAR if is_replaced else Reach.SCOPE
        # Such a letter is not free, though both sides have it: it may be what makes the mass 1.
        definitions = (
            d for d in self.link.setting.definitions if d.fact.reach >= Reach.SCOPE and not d.is_value
        )
        tied = {d.key for d in definitions if d.body.free_names() <= nearest.sides.names[0] - {d.key}}
        same = [
            found
            for chosen, found in failures
            if found.sides
            and found.sides.names[0] == nearest.sides.names[0]
            and all(source.reach >= least for source in chosen)
            and self._unexplained(found) <= lone
            and len(self._unexplained(found)) < 2
            and not any(map(_is_vague, found.expanded[1].walk()))
            and not found.sides.antiderivatives
            and not tied & found.sides.names[0]
        ]
        printed = sorted((f for f in same if f.used), key=lambda f: f.sides.cost if f.sides else 0)
        is_law = self.role and self.role.role in CHANCES  # a name may stand for any law of its family
        printed = [found for found in printed if found.used == printed[0].used]  # under each convention
        return (printed or [found for found in same if not is_law or self._is_by_name(found)])[
            :_MOST_ACCUSERS
        ]

    def _upheld(self, found: Read, is_choice: bool) -> Outcome:
        link, trial = self.link, self.link.tried(found)
        if is_choice and any(UNCLEAR in fact.guards for fact in found.facts if fact.law):
            needs = f"to be sure that the words on its parameters mean {found.reading.says}"
            return Outcome(Verdict.UNDECIDED, needs=needs, link=link, read=found)
        if True in (wrong := self._turns_the_other_way(found)):
            if False not in wrong:
                reason = f"The slope is 0 there, but it is no {self.hearing.sense}."
                return flawed(Flaw.EXTREMUM, reason, link=link, read=found)
            if not link.worlds(found).loose:
                needs = f"a condition: for some of its parameters it is no {self.hearing.sense}"
                return Outcome(Verdict.UNDECIDED, needs=needs, link=link, read=found)
        reason = f"It follows from the law. {trial.check.reason}"
        return Outcome(Verdict.CONFIRMED, reason, link=link, read=found, trial=trial, chooses=is_choice)

    def _turns_the_other_way(self, found: Read) -> set[bool]:
        """At each of some points, whether what is called a maximum is a minimum, or the reverse."""
        requirement, sense = self.link.tried(found).requirement, self.hearing.sense
        if (
            sense not in (Sense.MAXIMUM, Sense.MINIMUM)
            or not requirement
            or not isinstance(requirement.left, Root)
        ):
            return set()
        root, turns = requirement.left, set()
        for point in requirement.sampler.ordinary(12):
            at = estimate(requirement.right, point)
            step = 1e-4 * (abs(at) or 1) if at is not None else 0
            slope = at is not None and estimate(root.function, {**point, root.variables[0]: at.real + step})
            turns |= {(slope.real > 0) == (sense is Sense.MAXIMUM)} if slope else set()
        return turns

    def cut_short(self, role: Fact) -> Outcome | None:
        """An earlier law's formula on another support, in words that may speak of another law."""
        if role.role not in (Role.DENSITY, Role.MASS) or not self.link.setting.statement.unknown:
            return None
        own = [(s, found) for s, found in self.hearing.sources.itself(self.link.texts, role) if s.stated]
        is_short = own and all(self.link.glanced(found) is False for _, found in own)
        return self._improper(*own[0]) if is_short else None

    def _improper(self, support: Support, found: Read) -> Outcome:
        needs = f"to be told why its mass from ${support.low}$ to ${support.high}$ is not 1"
        return Outcome(Verdict.UNDECIDED, needs=needs, link=self.link, read=found, disputed=True)

    def by_itself(self, role: Fact) -> Outcome | None:
        link, failures = self.link, list[tuple[Support, Read]]()
        if misnamed := self._misnamed(role):
            return misnamed
        for support, found in self.hearing.sources.itself(link.texts, role):
            is_unit = not support.stated and support.high == "1" and not support.discrete
            if is_unit and any(link.glanced(other) is False for _, other in failures):
                continue  # it has a finite mass on the half-line, so nothing in it ends at 1
            if link.glanced(found):
                is_law = link.tried(found).state is State.HOLDS and not self.disputed
                return self._lawful(role, support, found) if is_law else None
            failures += [(support, found)] * (support.stated or r"\infty" in support.high)
        if any(_is_even(found) for support, found in failures if not support.stated):
            failures = [(support, found) for support, found in failures if support.low != "0"]
        if self._is_bounded_elsewhere():
            failures = [(support, found) for support, found in failures if support.stated]
        if not failures or self._has_a_free_constant or any(self._is_law_in_part(f) for _, f in failures):
            return None
        for _, found in (
            self.hearing.readings(later=True) if role.role is not Role.COPULA else ()
        ):  # the repair must agree with what follows
            if found.sides and not found.sides.strays and found.sides.cost < 3 and found.used:
                evidence = LawEvidence(Case(link, found, _POSITION), Force.ASSERTS, role)
                if (
                    (result := judgement.weighed(evidence, [1])).verdict.flagged
                    and result.mend
                    and result.mend.kinds
                ):
                    reason = f"It is no {role.role} as it stands, and differs from the law that follows it."
                    return replace(result, reason=reason, premise=None)
                break
        for support, found in failures:
            evidence = LawEvidence(Case(link, found, _POSITION), Force.FOLLOWS, role, support)
            if (result := judgement.weighed(evidence, [1])).verdict.flagged:
                guesses = [f"the support is taken to run from ${support.low}$ to ${support.high}$"] * (
                    not support.stated
                )
                fault = (
                    "its margins are not uniform" if role.role is Role.COPULA else "its total mass is not 1"
                )
                reason = f"It is no {role.role}: {fault}."
                return replace(
                    result, reason=reason, guesses=(*guesses, *result.guesses), facts=(role,), blamed=1
                )
        is_improper = role.role in (Role.DENSITY, Role.MASS) and all(
            link.glanced(f) is False for _, f in failures
        )
        return self._twice_wrong(role) or (self._improper(*failures[0]) if is_improper else None)

    def _twice_wrong(self, role: Fact) -> Outcome | None:
        """It is no law, and it differs from the law just before it. No small edit need show that."""
        found = self.disputed
        if not found or not found.used or any(d.fact.reach < Reach.NEAR for d in found.used):
            return None
        if found.sides and found.sides.right.has(sp.Integral):  # its range may only run past the support
            return None
        result = judgement.weighed(LawEvidence(Case(self.link, found, _POSITION), Force.ASSERTS, role), [1])
        reason = f"It is no {role.role} as it stands, and differs from the law before it."
        return replace(result, reason=reason, premise=None) if result.verdict.flagged else None

    def _is_bounded_elsewhere(self) -> bool:
        """Then the support may be other than the usual one, though nothing calls that range the support."""
        head, setting = self.hearing.head, self.link.setting
        variable = head.children[0].text if head.kind == "call" else ""
        conditions = (fact.parts[0] for fact in setting.facts(Sort.CONDITION) if fact.reach >= Reach.SCOPE)
        ranges = supports(variable, head, "", tuple(text for text in conditions if "(" not in text), False)
        return any(span.stated and (span.low, span.high) != ("0", r"\infty") for span in ranges)

    def _misnamed(self, role: Fact) -> Outcome | None:
        """As in `F(t) = 1 - exp(-x)`: the formula lacks the head's variable, and is a law in another."""
        link, head, body = self.link, self.hearing.head, self.hearing.trees[1]
        variable = head.children[0] if head.kind == "call" and role.role in CHANCES else head
        defined = {d.key for d in link.setting.definitions}
        if variable is head or variable.kind != "name" or body.free_names() & {variable.text, *defined}:
            return None
        for letter in sorted((body.free_names() - head.free_names()).intersection("xytz")):
            repair = Repair.of(link.texts[0], [(*variable.span, letter)], 1)
            texts, fact = (repair.text, link.texts[1]), replace(role, parts=(repair.text,))
            for _, found in self.hearing.sources.itself(texts, fact):
                if glance(link.worlds(found)) and link.trial_of(found).state is State.HOLDS:
                    reason = f"It does not depend on ${variable.text}$, but is a {role.role} in ${letter}$."
                    mend = Mend(0, repair, frozenset({"letter"}))
                    return flawed(Flaw.VARIABLE, reason, link=link, mend=mend, blamed=0, facts=(role,))
        return None

    def _is_law_in_part(self, found: Read) -> bool:
        """Counts, such as a rank and a size, may be bound to each other in a way that was missed."""
        assert found.sides
        worlds = self.link.worlds(found)
        domain = next(worlds.plausible())
        counts = [x for x in worlds.loose if isinstance(domain.set_of(x), sp.Range)]
        if len(counts) < 2:
            return False
        orders = (domain.where(a < b, a > 1) for a, b in permutations(counts[:3], 2))
        return any(glance(worlds, [order]) for order in orders)

    def _lawful(self, role: Fact, support: Support, found: Read) -> Outcome:
        """A sign is judged only where the text gives the range of every parameter."""
        link, cast = self.link, found.reading.cast
        assert cast
        if role.role is Role.COPULA:
            return self._passed(role, found, "uniform margins")
        if not link.worlds(found).loose and support.stated and role.role in FIXING:
            sign = Link(link.texts, ">=", link.setting, False)
            density = read(
                link.texts, replace(found.reading, cast=replace(cast, itself=Role.DENSITY)), link.setting
            )
            if (
                density.sides
                and not density.sides.cost
                and (trial := sign.tried(density)).state is State.FAILS
                and trial.clean
            ):
                reason = f"It is no {role.role} for all the parameters given: it makes some chance negative."
                return flawed(Flaw.NEGATIVE_CHANCE, reason, link=sign, read=density, trial=trial, blamed=0)
        return self._passed(role, found, f"mass 1 from ${support.low}$ to ${support.high}$")

    def _passed(self, role: Fact, found: Read, test: str) -> Outcome:
        """Any other law would pass too, so this verifies nothing."""
        reason, trial = f"It passed the test of a {role.role}: it has {test}.", self.link.tried(found)
        return Outcome(
            Verdict.STATED, reason, link=self.link, read=found, trial=trial, facts=(role,), passed=True
        )

    @cached_property
    def _has_a_free_constant(self) -> bool:
        """Whether a letter such as c is only a factor, which is there to make the mass 1."""
        right = self.link.plain.sides.right if self.link.plain.sides else sp.S.One
        right = next((value for value, _ in right.args if value != 0), right) if right.is_Piecewise else right
        factors = sp.Mul.make_args(right)
        letters = (x for factor in factors if (x := factor.as_base_exp()[0]).is_Symbol)
        return any(_NORMALISER.fullmatch(x.name) and sum(f.has(x) for f in factors) == 1 for x in letters)
