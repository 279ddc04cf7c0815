"""The quantity that a sound formula gives, as a result for code."""

from contextlib import suppress

import sympy as sp

from derive.argument.functions.naming import named
from derive.argument.functions.ranges import restricted, with_samples
from derive.judge import calculus
from derive.judge.choices import likeliest
from derive.judge.claims import Claim
from derive.judge.definitions import Definitions, arguments_of, result_of
from derive.judge.expansion import Choices, whole
from derive.judge.symbolic import to_sympy
from derive.judge.terms import Open, Term, name, relation
from derive.judge.trial import State, Trial
from derive.judge.worlds import World
from derive.latex import Unreadable
from derive.latex.scanning.names import identifier
from derive.ledger.records import Result
from derive.notes.language import Form, Note
from derive.notes.records import Case, Outcome
from derive.results.export import Export
from derive.theory import terms as trees
from derive.theory.facts import Fact, Role, Sort
from derive.witnesses.domain import variables

_UNFIT = frozenset({"call", "recursion", "root", "limit", "sup", "inf", "bracket", "derivative"})


def results(case: Case, outcome: Outcome, naming: Note) -> list[Result]:
    """`case` is as corrected, and `outcome` is its own. The note `naming` may tell which quantity it is."""
    with suppress(Open, Unreadable):
        definitions = Definitions(case)
        claim = Claim(case, definitions, Choices(anew=True)) if outcome.anew else likeliest(case, definitions)
        return _of(claim, outcome, naming)
    return []


def _of(claim: Claim, outcome: Outcome, naming: Note) -> list[Result]:
    member, head = max(result_of(claim.formula)), trees.as_call(trees.bare(claim.tree(0)))
    title, words = named([head], _role(naming)) if member else ("", "")
    step = next((step for step in claim.steps if step.member == member and step.relation == "="), None)
    if not title or not step or claim.up_to or (trial := Trial(claim, step)).functions:
        return []
    found = trial.result()
    value = trial.closed(calculus.by_the_rules(trial.term), 0)
    if found.state is not State.HOLDS or value.kinds & _UNFIT or trial.ties:
        return []
    definition = value if step.is_sanity else calculus.by_the_rules(trial.sides[0][1])
    is_usable = step.sides(trial.term)[0] is trial.term and definition.free <= value.free
    definition = definition if is_usable and not definition.kinds & _UNFIT else value
    world = World([value], [*_support(claim, value), *(c for own in trial.conditions.values() for c in own)])
    form = to_sympy(value)
    domain = with_samples(restricted(world.domain(found.guess), variables([form])), form)
    order = [node.text for node in (*arguments_of(head), *trees.symbols(claim.tree(member)))]
    free = variables([form]) - set(domain.sizes.values())
    symbols = sorted(free, key=lambda x: (order.index(x.name) if x.name in order else len(order), x.name))
    if not symbols or any(isinstance(x, sp.IndexedBase) and x not in domain.sizes for x in symbols):
        return []
    export = Export(
        name=title,
        locator="",
        about=f"The {words} ${' '.join(claim.formula.members[0].strip(' &').split())}$.",
        definition=to_sympy(definition),
        arguments={identifier(x.name): x for x in symbols},
        domain=domain,
        probability=title.endswith(("cdf", "survival", "pmf", "reliability")),
    )
    return [export.recorded([form], outcome.verdict, outcome.reason)]


def _role(note: Note) -> Fact | None:
    is_known = note.form is Form.QUANTITY and note.parts[0] in list(Role)
    return Fact(Sort.ROLE, (), role=Role(note.parts[0]), subject=note.parts[1]) if is_known else None


def _support(claim: Claim, value: Term) -> list[Term]:
    """Of a formula that gives a law."""
    if not claim.gives_a_law:
        return []
    law, x = claim.law(value), name(claim.meanings.random.letter_of(claim.note, claim.formula, value))
    sign = "<=" if law.discrete else "<"
    return [relation(law.low, sign, x), relation(x, sign, law.high), *[whole(x)] * law.discrete]
