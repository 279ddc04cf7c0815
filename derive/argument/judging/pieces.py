"""Steps whose result is several things, each of which is held to a member of its own."""

import re
from itertools import product

from derive.argument.laws.events import is_information
from derive.argument.meaning.setting import Setting
from derive.latex import Node
from derive.ledger.records import Span
from derive.theory import terms
from derive.theory.facts import Role, Sort


def of(left: str, right: str, setting: Setting) -> list[tuple[str, Span]]:
    """For each piece of the right member, the text that it should equal. None, for an ordinary step."""
    source, result = (terms.parsed(text, setting.style).tree for text in (left, right))
    if (
        result
        and result.kind == "list"
        and len(result.children) == 2
        and len(re.findall(r"\\pm\b", left)) == 1
    ):
        texts = [re.sub(r"\\pm\b", sign.ljust(3), left) for sign in "-+"]
    elif source and result and (result := terms.bare(result)).kind == "matrix":
        texts = _entries(left, source, setting)
    else:
        return []
    spans = [child.span for child in result.children]
    return list(zip(texts, spans, strict=True)) if len(texts) == len(spans) else []


def _entries(text: str, tree: Node, setting: Setting) -> list[str]:
    """Of an information matrix: as it is printed, or by the parameters of its name."""
    sign, mean = (tree.text, tree.children[0]) if tree.kind == "sign" else ("", tree)
    if is_information(mean) and (matrix := terms.bare(mean.children[0])).kind == "matrix":
        return [rf"{sign}E\left[{text[slice(*entry.span)]}\right]" for entry in matrix.children]
    is_named = any(f.role is Role.INFORMATION_MATRIX and f.parts[0] == text for f in setting.facts(Sort.ROLE))
    names = [
        child.text for child in tree.children if child.kind == "name" and tree.kind == "call" and is_named
    ]
    return [
        rf"-E\left[\frac{{\partial^2 \ell}}{{\partial {a} \partial {b}}}\right]"
        for a, b in product(names, repeat=2)
    ]
