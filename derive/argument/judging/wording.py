"""A fact as prose."""

from derive.documents.blocks import UNNAMED
from derive.theory.facts import BELIEFS, OTHER, Fact, Kind, Sort

_KINDS = {
    Kind.SCALAR: "a number",
    Kind.VECTOR: "a vector",
    Kind.MATRIX: "a matrix",
    Kind.TRANSPOSED: "a vector or a matrix",
    Kind.FUNCTION: "a function",
    Kind.OWN: "a function of the document's own",
    Kind.IDENTICAL: "a random sample",
}


def said(fact: Fact, part: int = -1) -> str:
    """`part` is the member of an equation that is shown beside its first."""
    parts = [" ".join(text.split()) for text in fact.parts]
    owner = fact.subject if fact.subject in BELIEFS else f"${fact.subject}$"
    if fact.sort is Sort.ROLE:
        says = f"${parts[0]}$ is the {fact.role}" + f" of {owner}" * (fact.subject not in ("", OTHER))
    elif fact.sort is Sort.LAW and not fact.role:
        says = f"{owner} has" if fact.subject else "it is about"
        says += f" the {fact.law + ' ' if fact.law else ''}law with ${', '.join(parts)}$"
    elif fact.sort is Sort.KIND:
        size = rf" of size ${parts[1]} \times {parts[2]}$" if parts[1:] else ""
        says = f"${parts[0]}$ is {_KINDS.get(fact.kind, fact.kind.value)}{size}"
    else:
        joint = r" \le " if fact.sort is Sort.INEQUALITY else " = "
        says = f"${joint.join(parts[:1] + [parts[part]] * (len(parts) > 1))}$"
    return says.replace(f"${UNNAMED}$", "it").replace(UNNAMED, rf"\text{{{fact.role}}}")
