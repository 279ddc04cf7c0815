"""Gives the parts of a formula that speak of a law their meaning, as the nodes of `nodes`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.argument.laws.events import BY_LETTER, Events, is_information, variable_of
from derive.argument.laws.nodes import TOTAL, given, made, named, named_laws, tree_of
from derive.argument.laws.samples import Sample
from derive.documents.blocks import UNNAMED
from derive.latex import Node
from derive.latex.tree import implied
from derive.theory import laws, roles, terms
from derive.theory.facts import (
    BELIEFS,
    FUNCTIONS,
    JOINT,
    LIKELIHOODS,
    OF_A_COPULA,
    OF_A_PAIR,
    ORDERED,
    POSTERIOR,
    PREDICTIVE,
    PRIOR,
    Fact,
    Role,
)
from derive.theory.terms import Style


@dataclass(frozen=True)
class Cast:
    laws: tuple[tuple[str, Node], ...] = ()  # by variable; that of "" is the law that is being discussed
    facts: tuple[Fact, ...] = ()  # that it rests on, besides its premises
    head: Node | None = None
    role: Fact | None = None  # of the head
    own: Node | None = None  # the head by which the law was given
    samples: tuple[Sample, ...] = ()
    likelihood: Node | None = None  # the logarithm of the one that the document prints
    log_name: str = ""  # by which it prints that logarithm, if it does
    invariant: Node | None = None  # the estimate, as a function of other estimates
    copula: Node | None = None
    form: int = 0  # which parametrisation, or which convention
    itself: str = ""  # the second member is held to be a law by itself: its `total`, a role or a copula

    def __call__(self, node: Node) -> Node | None:
        call = terms.as_call(node)
        if call.kind == "call" and (law := self._named(call)):
            return made("role", law, call.children[0], text=Role.DENSITY)
        if self.role and self.head and terms.literal(call) == terms.literal(self.head):
            head = terms.as_call(tree_of(self.role.parts[0])) if call.text == UNNAMED else call
            return self._played(self.role.role, head, self.role.subject)
        if self._is_score(node) and (logarithm := self._log_likelihood()):
            return replace(node, children=(logarithm, *node.children[1:]))
        if call.kind != "call":
            return None
        if is_information(call):
            return self._averaged(call.children[0])
        if terms.moment(call) and not terms.moment_label(call).strip("_{}").isupper():
            return self._events.moment(call)
        if terms.is_probability(call) and call.children[0].kind in ("relation", "and"):
            return self._events.chance(call)
        if self.own and call.text == self.own.text and (base := self.law("")) and base.kind == "law":
            return self._played(Role(base.text), call, "")
        letter, subject = terms.family_of(call.text), roles.subscript(call.text)
        is_customary = letter in BY_LETTER and (roles.is_variable(subject) or roles.rank(subject))
        return self._played(BY_LETTER[letter], call, subject) if is_customary else None

    def law(self, subject: str) -> Node | None:
        variable, rank, size = roles.rank(subject) or (subject, "", "")
        known = dict(self.laws)
        law = known.get(variable if roles.is_variable(variable) or variable in (*BELIEFS, *known) else "")
        return made("ranked", law, tree_of(rank), tree_of(size)) if law and rank else law

    @property
    def _events(self) -> Events:
        return Events(self.law, self.copula, [name for name, _ in self.laws if name in BELIEFS])

    def _is_score(self, node: Node) -> bool:
        name, is_logarithm = (
            roles.likelihood_name(terms.bare(node.children[0])) if laws.is_score(node) else ("", False)
        )
        return is_logarithm or bool(name and name == self.log_name)

    def _played(self, role: Role, head: Node, subject: str) -> Node | None:
        arguments = [terms.bare(child) for child in head.children] if terms.is_call(head) else []
        if role in OF_A_COPULA:
            return self.copula and made(
                "paired", self.copula, *arguments[: 2 * (role is Role.COPULA_DENSITY)], text=role
            )
        if role in OF_A_PAIR:
            return self._of_a_pair(role, head, arguments)
        if role in LIKELIHOODS or role in (Role.ESTIMATOR, Role.DELTA_VARIANCE):
            return self._inferred(role, head, subject)
        if role is Role.DENSITY and subject in (POSTERIOR, PREDICTIVE) and not self.law(subject):
            return self._believed(subject, arguments[0])
        if not (law := self._given_the_other(head) or self.law(subject)):
            return None
        if role is Role.MOMENT_ESTIMATOR:
            parameter, mean = named(roles.estimated(head.text)), named(r"\bar{x}")
            return made("matched", made("role", law, text=Role.MEAN), parameter, mean)
        if role in ORDERED and head.kind != "call":
            order = head.children[-1] if arguments else terms.parsed(roles.subscript(head.text), Style()).tree
            arguments = [order] if order else []
        elif arguments and arguments[0].kind == "relation":
            arguments = [arguments[0].children[1]]
        if role not in (*FUNCTIONS, *ORDERED):
            return made("role", law, text=role)
        names = [terms.bare(child) for child in self.own.children[1:]] if self.own else []
        if len(names) == len(arguments[1:]) and law.kind == "law":
            law = given(
                law, [(n.text, v) for n, v in zip(names, arguments[1:], strict=True) if n.kind == "name"]
            )
        return made("role", law, arguments[0], text=role) if arguments else None

    def _given_the_other(self, head: Node) -> Node | None:
        """As in `f(y | x)`, for two variables with a joint law."""
        names = conditioned(head)
        pair = self._events.pair(*names) if names else None
        return pair and made("conditional", pair, terms.bare(head.children[1]), text="0")

    def _of_a_pair(self, role: Role, head: Node, arguments: Sequence[Node]) -> Node | None:
        """A divergence and a system may take the two variables in either order."""
        names = [name for name, _ in self.laws][:2]
        pair = self._events.pair(*names[:: -1 if self.form else 1]) if len(names) == 2 else None
        rest = arguments[:2] if role in JOINT else map(tree_of, roles.system_of(head))
        return pair and made("paired", pair, *rest, text=role)

    def _inferred(self, role: Role, head: Node, subject: str) -> Node | None:
        if role is Role.ESTIMATOR and self.invariant:
            return made("likelihood", self.invariant)
        if role is Role.LIKELIHOOD and self.likelihood:
            return made("apply", made("likelihood", self.likelihood), text=r"\exp")
        if role is Role.LIKELIHOOD:
            return self._sampled(role)
        if not (logarithm := self._log_likelihood()) or role is Role.LOG_LIKELIHOOD:
            return logarithm
        if role is Role.ESTIMATOR:
            return made("maximiser", logarithm, named(roles.estimated(head.text)))
        return made("delta", tree_of(subject), self._averaged(logarithm))

    def _log_likelihood(self) -> Node | None:
        return made("likelihood", self.likelihood) if self.likelihood else self._sampled(Role.LOG_LIKELIHOOD)

    def _sampled(self, role: Role) -> Node | None:
        parts = []
        for sample in self.samples:
            if not (law := self.law(sample.variable) or self.law("")):
                return None
            parts.append(
                made("sampled", law, sample.item, sample.size, *filter(None, [sample.censoring]), text=role)
            )
        kind = "mul" if role is Role.LIKELIHOOD else "add"
        return made(kind, *parts) if len(parts) > 1 else next(iter(parts), None)

    def _averaged(self, body: Node) -> Node:
        """Censored data have no law of their own, so only what does not depend on them has a known mean."""
        pairs = ((s.item, self.law(s.variable) or self.law("")) for s in self.samples if not s.censoring)
        return made("averaged", body, *(node for item, law in pairs if law for node in (item, law)))

    def _believed(self, subject: str, at: Node) -> Node | None:
        """The posterior density up to a factor, or the predictive one."""
        if subject == POSTERIOR:
            prior, likelihood = self.law(PRIOR), self._inferred(Role.LIKELIHOOD, at, "")
            return (
                prior and likelihood and made("mul", likelihood, made("role", prior, at, text=Role.DENSITY))
            )
        model, posterior = self.law(""), self.law(POSTERIOR)
        if not model or not posterior or not (parameter := variable_of(posterior)):
            return None
        return made("role", made("predicted", model, parameter, posterior), at, text=Role.DENSITY)

    def _named(self, call: Node) -> Node | None:
        """As in `Gam(x; a, b)`."""
        name = laws.spelled(call.text) if len(call.text) > 1 and len(call.children) > 1 else ""
        found = named_laws(name, [terms.bare(child) for child in call.children[1:]]) if name else []
        return found[self.form % len(found)] if found else None


def conditioned(head: Node) -> tuple[str, ...]:
    """The Y and the X of `f(y | x)`."""
    is_given = head.kind == "call" and [child.kind == "given" for child in head.children[:2]] == [False, True]
    parts = [terms.bare(child) for child in head.children[:2]] if is_given else []
    return tuple((part.children[0] if part.kind == "relation" else part).text.upper() for part in parts)


def by_itself(cast: Cast, body: Node) -> list[Node]:
    """The two sides of the claim that a formula is a law."""
    if cast.itself == Role.COPULA and cast.head:
        u, v = cast.head.children[:2]
        return [made("margins", body, u, v), made("margins", made("mul", u, v), u, v)]
    law = cast.law("")
    assert law
    law = with_formula(law, body)
    if cast.itself == TOTAL:
        return [made("paired" if law.text in JOINT else "role", law, text=TOTAL), implied("1", 0)]
    return [made("role", law, law.children[1], text=cast.itself), implied("0", 0)]


def with_formula(law: Node, formula: Node) -> Node:
    inner = with_formula(law.children[0], formula) if law.children[0].kind == "law" else formula
    return replace(law, children=(inner, *law.children[1:]))
