"""Symbols and functions: what is called, what is multiplied, and how far an argument reaches."""

from __future__ import annotations

import string

from derive.latex import vocabulary as v
from derive.latex.errors import Span
from derive.latex.grammar import pieces, structures
from derive.latex.grammar.cursor import Rules
from derive.latex.notation import Guess, Habit
from derive.latex.scanning.names import Spelling, attach, is_operator, spell, spellings
from derive.latex.tree import Node, implied, joined

_SEPARATORS = (",", ";")
_FUNCTION_LETTERS = frozenset([*"fg", *string.ascii_uppercase, *v.commands("phi varphi Phi Psi Lambda")])
_PHRASING = frozenset(
    [*v.RELATIONS, "|", *v.commands("mid in notin cap cup dots sim setminus emptyset varnothing")]
)
_PLACEHOLDERS = frozenset(v.commands("bullet cdot"))
_HYPERGEOMETRIC = {"F": "F", r"\mathbf{F}": "R", r"\tilde{F}": "R"}
_SELDOM_OWN = frozenset(v.commands("zeta psi Gamma Phi"))
_IN_INDEX = v.INDICES | v.DIGITS | v.SIGNS | frozenset("NTKMLJpq,()")
_COUNTING = v.DIGITS | frozenset("ijklmn")
_MEANS = frozenset(["E", r"\text{E}", r"\mathbb{E}", r"\mathsf{E}", r"\mathbf{E}"])
_ABBREVIATIONS = frozenset(["min", "max", "sup", "inf", "lim"])


def symbol(p: Rules, found: Spelling) -> Node:
    """A letter with its scripts, and its arguments if it is a function."""
    p.note_undefined(p.at, found)
    lo, p.at = p.at, found.end
    is_part = p.informal and p.key in v.PARENTHESES and pieces.at_positive_part(p)
    if is_part and found.stem in _MEANS:  # E(X - d)_+ is the mean of the positive part
        return _scripts(p, lo, found, p.node("call", lo, p.factor(), text=found.name))
    if is_part and found.unprimed not in p.notation.called and not is_operator(found.stem):
        if found.stem in _FUNCTION_LETTERS and found.name not in p.usage[0]:
            p.guess(lo, "the letter before the bracket is taken for a factor, not a function")
    elif p.key in v.PARENTHESES and (call := _call(p, lo, found)):
        return call
    if p.informal and found.stem in v.PREFIXES and p.at_factor():
        return _scripts(p, lo, found, p.node("call", lo, _bare_argument(p, lo, ""), text=found.name))
    if p.follows(Habit.CUSTOMS) and (number := _sequence(p, lo, found)):
        return number
    if found.stem.startswith(r"\text") and found.name not in p.notation.values:
        p.guess(lo, "the word is taken for a symbol", mild=not p.at_factor())
    if found.stem in (r"\bar{z}", r"\bar{w}") and found.name not in p.notation.values:
        p.guess(lo, "the bar is taken for part of the name, not for a conjugate")
    node = _value(p, lo, found)
    if found.exponent is None:
        return node
    if found.name != "e" and (order := _order(p, found.exponent)) and p.is_single(order):
        if p.informal:  # whichever it is, it is some function of what stands there
            return _opaque(p, lo, found, f"{found.name}^{{(\\cdot)}}", p.part(order))
        raise p.tokens.refuse("this superscript may be a power, a derivative or a label", lo, p.at)
    return p.raised(lo, node, found.exponent)


def _opaque(p: Rules, lo: int, found: Spelling, name: str, *arguments: Node) -> Node:
    """A symbol as an unknown function of the indices that its subscript holds."""
    indices = sorted(_subscript_names(p, found).intersection(p.indices))
    leading = (Node("name", *p.one().span, text=index) for index in indices)
    return p.node("call", lo, *leading, *arguments, text=name)


def _sequence(p: Rules, lo: int, found: Spelling) -> Node | None:
    """A harmonic, Bernoulli or Fibonacci number, or Kronecker's delta."""
    key = found.family + "_#"
    if key not in v.SEQUENCES or not found.subscript or found.name in p.notation.values:
        return None
    first, last = found.subscript
    if p.keys[first] == "(" and p.tokens.partner[first] == last - 1:
        first, last = first + 1, last - 1
    places = p.tokens.split(first, last, ",")
    if 2 in v.SEQUENCES[key] and last - first == 2:
        places = [(first, first + 1), (first + 1, last)]
    if len(places) not in v.SEQUENCES[key]:
        return None
    return _scripts(p, lo, found, p.node("apply", lo, *map(p.part, places), text=key))


def phrase(p: Rules, lo: int) -> Node:
    """A call that cannot be taken apart, such as `P(A \\mid B)`: an unknown function of its letters."""
    p.at = p.tokens.partner[p.at] + 1
    if p.keys[p.at - 1] == r"\rangle" and p.key == "_":
        p.at = p.tokens.script(p.at)[2]
    letters = {found.name: (at, found) for at, found in spellings(p.tokens, lo + 1, p.at)}
    arguments = [
        Node("name", *p.tokens.span(at, found.end), text=name)
        for at, found in letters.values()
        for name in sorted({found.name} | _subscript_names(p, found).intersection(p.indices))
    ]
    text = " ".join(key for key in p.keys[lo : p.at] if key not in "{}").replace(r"\mid", "|")
    return p.node("call", lo, *(arguments or [p.one()]), text=text)


def _value(p: Rules, lo: int, found: Spelling) -> Node:
    start, end = p.tokens.span(lo, p.at)
    if found.exponent and found.exponent[1] >= p.at - 1:  # the exponent comes last, and is not the name's
        end = p.tokens.span(lo, found.exponent[0] - 1 - (p.keys[found.exponent[0] - 1] == "{"))[1]
    inside = _subscript_names(p, found)
    declared = found.name in p.notation.values
    escaped = (inside | {found.name}) & p.spent - set(p.indices)
    if escaped and not (declared and not inside) and not p.informal:
        reason = f"{min(escaped)} is used after the term that binds it: add brackets"
        raise p.tokens.refuse(reason, lo, p.at)
    is_data = found.family in p.notation.data and not declared
    if is_data and p.informal and found.subscript:  # a label, such as x_{max}, is no index
        label = p.keys[slice(*found.subscript)]
        is_data = all(key in _IN_INDEX or key in p.indices for key in label)
        is_data = is_data and not (len(label) > 2 and all(map(str.isalpha, label)))
    if found.subscript is None or not (is_data or inside.intersection(p.indices)):
        return Node("name", start, end, text=found.name)
    if p.informal and not _PLACEHOLDERS.isdisjoint(p.keys[slice(*found.subscript)]):  # a margin of a table
        return (
            _opaque(p, lo, found, found.name)
            if inside & set(p.indices)
            else Node("name", start, end, text=found.name)
        )
    return item(p, lo, found, (start, end))


def item(p: Rules, lo: int, found: Spelling, span: Span) -> Node:
    """A name whose subscript holds indices. The order statistics of x are a family of their own."""
    assert found.subscript
    rank, *sizes = p.tokens.split(*found.subscript, ":")  # as in x_{i:n}
    indices, family = _indices(p, lo, rank), found.family
    if sizes or (indices[0].kind == "group" and indices[0].text == "("):
        if not p.informal:
            raise p.tokens.refuse("an order statistic must be declared as a phrase", lo, p.at)
        family += "^{()}"
    return Node("indexed", *span, (Node("name", span[0], span[0], text=family), *indices), found.name)


def _subscript_names(p: Rules, found: Spelling) -> set[str]:
    if not found.subscript or not (p.indices or p.spent) or found.label[2:-1] in _ABBREVIATIONS:
        return set()
    names = set()
    for _, inner in spellings(p.tokens, *found.subscript):
        names |= {inner.name} | _subscript_names(p, inner)
    return names


def _indices(p: Rules, lo: int, subscript: Span) -> list[Node]:
    indices = [p.part(place) for place in p.tokens.split(*subscript, _SEPARATORS)]
    first = indices[0]
    if len(indices) > 1 or first.kind != "mul":
        return indices
    if any(part.kind not in ("name", "number", "indexed") for part in first.children):
        return indices
    if first.children[0].kind == "number" and first.children[0].text not in ("0", "1"):
        p.guess(lo, "the subscript is taken for one index, a product")
        return indices
    if not all(part.text in p.indices for part in first.children):
        p.guess(lo, "the subscript is taken for several indices")
    return list(first.children)


def _order(p: Rules, exponent: Span) -> Span | None:
    """The n of a superscript `(n)`."""
    lo, hi = exponent
    return (lo + 1, hi - 1) if p.keys[lo] == "(" and p.tokens.partner[lo] == hi - 1 else None


def _is_inverse(p: Rules, found: Spelling) -> bool:
    return found.exponent is not None and "".join(p.keys[slice(*found.exponent)]) in ("-1", "(-1)")


def _call(p: Rules, lo: int, found: Spelling) -> Node | None:
    """The call that the bracket here makes, or None if it starts another factor."""
    notation, inverse = p.notation, _is_inverse(p, found)
    if inverse and found.name + "^{-1}" in notation.functions:
        found.exponent, name, found.primes = None, found.name + "^{-1}", 0
        return _unknown(p, lo, found, name)
    for name in (found.name, found.unprimed):
        if name in notation.functions and (p.key == "(" or name not in notation.values):
            if inverse:
                raise p.tokens.refuse(f"the inverse of {name} is not declared", lo, p.at)
            found.primes *= name != found.name
            return _unknown(p, lo, found, name)
    inside = p.at + 1, p.tokens.partner[p.at]
    is_declared = p.informal and p.key == "(" and (found.name in notation.called or _is_phrase(p, inside))
    count = len(p.tokens.split(*inside, _SEPARATORS))
    has_several = p.informal and count > 1 and not _is_vector(p, inside)  # a number would multiply nothing
    if found.name in (*notation.values, *p.indices, *v.CONSTANTS) and not (is_declared or has_several):
        return None
    key = found.stem + "_" * bool(found.subscript) + found.mark + "^{-1}" * inverse
    is_mean = found.name == "E" and (p.key != "(" or p.keys[p.at + 1].isupper() or p.keys[p.at + 2].isupper())
    if p.follows(Habit.CUSTOMS) and not is_mean and (node := _rare(p, lo, found, key, count)):
        return node
    is_known = found.unprimed in notation.called and p.key == "(" and key not in v.CUSTOMARY
    if p.informal and (is_known or _is_phrase(p, inside)):
        found.exponent = None if inverse else found.exponent
        return _unknown(p, lo, found, found.unprimed + "^{-1}" * inverse)
    if p.informal and key in ("I_", "B_") and (node := _incomplete_beta(p, lo, found, key, inside)):
        return node
    if count + bool(found.subscript) in v.CUSTOMARY.get(key, ()):
        certain = found.stem in (r"\Gamma", r"\Phi") and count == 1
        if certain or has_several or (found.name not in p.usage[0] and found.family not in notation.data):
            found.exponent = None if inverse else found.exponent
            node = _built_in(p, lo, found, key, _arguments(p))
            if not certain:
                says = f"${found.stem}$ is taken for the special function of that name"
                p.guess(lo, says, mild=found.stem in _SELDOM_OWN and count == 1)
            return node
    if p.informal and found.family in notation.data and p.is_single(inside):
        p.guesses.append(Guess(f"${found.name}$ is taken for an item of data, though it may be a function"))
    is_item = found.family in notation.data and not has_several
    if notation.closed or is_item or (count == 1 and p.follows(Habit.PRODUCTS)):
        return None
    bare, called = p.usage
    operator = is_operator(found.stem)
    if p.informal and (
        found.unprimed in called if operator else found.stem in "fgFG" and p.is_single(inside)
    ):
        bare -= {found.name}  # as in `KL[f || g] = Σ f(x) …`
    likely = found.unprimed in called or found.primes or found.stem in _FUNCTION_LETTERS
    is_functional = p.informal and p.key == "[" and v.SIGNS.isdisjoint(p.keys[slice(*inside)])  # G[y]
    if count == 1 and (found.name in bare or not (operator or (likely and (p.key == "(" or is_functional)))):
        if found.name not in bare:
            p.guesses.append(Guess(f"${found.name}$ before a bracket is taken for a factor, not a function"))
        elif p.is_single(inside):
            p.guesses.append(
                Guess(f"${found.name}$ is taken for a factor, though it looks like a function here")
            )
        elif p.key == "(":
            p.guesses.append(
                Guess(f"${found.name}$ is taken for a factor, since it is a number elsewhere", mild=True)
            )
        return None
    says = f"${found.unprimed}$ before a bracket is taken for a function, not a factor"
    may_multiply = count == 1 and not operator and found.unprimed not in called and found.stem not in "fg"
    p.guesses.append(Guess(says, Habit.PRODUCTS if may_multiply else None, mild=not may_multiply))
    found.exponent = None if inverse else found.exponent
    return _unknown(p, lo, found, found.unprimed + "^{-1}" * inverse)


def _is_vector(p: Rules, inside: Span) -> bool:
    after = [key for key in p.keys[inside[1] + 1 : inside[1] + 4] if key != "{"]
    return after[:1] == ["'"] or after[:2] in (["^", "T"], ["^", r"\top"], ["^", r"\prime"])


def _incomplete_beta(p: Rules, lo: int, found: Spelling, key: str, inside: Span) -> Node | None:
    """`I_x(a, b)` or `B_x(a, b)`, unless the subscript only counts or labels, as in `I_2` and `I_{jk}`."""
    assert found.subscript
    point = p.keys[slice(*found.subscript)]
    is_label = _COUNTING.issuperset(point) or (len(point) == 1 and point[0] not in v.LETTERS)
    if is_label or len(p.tokens.split(*inside, ",")) != 2:
        return None
    if node := p.attempt(lambda: _built_in(p, lo, found, key, _arguments(p))):
        p.guess(lo, f"${found.stem}$ is taken for the incomplete beta function", mild=True)
    return node


def _is_phrase(p: Rules, inside: Span) -> bool:
    keys = [p.keys[at] for at in p.tokens.outer(*inside)]
    barred = keys.count("|") % 2 == 1 or keys.count(r"\|") == 1 or "||" in "".join(keys)[1:-1]
    return barred or any(key in _PHRASING and key != "|" for key in keys)


def _rare(p: Rules, lo: int, found: Spelling, key: str, count: int) -> Node | None:
    upper = found.exponent and _order(p, found.exponent)
    parameters = p.tokens.split(*upper, ",") if upper and key + "^" in v.RARE else []
    key += "^" * bool(parameters)
    if bool(found.subscript) + len(parameters) + count not in v.RARE.get(key, ()):
        return None
    found.mark, found.exponent = "", None if parameters else found.exponent
    arguments = [*map(p.part, parameters), *_arguments(p)]
    if key in ("K", "E") and p.follows(Habit.MODULUS):
        arguments = [Node("power", *arguments[0].span, (arguments[0], implied("2", arguments[0].end)))]
    return _built_in(p, lo, found, key, arguments)


def _unknown(p: Rules, lo: int, found: Spelling, name: str) -> Node:
    if p.informal and name not in p.notation.functions:
        read = p.attempt(lambda: structures.arguments(p, p.bracketed()))
        return _scripts(p, lo, found, _opaque(p, lo, found, name, *read) if read else phrase(p, lo))
    for index in sorted(_subscript_names(p, found).intersection(p.indices)):
        definition = getattr(p.notation.functions.get(name), "expr", None)
        if definition is None or index not in {str(free) for free in definition.free_symbols}:
            raise p.tokens.refuse(f"how {name} depends on {index} is not declared", lo, p.at)
    arguments = _arguments(p)
    return _scripts(p, lo, found, p.node("call", lo, *arguments, text=name))


def _arguments(p: Rules) -> list[Node]:
    inside = p.bracketed()
    lo, hi = inside
    if p.keys[lo - 1] == "{" and p.keys[lo] in v.PARENTHESES and p.tokens.partner[lo] == hi - 1:
        inside = lo + 1, hi - 1
    return [p.part(place) for place in p.tokens.split(*inside, _SEPARATORS)]


def _built_in(p: Rules, lo: int, found: Spelling, key: str, arguments: list[Node]) -> Node:
    if found.subscript:
        arguments = [p.part(found.subscript), *arguments]
    arities = v.FUNCTIONS.get(key, {})
    if found.mark or not (len(arguments) in arities or (v.ANY in arities and len(arguments) > 1)):
        raise p.tokens.refuse(f"{found.stem} is not known with these scripts and arguments", lo, p.at)
    return _scripts(p, lo, found, p.node("apply", lo, *arguments, text=key))


def _scripts(p: Rules, lo: int, found: Spelling, call: Node) -> Node:
    """Apply to a call the primes and the superscript on the function's name."""
    if found.primes:
        call = p.node("derived", lo, call, implied(str(found.primes), call.start))
    if found.exponent is None:
        return call
    if order := _order(p, found.exponent):
        if call.text == r"\psi":
            return p.node("apply", lo, p.part(order), *call.children, text=r"\polygamma")
        return p.node("derived", lo, call, p.part(order))
    return p.node("power", lo, call, p.part(found.exponent))


def named(p: Rules) -> Node:
    """A function with a command of its own, such as `\\sin`, with or without brackets."""
    lo, key = p.at, p.key
    found = Spelling(key, lo + 1)
    attach(p.tokens, found, p.hi)
    p.at = found.end
    if _is_inverse(p, found):
        if key not in v.INVERSES:
            raise p.tokens.refuse("this is either an inverse or a reciprocal", lo, p.at)
        key, found.exponent = v.INVERSES[key], None
    is_raised = p.key in v.PARENTHESES and p.keys[p.tokens.partner[p.at] + 1] in ("^", "!")
    if is_raised and p.follows(Habit.INNER_POWER):
        arguments = [p.factor()]
    elif p.key in v.PARENTHESES or p.key == "{":
        if (
            p.informal
            and key in v.EXTREMA
            and not v.ELLIPSES.isdisjoint(p.keys[p.at : p.tokens.partner[p.at]])
        ):
            return phrase(p, lo)
        arguments = _arguments(p)
        if p.key in ("^", "!") and key not in (r"\min", r"\max"):
            p.guess(
                lo,
                "what follows the bracket is applied to the function's value",
                Habit.INNER_POWER,
                mild=True,
            )
        elif key in v.TRIGONOMETRIC and arguments[0].kind == "add" and _at_plain_symbol(p):
            p.guess(lo, "the argument is taken to end with the bracket")
    else:
        arguments = [_bare_argument(p, lo, key)]
    if p.notation.habits and not found.subscript:
        key, arguments = _by_habit(p, lo, key, arguments)
    call = _built_in(p, lo, found, key + "_" * bool(found.subscript), arguments)
    if key.startswith(r"\arc") and p.follows(Habit.DEGREES):
        return p.node("frac", lo, call, p.node("apply", lo, p.one(), text="°"))
    return call


def _by_habit(p: Rules, lo: int, key: str, arguments: list[Node]) -> tuple[str, list[Node]]:
    first = arguments[0]
    if key in v.TRIGONOMETRIC and p.follows(Habit.DEGREES):
        return key, [Node("apply", first.start, first.end, (first,), "°")]
    if key == r"\sinc" and p.follows(Habit.SINC_PI):
        return key, [joined("mul", [Node("name", first.start, first.start, text=r"\pi"), first])]
    if key == r"\arccot" and p.follows(Habit.ARCCOT_TO_PI):
        return "arccot to pi", arguments
    if key != r"\log":
        return key, arguments
    for habit, base in ((Habit.LOG_2, "2"), (Habit.LOG_10, "10")):
        if p.follows(habit) and "ln" not in p.tokens.quote(lo, lo + 1):
            return r"\log_", [implied(base, first.start), *arguments]
    if p.keys[lo + 1] == first.text == r"\Gamma" and first.kind == "apply" and len(first.children) == 1:
        return r"\loggamma", list(first.children)  # the branch that is continuous off the negative axis
    return key, arguments


def _bare_argument(p: Rules, lo: int, key: str) -> Node:
    """One factor and the plain symbols that follow it: `\\sin 2ax`, but not `\\sin x \\cos x`."""
    factors = [p.factor()]
    while factors[0].kind not in ("call", "apply") and _at_plain_symbol(p):
        factors.append(p.factor())
    divided = p.key == "/" and p.keys[p.at + 1] not in v.NAMED
    if divided and p.follows(Habit.WIDE_SLASH):
        p.at += 1
        return joined("mul", [*factors, p.node("over", p.at - 1, p.factor())])
    if divided and key in v.TRIGONOMETRIC and p.keys[p.at + 1] in v.DIGITS and not p.informal:
        raise p.tokens.refuse("the slash may divide the argument or the value: add brackets", lo, p.at + 2)
    followed = p.at_factor() and p.key not in v.NAMED | v.OPERATORS and not p.tokens.items[p.at].spaced
    if divided or followed or (len(factors) > 1 and key not in v.TRIGONOMETRIC):
        p.guess(lo, "the argument is taken to end there", Habit.WIDE_SLASH if divided else None)
    return joined("mul", factors)


def _at_plain_symbol(p: Rules) -> bool:
    if not p.at_factor() or p.tokens.items[p.at].spaced or p.at in p.phrases:
        return False
    found = spell(p.tokens, p.at, p.hi)
    if p.informal and found and found.stem in v.PREFIXES:
        return False
    if (
        found is None
        or (found.name == "e" and found.exponent)
        or (p.informal and found.stem.startswith(r"\text"))
    ):
        return False
    is_number = found.name in p.notation.values or found.name in v.CONSTANTS
    return p.keys[found.end] != "(" or (is_number and found.name not in p.notation.functions)


def hypergeometric(p: Rules) -> Node | None:
    """`{}_2F_1(a, b; c; z)` and its kin."""
    lo = p.at
    if p.keys[lo + 1 : lo + 3] != ["}", "_"]:
        return None
    p.at += 3
    upper = "".join(p.keys[slice(*p.argument())])
    found = spell(p.tokens, p.at, p.hi)
    letter = _HYPERGEOMETRIC.get(found.stem) if found and not found.exponent else None
    key = f"{upper}{letter}{found.label[1:]}" if found and letter else ""
    if found is None or key not in v.FUNCTIONS or p.keys[found.end] not in ("(", "["):
        raise p.tokens.refuse("this subscript belongs to no symbol", lo, p.at)
    p.at = found.end
    arguments = [p.part(place) for place in _parameters(p, *p.bracketed()) if _is_given(p, place)]
    return _built_in(p, lo, Spelling(key, p.at), key, arguments)


def _parameters(p: Rules, lo: int, hi: int) -> list[Span]:
    """They stand in one row, or the upper over the lower with the argument behind them."""
    if p.keys[lo] == "{" and r"\atop" in p.keys[lo : p.tokens.partner[lo]]:
        end = p.tokens.partner[lo]
    elif p.keys[lo] == r"\begin{matrix}" and r"\end{matrix}" in p.keys[lo:hi]:
        end = p.keys.index(r"\end{matrix}", lo)
    else:
        return p.tokens.split(lo, hi, _SEPARATORS)
    argument = end + 1 + (p.keys[end + 1] in ("|", r"\mid", *_SEPARATORS))
    return [*p.tokens.split(lo + 1, end, (",", "&", r"\atop", "\\\\")), (argument, hi)]


def _is_given(p: Rules, place: Span) -> bool:
    """An empty list of parameters is left blank, or shown by a dash."""
    return p.keys[slice(*place)] not in ([], ["-"])
