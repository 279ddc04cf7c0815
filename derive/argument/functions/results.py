"""The named quantities that a formula gives, as results for code. It must be verified, or a sound law."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.functions.naming import RELIABILITY, named
from derive.argument.functions.ranges import restricted, uncapped, widened, with_samples
from derive.argument.judging.outcome import Outcome
from derive.argument.judging.steps import Steps
from derive.argument.judging.wording import said
from derive.argument.laws.quantities import on_the_support
from derive.argument.meaning.reading import Reading, read
from derive.argument.meaning.setting import Setting
from derive.argument.meaning.sides import spelled
from derive.latex import Node, unwrapped
from derive.latex.scanning.names import identifier
from derive.ledger.records import Argument, Result, Verdict
from derive.results.export import Export
from derive.symbolic.encoding import decode
from derive.theory import roles, terms
from derive.theory.facts import FIXING, FUNCTIONS, JOINT, ORDERED, Cue, Fact, Question, Role, Sort
from derive.witnesses.domain import Domain, variables

Ranges = Mapping[str, sp.Set]

_CHANCES = ("cdf", "survival", "pmf", RELIABILITY, "copula")


def results(question: Question, seconds: float, parameters: Sequence[Argument] = ()) -> list[Result]:
    """Their names lack the module. A locator only tells which of several formulas in a display it is.

    The parameters are those of the laws before it.
    """
    of_laws = {parameter.symbol: decode(parameter.domain) for parameter in parameters}
    text, found = unwrapped(question.printed), []
    for n, statement in enumerate(question.statements, 1):
        if not statement.cell and statement.relations[:1] in (("=",), (":=",)):
            steps = Steps.of(text, Setting(text, statement, seconds))
            found += [replace(r, locator=f"formula {n}" * (n > 1)) for r in _of_chain(steps, of_laws)]
    return found


def _of_chain(steps: Steps, of_laws: Ranges) -> Iterator[Result]:
    trees = [terms.parsed(text, steps.setting.style).tree for text in steps.texts]
    heads = [terms.as_call(tree) for tree in trees[:1] + list(takewhile(terms.is_head, trees[1:-1])) if tree]
    role = next((f for f in steps.setting.facts(Sort.ROLE) if f.parts[0] == steps.texts[0]), None)
    name, words = named(heads, role) if trees[0] else ("", "")
    given = _arguments_of(heads[0], role) if name else None
    outcome = None if given is None else _last_verified(steps)
    if given is None or not outcome or not (found := _quantity(outcome, role, of_laws)):
        return
    value, definition, domain = found
    order = [*given, *of_laws, *(node.text for tree in trees[::-1] if tree for node in terms.symbols(tree))]
    symbols = variables([value]) | {sp.Symbol(text) for text in given if definition.has(sp.Symbol(text))}
    domain = with_samples(restricted(domain, symbols), value)
    arguments: dict[str, sp.Basic] = {}
    for x in sorted(symbols - set(domain.sizes.values()), key=lambda x: (_place(x, order), x.name)):
        word = identifier(spelled(x))
        arguments[word + "_2" * (word in arguments)] = x
    if not arguments or any(isinstance(x, sp.IndexedBase) and x not in domain.sizes for x in symbols):
        return
    assert outcome.read
    subject = " = ".join(" ".join(text.split()) for text in steps.texts[: len(heads)])
    export = Export(
        name=name,
        locator="",
        about=f"The {words} ${subject}$." if "{value}" not in subject else f"The {words}.",
        definition=definition if variables([definition]) <= symbols else value,
        arguments=arguments,
        domain=domain,
        model=_model(outcome.read.facts),
        probability=name.endswith(_CHANCES),
    )
    yield export.recorded([value], outcome.verdict, outcome.reason)
    if name == RELIABILITY:
        twin = replace(export, name="failure", about=f"The complement of ${subject}$.")
        yield replace(twin, definition=1 - twin.definition).recorded(
            [1 - value], outcome.verdict, outcome.reason
        )


def _arguments_of(head: Node, role: Fact | None) -> list[str] | None:
    """The letters in a head's brackets. None if it is the value at some other place, as `h(0)` is."""
    if terms.moment(head):
        return [node.children[1].text for node in head.walk() if node.kind == "power"]
    if head.kind != "call":
        return [roles.subscript(head.text)] * bool(role and role.role in ORDERED)
    inner = [terms.bare(child) for child in head.children]
    inner = [node.children[1] if node.kind == "relation" else node for node in inner]
    if role and role.role in FUNCTIONS and inner[0].kind != "name":
        return None
    return [node.text for node in inner if node.kind == "name"]


def _place(x: sp.Basic, order: list[str]) -> int:
    return next((n for n, text in enumerate(order) if text == x.name), len(order))


def _last_verified(steps: Steps) -> Outcome | None:
    """Of the equalities that open the chain. An equation that sets the quantity to 0 is none of them."""
    sound = takewhile(lambda o: o.verdict.verified or o.verdict is Verdict.STATED, steps.outcomes())
    equal = takewhile(lambda o: not o.link or o.link.relation in ("=", ":="), sound)
    found = [
        o for o in equal if (o.verdict.verified or o.passed) and o.link and o.link.texts[1].strip() != "0"
    ]
    return found[-1] if found else None


def _quantity(outcome: Outcome, role: Fact | None, of_laws: Ranges) -> tuple[sp.Expr, sp.Expr, Domain] | None:
    """Its printed value, what that was held to, and where."""
    link, found, trial = outcome.link, outcome.read, outcome.trial
    if not (link and found and found.sides and trial and trial.requirement and trial.worlds):
        return None
    sides, cast, played = found.sides, found.reading.cast, role.role if role else Role.NONE
    is_law = cast and cast.itself
    domain = widened(trial.requirement, trial.worlds, played, {} if is_law else of_laws)
    value, definition = sides.right, sides.left
    if cast and cast.itself and played in FIXING:
        law = read(link.texts, replace(found.reading, cast=replace(cast, itself=played)), link.setting)
        if not law.sides:
            return None
        own = uncapped(next((worlds := link.worlds(law)).plausible()), worlds)
        domain = replace(own, sets={**own.sets, **domain.sets}, conditions=own.conditions + domain.conditions)
        value = definition = law.sides.left
    elif found.reading.constraint or is_law:
        plain = read((link.texts[1],) * 2, Reading(premises=found.reading.premises), link.setting).sides
        if not plain or played in JOINT or not variables([plain.right]) <= set(domain.sets):
            return None
        value = definition = on_the_support(plain.right)
    if any(d.is_value and d.fact.cue is Cue.RESTRICTS for d in found.used):
        return None  # a special case
    value, definition = (e.subs(domain.ties) for e in (value, definition))
    if sides.antiderivatives or sides.model.ranks or sides.model.random or value.has(AppliedUndef):
        return None
    return value, value if definition.has(AppliedUndef) else definition, replace(domain, ties={})


def _model(facts: list[Fact]) -> str:
    laws = [fact for fact in facts if fact.sort in (Sort.LAW, Sort.EQUATION)]
    return f"It rests on these: {'; '.join(map(said, laws))}." if laws else ""
