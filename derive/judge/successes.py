"""The outcome of a step that holds: how surely, and whether it holds beyond the note's range."""

from dataclasses import replace

from derive.judge import calculus, honesty
from derive.judge.claims import Claim
from derive.judge.counterexamples import counterexample
from derive.judge.symbolic import to_sympy
from derive.judge.terms import ZERO
from derive.judge.trial import Result
from derive.judge.wording import unsettled, what_it_states, whole_of
from derive.ledger.records import Verdict
from derive.notes.records import Change, Outcome
from derive.witnesses.limits import attempt
from derive.witnesses.proof import prove

_PROVABLE = frozenset("number name constant add mul power derivative".split())


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def upheld(result: Result) -> Outcome:
    trial, step, claim = result.trial, result.trial.step, result.trial.claim
    count = sum(bool(probe.is_met) for probe in result.probes)
    points = counted(count, "point")
    if step.is_sanity:
        return Outcome(
            Verdict.STATED,
            f"{what_it_states(claim)} It passed the test that {step.says}, at {points}.",
            is_law=True,
            passed=True,
        )
    if needs := honesty.idle(result):
        if step.other == 0 and len(claim.steps) > 1 and claim.is_a_name(0):  # it only names the rest
            return Outcome(Verdict.STATED, what_it_states(claim))
        return unsettled(needs)
    if any(side.kind == "derivative" and calculus.by_the_rules(side) is ZERO for side in trial.sides[0]):
        return unsettled("a formula for what is differentiated, in which the variable occurs")
    if example := honesty.example_in(claim):
        return unsettled(
            f"more than one example of ${example}$: write `let {example} be any distribution function`"
        )
    if old := claim.meanings.grounds.superseded:
        return unsettled(f"a note that cites its definition: it holds only if {old}")
    if not result.digits and not trial.world.names and not trial.decimals:
        return unsettled("values that are more than floating point")
    if probe := trial.with_other_signs(result.guess):
        needs = "the range of its variables: it holds for positive ones, and not for all"
        return replace(unsettled(needs), evidence=counterexample(trial, probe))
    if braces := _invisible_brackets(claim, step.member):
        guess = "the braces are taken to be meant as brackets"
        reason = (
            f"It holds with brackets, but has braces, which do not print. This rests on a guess: {guess}."
        )
        return Outcome(Verdict.SUSPECT, reason, changes=braces, edits=1, steps=1, settled=1, guesses=(guess,))
    if trial.decimals:
        reason = f"It is right to its printed digits, at {points}."
    elif trial.relation != "=":
        reason = f"No proof, but it holds at {points}."
    elif not result.digits:
        reason = f"No proof, but the sides agree to 6 digits, in floating point, at {points}."
    else:
        closely = sum(bool(p.is_met and p.comparison and p.comparison.left) for p in result.probes)
        reason = f"No proof, but the sides agree to {result.digits} digits at {counted(closely, 'point')}"
        reason += f", and to 6 at {count - closely} more." if count > closely else "."
    verdict = Verdict.CONFIRMED
    if result.digits and _is_proved(result):
        verdict, reason = Verdict.PROVED, f"Shown exactly; numerics agree at {points}."
    reason += " The series agree term by term." * trial.termwise
    reason += f" That is up to {claim.up_to}." * bool(claim.up_to)
    reason += " Examples stand in for the arbitrary functions." * bool(trial.functions)
    guesses = [*claim.meanings.guesses, *claim.meanings.grounds.chosen]
    if loose := sorted(x.rstrip("_") for x in trial.world.guessed - trial.world.whole):
        guesses.append(f"no range is given for {', '.join(f'${x}$' for x in loose)}")
    outcome = Outcome(verdict, reason, steps=1, settled=1, guesses=tuple(guesses), evidence={"points": count})
    return _beyond(result, outcome)


def _invisible_brackets(claim: Claim, member: int) -> tuple[Change, ...]:
    """The edits that make brackets of the braces around a sum that is a factor, or a base."""
    text = claim.definitions.text(claim.formula.members[member])
    parts = (
        node.children if node.kind == "mul" else node.children[:1]
        for node in claim.tree(member).walk()
        if node.kind in ("mul", "power")
    )
    sums = [
        g for own in parts for g in own if g.kind == "group" and g.text == "{" and g.children[0].kind == "add"
    ]
    sums = [
        g
        for g in sums
        if text.latex[g.start] + text.latex[g.end - 1] == "{}"
        and not text.latex[: g.start].rstrip().endswith(("^", "_"))
    ]
    edits = [
        edit for g in sums for edit in ((g.start, g.start + 1, r"\left("), (g.end - 1, g.end, r"\right)"))
    ]
    return tuple((member, *edit) for edit in text.in_print(edits) or ())


def _beyond(result: Result, outcome: Outcome) -> Outcome:
    """What a note narrows is still tried over the rest of its range."""
    trial = result.trial
    if not (found := trial.beyond(result.guess)):
        return outcome
    source, probe = found
    evidence = counterexample(trial, probe)
    is_thin = any(len({p.values[x] for p in result.probes}) == 1 for x in trial.world.names if x[-1] != "_")
    if source == "guessed" and not is_thin:
        at = ", ".join(f"${x} = {value}$" for x, value in evidence["counterexample"]["at"].items())
        return replace(
            outcome, reason=f"{outcome.reason} Outside the range that the note gives it fails, as at {at}."
        )
    reason = "It holds on the range that the note gives, but not on all of that which the paper gives."
    if source != "near":
        return replace(unsettled("the paper to say where it holds"), reason=reason, evidence=evidence)
    guess = "it is taken to be meant for all the range that is printed with it"
    marked = whole_of(trial.claim, trial.step.member)
    return Outcome(
        Verdict.SUSPECT, reason, marked=marked, steps=1, settled=1, guesses=(guess,), evidence=evidence
    )


def _is_proved(result: Result) -> bool:
    """Only short algebra is tried. The prover takes far longer than the numerics to give up."""
    trial = result.trial
    left, right = trial.sides[0]
    is_plain = not trial.functions and not trial.termwise and trial.relation == "=" and not trial.decimals
    if not is_plain or not left.kinds | right.kinds <= _PROVABLE or left.size + right.size > 50:
        return False
    known = trial.claim.meanings.known
    if any(key in known and known[key].verified for key in trial.claim.meanings.grounds.formulas):
        return False  # that one may only be confirmed
    return bool(
        attempt(
            lambda: prove(to_sympy(left), "==", to_sympy(right), trial.world.domain(result.guess)), None, 15
        )[0]
    )
