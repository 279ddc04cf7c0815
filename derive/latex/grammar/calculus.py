"""Notation that binds a variable: integrals, sums, products, limits, derivatives, evaluation brackets."""

from __future__ import annotations

from derive.latex import vocabulary as v
from derive.latex.errors import Foreign, Span
from derive.latex.grammar import calls, regions
from derive.latex.grammar.cursor import Rules
from derive.latex.notation import Guess, Habit
from derive.latex.scanning.names import Spelling, attach, spell
from derive.latex.tree import Node, implied, joined

_D = ("d", r"\dd")
_DIFFERENTIALS = (*_D, r"\partial")
_TENSOR_INDICES = ("i", "j", "k", r"\mu", r"\nu", r"\rho")


def _is_differential(p: Rules, at: int, hi: int) -> bool:
    if p.keys[at] == "{":
        return p.keys[at + 1] in _D and p.is_single((at + 2, p.tokens.partner[at])) and p.keys[at + 2] != "}"
    if p.keys[at] not in _D or at + 1 >= hi or p.keys[at + 1] in _D:
        return False
    if p.keys[at + 1] in v.PARENTHESES or p.keys[at + 1] in v.NAMED:
        return p.keys[at] == r"\dd" or "d" not in p.notation.values
    return spell(p.tokens, at + 1, hi) is not None


def at_differential(p: Rules) -> bool:
    return bool(p.integrals) and p.at < p.hi and _is_differential(p, p.at, p.hi)


def _differential(p: Rules) -> Node:
    """What follows the d."""
    if p.key == "{":
        lo, hi = p.bracketed()
        return p.part((lo + 1, hi))
    p.at += 1
    return p.factor()


def integral(p: Rules, lo: int) -> Node:
    below, above = p.scripts()
    named = None
    limits: list[Node] = []
    if below and above:
        named, limits = _points(p, [below, above])
    elif below and (region := regions.interval(p, below) or regions.unnamed(p, lo, below)):
        limits = region
    elif p.keys[lo] == r"\oint":
        limits = regions.unnamed(p, lo, None) or []
    elif below or above:
        raise p.tokens.refuse("an integral needs both limits or neither", lo, p.at)
    p.integrals.append(None)
    if at_differential(p):  # `\int dx f(x)`
        one, p.integrals[-1] = p.one(), _differential(p)
        body = p.product(one)
    else:
        body = p.sum()
    measure = p.integrals[-1]
    if measure is None:
        if not at_differential(p):
            raise p.unexpected() if p.key else p.tokens.refuse("this integral has no differential", lo, p.at)
        measure = _differential(p)
    if len(p.integrals) == 1 and at_differential(p):
        raise p.tokens.refuse("there are more differentials than integrals", p.at, p.at + 2)
    p.integrals.pop()
    if named and not measure.mentions(named.text):
        raise p.tokens.refuse(f"the limits are for {named.text}, but the differential is not", lo, p.at)
    return p.node("integral", lo, body, measure, *limits)


def double_integral(p: Rules, lo: int) -> Node:
    below, above = p.scripts()
    ranges = regions.rectangle(p, below) if below and not above else None
    if ranges is None and not above and (region := regions.unnamed(p, lo, below)):
        ranges = [region] * 2
    if ranges is None:
        raise p.tokens.refuse("the region must be a rectangle, or be given by limits", lo, p.at)
    p.integrals.append(None)
    node = p.sum()
    for limits in ranges:
        if not at_differential(p):
            if p.informal and node.kind == "integral" and limits[0].text.startswith(regions.LOW):
                break  # dA
            raise p.tokens.refuse("this integral needs two differentials", lo, p.at)
        node = p.node("integral", lo, node, _differential(p), *limits)
    p.integrals.pop()
    return node


def numerator(p: Rules, place: Span) -> Node:
    """A numerator, less the differentials that it ends with: these go to the open integrals."""
    lo, hi = place
    waiting = [n for n, measure in enumerate(p.integrals) if measure is None]
    measures: list[Node] = []
    if waiting and r"\int" not in p.keys[lo:hi]:
        for at in reversed(list(p.tokens.outer(lo, hi))):
            if len(measures) < len(waiting) and p.keys[at] in _D and p.is_single((at + 1, hi)):
                if not _is_differential(p, at, hi):
                    break
                measures.append(p.variable((at + 1, hi)))
                hi = at
    for n, measure in zip(waiting[len(waiting) - len(measures) :], measures, strict=True):
        p.integrals[n] = measure
    if not measures:
        return p.part(place)
    node = p.part((lo, hi)) if hi > lo else implied("1", p.tokens.items[lo].start)
    if node.kind == "add":
        raise p.tokens.refuse("the differential multiplies only the last term of this numerator", *place)
    return node


def _points(p: Rules, places: list[Span]) -> tuple[Node | None, list[Node]]:
    """Limits, each written `a` or `x = a`, and the x."""
    variable, points = None, []
    for place in places:
        *named, value = p.tokens.split(*place, "=")
        for side in named:
            other = p.variable(side)
            if len(named) > 1 or (variable and variable.text != other.text):
                raise p.tokens.refuse("the limits name different variables", *place)
            variable = variable or other
        points.append(p.part(value))
    return variable, points


def at_evaluation_bar(p: Rules) -> bool:
    return p.keys[p.at + 1] in ("_", "^")


def evaluated(p: Rules, lo: int, body: Node, style: str) -> Node:
    below, above = p.scripts()
    variable, points = _points(p, [place for place in (below, above) if place])
    if not below or not (above or variable):
        raise p.tokens.refuse("an evaluation needs two limits, or a point such as x=0", lo, p.at)
    return p.node("evaluated", lo, body, variable or Node("blank", *p.one().span), *points, text=style)


def operator(p: Rules) -> Node:
    """A sum, product, limit, supremum or infimum. It reaches to the end of the term."""
    lo, key = p.at, p.key
    p.at += 1
    below, above = p.scripts()
    if key in (r"\sum", r"\prod"):
        return _series(p, lo, below, above)
    if not below or above:
        raise p.tokens.refuse("the range of the variable is not given", lo, p.at)
    kind, text = "operator", key
    if key == r"\lim":
        kind, (variable, limits, text) = "limit", _approach(p, below)
    else:
        variable, limits = _interval(p, lo, below)
    p.indices.append(variable.text)
    body = p.term()
    p.indices.pop()
    p.spent |= {variable.text}
    rest: list[Node] = []
    if body.kind == "mul":
        body, rest = _reach(p, lo, body, variable.text)
    node = Node(kind, p.tokens.items[lo].start, body.end, (body, variable, *limits), text)
    return joined("mul", [node, *rest])


def _series(p: Rules, lo: int, below: Span | None, above: Span | None) -> Node:
    key, weight = p.keys[lo], None
    if below and above and (found := _with_exception(p, below)):
        below, weight = found
    if not (ranges := _index_range(p, lo, below, above) if below else []):
        ranges, weight = regions.indices(p, lo, below, above)
    if not ranges:
        raise p.tokens.refuse("the range of the index is not given", lo, p.at)
    names = [variable.text for variable, _ in ranges]
    p.indices += names
    body = p.term()
    if key == r"\sum" and p.informal:
        body = _with_later_terms(p, lo, body, names[0])
    del p.indices[-len(names) :]
    p.spent |= set(names)
    rest: list[Node] = []
    if key == r"\prod" and body.kind == "mul":
        body, rest = _reach(p, lo, body, names[0])
    if weight:
        body = Node("mul" if key == r"\sum" else "power", *body.span, (body, weight))
    for variable, limits in reversed(ranges):
        body = Node("operator", p.tokens.items[lo].start, body.end, (body, variable, *limits), key)
    return joined("mul", [body, *rest])


def _with_exception(p: Rules, below: Span) -> tuple[Span, Node] | None:
    """Of `k = 1, k \\ne j`, also in a `\\substack`: the start, and a weight that is 0 for the exception."""
    lo, hi = below
    if p.keys[lo] == "{" and p.tokens.partner[lo] == hi - 1:
        lo, hi = lo + 1, hi - 1
    start, *rest = p.tokens.split(lo, hi, [",", r"\\"])
    sides = p.tokens.split(*rest[0], [r"\ne", r"\neq"]) if len(rest) == 1 else []
    if len(sides) != 2 or "=" not in p.keys[slice(*start)]:
        return None
    at = p.tokens.items[lo].start
    differs = Node("relation", at, at, tuple(map(p.part, sides)), "!=")
    return start, Node(
        "cases", at, at, (implied("1", at), differs, implied("0", at), Node("otherwise", at, at))
    )


def _with_later_terms(p: Rules, lo: int, body: Node, index: str) -> Node:
    """Authors leave out the brackets of `\\sum_i (x_i + y_i)`."""
    terms = [body]
    while p.key in v.SIGNS and p.indices.count(index) == 1:
        at, guessed, spent = p.at, len(p.guesses), p.spent
        end = next((n for n in p.tokens.outer(at + 1, p.hi) if p.keys[n] in v.SIGNS), p.hi)
        keys = p.keys[at:end]
        term = p.attempt(p.term) if index in keys and r"\sum" not in keys else None
        items = [node for node in term.walk() if node.kind == "indexed"] if term else []
        if not term or index not in term.free_names() or not any(item.mentions(index) for item in items):
            p.at, p.spent, p.guesses[guessed:] = at, spent, []
            break
        terms.append(term)
        p.guess(lo, "the sum is taken to reach over every term with its index")
    return joined("add", terms)


def extremum(p: Rules) -> Node | None:
    """`\\max_x`, `\\arg\\min` and their kin, as unknown functions of what follows them."""
    lo = p.at
    at = lo + (p.key == r"\arg")
    if p.keys[at] not in v.EXTREMA or (at == lo and p.key in v.NAMED and p.keys[at + 1] != "_"):
        return None
    p.at = at + 1
    p.scripts()
    name = regions.spelled(p, (lo, p.at))
    return p.node("call", lo, p.sum() if "arg" in name else p.term(), text=f"[{name}]")


def _reach(p: Rules, lo: int, body: Node, index: str) -> tuple[Node, list[Node]]:
    """Split off a second product that the first does not bind: `\\prod_i a_i \\prod_j b_j`."""
    *factors, last = body.children
    if p.follows(Habit.SHORT_PRODUCTS) and p.keys[lo] == r"\prod":
        end = max((n for n, part in enumerate(body.children) if index in part.free_names()), default=0) + 1
        return joined("mul", list(body.children[:end])), list(body.children[end:])
    inner = last.children[0] if last.kind == "over" else last
    inner = inner.children[0] if inner.kind == "mul" else inner
    if inner.kind == "operator":
        names = {node.text for node in inner.walk() if node.kind == "name"}
        opaque = [node.text for node in inner.walk() if node.kind in ("phrase", "call")]
        if inner.children[1].text == index or not (index in names or _hides(p, opaque, names, index)):
            return joined("mul", factors), [last]
    elif p.keys[lo] == r"\prod" and index not in last.free_names():
        p.guess(lo, "the last factor is taken to be inside the product", Habit.SHORT_PRODUCTS)
    return body, []


def _hides(p: Rules, opaque: list[str], names: set[str], index: str) -> bool:
    """Whether the index occurs in the definition of one of these phrases, functions or names."""
    tables = p.notation.phrases, p.notation.functions, p.notation.values
    meanings = [table[key] for table in tables for key in (*opaque, *names) if key in table]
    return any(str(free) == index for m in meanings if not isinstance(m, type) for free in m.free_symbols)


def _index_range(p: Rules, lo: int, below: Span, above: Span | None) -> list[regions.Range]:
    """The range of one index, if both its ends are given."""
    if p.informal and len(p.tokens.split(*below, [",", r"\\", ":"])) > 1:
        return []
    if above:
        variable, limits = _points(p, [below, above])
        if variable:
            return [(variable, limits)]
        if p.informal and p.is_single(below) and limits[0].kind == "name":
            p.guess(lo, "the index is taken to start at 1")
            return [(limits[0], [p.one(), limits[1]])]
    elif len(sides := p.tokens.split(*below, [r"\le"])) == 3 and p.is_single(sides[1]):
        return [(p.variable(sides[1]), [p.part(sides[0]), p.part(sides[2])])]
    elif len(sides := p.tokens.split(*below, [r"\ge"])) == 2:
        if p.informal and regions.spelled(p, below) in (r"p\ge2", r"p\ge3"):
            raise p.tokens.refuse("p may run over the primes", lo, p.at)
        return [(p.variable(sides[0]), [p.part(sides[1]), regions.whole_line(p)[1]])]
    return []


def _approach(p: Rules, below: Span) -> tuple[Node, list[Node], str]:
    arrows = {r"\to": "+-", r"\downarrow": "+", r"\searrow": "+", r"\uparrow": "-", r"\nearrow": "-"}
    sides = p.tokens.split(*below, arrows)
    if len(sides) != 2:
        raise p.tokens.refuse(r"a limit needs a subscript such as x \to 0", *below)
    lo, hi = sides[1]
    side = arrows[p.keys[lo - 1]]
    for sign in "+-":
        for ending in (["^", "{", sign, "}"], ["^", sign], [sign]):
            if p.keys[lo:hi][-len(ending) :] == ending and side == "+-":
                side, hi = sign, hi - len(ending)
    return p.variable(sides[0]), [p.part((lo, hi))], side


def _interval(p: Rules, lo: int, below: Span) -> tuple[Node, list[Node]]:
    limits = regions.whole_line(p)
    rising = p.tokens.split(*below, ("<", r"\le"))
    if len(rising) == 3:
        return p.variable(rising[1]), [p.part(rising[0]), p.part(rising[2])]
    if len(rising) == 2:
        return p.variable(rising[0]), [limits[0], p.part(rising[1])]
    if len(sides := p.tokens.split(*below, (">", r"\ge"))) == 2:
        return p.variable(sides[0]), [p.part(sides[1]), limits[1]]
    if len(sides := p.tokens.split(*below, [r"\in"])) == 2:
        start, stop = sides[1]
        if p.keys[start] in ("(", "[") and p.tokens.partner[start] == stop - 1:
            limits = [p.part(end) for end in p.tokens.split(start + 1, stop - 1, ",")]
        elif "".join(p.keys[start:stop]) != r"\mathbb{R}":
            limits = []
        if len(limits) != 2:
            raise p.tokens.refuse("an interval is expected here", start, stop)
        return p.variable(sides[0]), limits
    p.guess(lo, "the variable is taken to range over the real line")
    return p.variable(below), limits


def _denominator(p: Rules, lo: int, hi: int) -> tuple[list[Node], int]:
    """The variables and orders of a run such as `\\partial x^2 \\partial y`, and where it ends."""
    parts: list[Node] = []
    while lo < hi and (found := _differential_of(p, lo, hi)):
        bound = found.subscript and set(p.keys[slice(*found.subscript)]) & set(p.indices)
        if bound and not p.informal:
            raise p.tokens.refuse("cannot differentiate with respect to an item of data", lo, found.end)
        start, end = p.tokens.span(lo + 1, found.end)
        order = p.part(found.exponent) if found.exponent else implied("1", end)
        variable = Node("name", start, end, text=found.name)
        if found.subscript and p.informal and (bound or found.family in p.notation.data):
            variable = calls.item(p, lo + 1, found, (start, end))
        if order.text in ("T", r"\top") and p.informal:  # a derivative with respect to a row
            variable, order = Node("transposed", start, end, (variable,)), implied("1", end)
        parts += [variable, order]
        lo = found.end
    return parts, lo


def _differential_of(p: Rules, lo: int, hi: int) -> Spelling | None:
    """The variable of `dx^n` or `{dx}^n`."""
    if p.keys[lo] != "{":
        return spell(p.tokens, lo + 1, hi) if p.keys[lo] in _DIFFERENTIALS else None
    close = p.tokens.partner[lo]
    if not (found := _differential_of(p, lo + 1, close)) or found.end != close:
        return None
    found.end += 1
    attach(p.tokens, found, hi)
    return found


def derivative(p: Rules, lo: int, top: Span, bottom: Span) -> Node | None:
    """The derivative that a fraction spells, if it does."""
    if p.keys[top[0]] not in _DIFFERENTIALS:
        return None
    parts, end = _denominator(p, *bottom)
    if not parts or end != bottom[1]:
        return None
    if p.keys[top[0]] == "d" and "d" in p.notation.values:
        p.guess(lo, "d is taken to make a derivative")
    start, order = top[0] + 1, "1"
    if p.keys[start] == "^" and start < top[1]:
        first, last, start = p.tokens.script(start)
        order = "".join(p.keys[first:last])
    orders = ["".join(p.tokens.text[slice(*part.span)].split()) or "1" for part in parts[1::2]]
    total = str(sum(map(int, orders))) if all(map(str.isdecimal, orders)) else "+".join(orders)
    if p.informal and (order, orders) == ("1", ["2"]):  # by a square, such as a variance
        parts = [Node("power", *parts[0].span, tuple(parts)), implied("1", parts[1].end)]
    elif total != order and orders != ["".join(p.tokens.quote(top[0] + 3, start - 1).split())]:
        raise p.tokens.refuse("the orders above and below the line differ", lo, p.at)
    body = p.part((start, top[1])) if start < top[1] else p.term()
    if start >= top[1] and body.kind == "mul" and any(f.kind == "group" for f in body.children):
        p.guess(lo, "the derivative is taken to reach to the end of the term")
    if start >= top[1] and body.kind == "evaluated":  # differentiate first, then evaluate
        inner = Node("derivative", p.tokens.items[lo].start, body.children[0].end, (body.children[0], *parts))
        return p.node("evaluated", lo, inner, *body.children[1:], text=body.text)
    node = p.node("derivative", lo, body, *parts)
    is_named = p.informal and start < top[1] and body.kind == "name" and len(parts) == 2
    places = p.tokens.split(p.at + 1, p.tokens.partner[p.at], ",;") if is_named and p.key == "(" else []
    if len(places) > 1 and parts[0].text in (p.tokens.quote(*place) for place in places):  # ∂C/∂u (u, v)
        p.bracketed()
        call = Node("call", *body.span, tuple(map(p.part, places)), body.text)
        return p.node("derivative", lo, call, *parts)
    if is_named and p.key == "(" and p.is_single((p.at + 1, p.tokens.partner[p.at])):  # dg/dx(a)
        point = p.part(p.bracketed())
        if point.text != parts[0].text:
            return p.node("evaluated", lo, node, parts[0], point, text="]")
    return node


def _by_subscript(p: Rules) -> Node:
    """`\\partial_x f`."""
    lo = p.at
    first, last, p.at = p.tokens.script(lo + 1)
    variable = p.part((first, last))
    if variable.kind != "name" or variable.text in _TENSOR_INDICES or not p.at_factor():
        raise Foreign("differential operators or tensor indices", p.tokens.span(lo, p.at))
    p.guess(lo, "the derivative is taken to reach to the end of the term")
    return p.node("derivative", lo, p.product(), variable, implied("1", variable.end))


def starting_with_d(p: Rules) -> Node | None:
    """A derivative with a slash, `dy/dx`. Any other d is a letter, unless it is a stray differential."""
    lo = p.at
    if p.informal and p.keys[lo : lo + 2] == [r"\partial", "_"]:
        return _by_subscript(p)
    if p.key != "{":
        for at in p.tokens.outer(lo + 1, p.hi):
            if p.keys[at] in v.SIGNS or p.keys[at] in v.TIMES:
                break
            if p.keys[at] == "/":
                p.at = _denominator(p, at + 1, p.hi)[1]
                if node := derivative(p, lo, (lo, at), (at + 1, p.at)):
                    return node
                p.at = lo
                break
    if at_differential(p):
        raise p.tokens.refuse("something is missing before this differential", lo, lo + 2)
    if p.informal and p.key == r"\dd" and p.at + 1 < p.hi:
        p.at += 1
        return p.node("differential", lo, p.factor())
    if p.key == "d" and "d" not in p.notation.values and spell(p.tokens, lo + 1, p.hi):
        p.guesses.append(
            Guess(f"in ${p.tokens.quote(lo, lo + 2)}$, $d$ is taken for a factor, not a differential")
        )
    return None
