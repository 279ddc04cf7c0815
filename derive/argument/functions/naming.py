"""What the function of a document's quantity is called."""

import re
from collections.abc import Sequence

from derive.latex import Node
from derive.latex.scanning.names import identifier
from derive.theory import laws, roles, terms
from derive.theory.facts import BELIEFS, Fact, Role, Standing

_NAMES = {
    Role.DENSITY: "pdf",
    Role.MASS: "pmf",
    Role.RESIDUAL_LIFE: "mean_residual_life",
    Role.RENYI: "renyi_entropy",
    Role.DEVIATION: "standard_deviation",
    Role.JOINT_DENSITY: "joint_pdf",
    Role.COPULA_DENSITY: "copula_pdf",
    Role.MULTICOMPONENT: "multicomponent_reliability",
}
_OF_EVENTS = {"<": Role.CDF, ">": Role.SURVIVAL, "=": Role.MASS}
RELIABILITY = "reliability"


def named(heads: Sequence[Node], role: Fact | None) -> tuple[str, str]:
    """A name in Python and the words for it, from the members that open a chain. Empty if it has none."""
    first = heads[0]
    written = next(filter(None, map(_by_notation, heads)), None)
    if role and (role.standing is not Standing.GUESSED or not written):
        return _of_role(role.role, role.subject, first)
    if written:
        return written
    if laws.is_score(first):
        variables = [identifier(child.text) for child in first.children[1::2]]
        is_first = len(variables) == 1 and first.children[2].text == "1"
        return "_".join(["score" if is_first else "hessian", *variables]), "derivative of the log-likelihood"
    is_plain = terms.is_head(first) and not terms.moment(first) and not terms.is_probability(first)
    return (identifier(roles.name_of(first)), "quantity") if is_plain else ("", "")


def _of_role(role: Role, subject: str, head: Node) -> tuple[str, str]:
    name, words = _NAMES.get(role, role.name.lower()), role.value
    if role in (Role.ESTIMATOR, Role.MOMENT_ESTIMATOR):
        method = "" if role is Role.ESTIMATOR else "moment_"
        return f"{method}estimate_{identifier(roles.estimated(head.text)).rstrip('_')}", words
    if ranked := roles.rank(subject):
        which = "smallest" if ranked[1] == "1" else "largest" if ranked[1] == ranked[2] else "order"
        return f"{which}_{name}", f"{words} of an order statistic"
    return (f"{subject.split()[1]}_{name}", f"{words} of {subject}") if subject in BELIEFS else (name, words)


def _by_notation(head: Node) -> tuple[str, str] | None:
    inner = terms.bare(head.children[0]) if head.kind == "call" and len(head.children) == 1 else None
    if inner and terms.is_probability(head) and inner.kind == "relation":
        randoms = [bool(re.fullmatch(r"[A-Z](_.)?", child.text)) for child in inner.children]
        if all(randoms):
            return RELIABILITY, "chance"
        role = _OF_EVENTS.get(inner.text[0]) if randoms[0] and inner.children[1].kind == "name" else None
        return _of_role(role, inner.children[0].text, head) if role else None
    if not inner:
        return None
    base, *power = inner.children if inner.kind == "power" else [inner]
    if not terms.is_symbol(base) or base.text in terms.CONSTANTS:
        return None
    role = {"E": Role.MOMENT if power else Role.MEAN, "Var": Role.VARIANCE}.get(terms.moment(head))
    if not role or (power and role is Role.VARIANCE) or base.text.startswith(r"\hat"):
        return None
    name, words = _of_role(role, base.text, head)
    return (f"{name}_{power[0].text}" if power and power[0].text.isdigit() else name), words
