"""The single small edits of a printed formula: the slips that an author or a typesetter makes.

A cost ranks how natural a slip is. Costs lie from 1 to under 2, so any one edit is cheaper than any two.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from derive.latex import vocabulary as v
from derive.latex.editing.regrouping import balancing, brackets, factors, unsigned
from derive.latex.editing.rewriting import Changes, Edit, Parsed
from derive.latex.errors import Span, Unreadable, shallow
from derive.latex.notation import OPEN, Habit, Notation
from derive.latex.scanning.names import spellings
from derive.latex.scanning.tokens import Tokens, scan
from derive.latex.tree import Node

_SIBLINGS = [
    v.commands(family)
    for family in (
        "sin cos tan", "sinh cosh tanh", "sin sinh", "cos cosh", "tan tanh", "tan cot", "sec csc", "cot coth",
        "arcsin arccos arctan", "min max", "sup inf", "sum prod", "erf erfc", "Re Im", "exp log",
    )
]  # fmt: skip
_TRANSPOSITION = re.compile(
    r"\^\s*(\{\s*)?(\\(?:mathrm|mathsf|text)\s*\{T\}|\\top|\\intercal|T\b)(?(1)\s*\})"
)
_ARRAY = re.compile(r"(?<![\\a-zA-Z])[A-Z]|\\(?:mathbf|boldsymbol|bm|Sigma|Lambda)")
_COUNTS = ("n", "N")
_CHANCES = ("p", "q", "u")
_OPERATOR_NAMES = frozenset(v.commands("erf erfc"))
_OTHER_RELATIONS = {
    "<": [">", r"\le"], ">": ["<", r"\ge"], r"\le": [r"\ge", "<"], r"\ge": [r"\le", ">"],
    "=": [r"\le", r"\ge", r"\approx"], r"\ne": ["="],
}  # fmt: skip


def edits(
    text: str, notation: Notation = OPEN, within: Span | None = None, letters: Iterable[str] = ()
) -> list[Edit]:
    """The edits that lie inside a span, cheapest first. `letters` are more names worth trying."""
    start, end = within or (0, len(text))
    try:
        with shallow((start, end)):
            found = list(_candidates(text, notation, (start, end), letters))
    except Unreadable:
        return []
    inside = [edit for edit in found if all(start <= a and b <= end for a, b, _ in edit.changes)]
    distinct: dict[str, Edit | None] = {"".join(text.split()): None}
    for edit in sorted(inside, key=lambda edit: (edit.cost, edit.changes[0][0])):
        distinct.setdefault("".join(edit.apply(text).split()), edit)
    return [edit for edit in distinct.values() if edit]


def _candidates(text: str, notation: Notation, within: Span, letters: Iterable[str]) -> Iterator[Edit]:
    try:
        f = Parsed(text, notation)
    except Unreadable:
        yield from (edit for edit in balancing(text) if _balances(edit.apply(text)))
        return
    printed: dict[str, str] = {}  # each name, in the author's spelling
    for node in f.nodes:
        if _is_symbol(node):
            printed.setdefault(node.text, node.text if _holds_power(f, node) else f.source(node))
    given = sorted(letters) if isinstance(letters, set | frozenset) else letters
    extra = {name: name for name in given if name not in printed}
    f.nodes = [node for node in f.nodes if node.start < within[1] and node.end > within[0]]
    yield from _tokens(f)
    yield from _letters(f, printed, extra, within)
    yield from _scripts(f)
    yield from brackets(f)
    if Habit.INFORMAL in notation.habits:
        yield from _structures(f)
    slots = [(root, "member") for root in f.roots] + [slot for node in f.nodes for slot in _slots(node)]
    for node, role in slots:
        if node.end > node.start:
            yield from _slot(f, node, role)
            yield from _terms(f, node, role, list((printed | extra).values()))
    for node in f.nodes:
        yield from _node(f, node)
        yield from _powers(f, node, [name for name in printed if name in _COUNTS])


def _balances(text: str) -> bool:
    try:
        Tokens(text, scan(text))
    except Unreadable:
        return False
    return text.count(r"\left") == text.count(r"\right") - text.count(r"\rightarrow")


def _is_symbol(node: Node) -> bool:
    return node.kind in ("name", "indexed") and node.text != r"\infty"


def _holds_power(f: Parsed, node: Node) -> bool:
    """Whether a name's span also covers an exponent, as in `\\sigma^2_1`."""
    return f.source(node).count("^") > node.text.count("^")


def _tokens(f: Parsed) -> Iterator[Edit]:
    """Signs, digits, relations and function names, which need no tree."""
    keys = f.tokens.keys
    unary = {node.children[0].start for node in f.nodes if node.kind == "add"}
    binary = {term.start for node in f.nodes if node.kind == "add" for term in node.children} - unary
    leading = {node.start for node in f.nodes if node.kind == "sign"} - binary
    idle = {(*part.span, digit) for node in f.nodes for part, digit in _idle(node)}
    for at, (key, start, end, _) in enumerate(f.tokens.items):
        if key == "-" and start in leading:
            yield Edit("sign", f.cut(start, end), 1.0)
        elif key in v.SIGNS:
            yield Edit("sign", ((start, end, "+" if key == "-" else "-"),), 1.0)
        elif key in v.DIGITS:
            for digit in sorted(v.DIGITS - {key}):
                cost = 1.2 if abs(int(digit) - int(key)) == 1 else 1.45
                yield Edit("digit", ((start, end, digit),), 1.9 if (start, end, digit) in idle else cost)
        if key in v.NAMED and key == keys[at + 1]:  # typed twice
            yield Edit("function", f.cut(start, end), 1.1)
        for relation in _OTHER_RELATIONS.get(key, ()):
            if key != "=" or keys[at - 2 : at - 1] != ["{"]:  # not the = of a sum's limit
                yield Edit("relation", ((start, end, relation),), 1.95 if key == "=" else 1.3)
        for sibling in (other for family in _SIBLINGS if key in family for other in family if other != key):
            spelled = rf"\operatorname{{{sibling[1:]}}}" if sibling in _OPERATOR_NAMES else sibling
            yield Edit("function", ((start, end, spelled),), 1.3)


def _idle(node: Node) -> list[tuple[Node, str]]:
    """The places where nobody would print a 0 or a 1, as in `x + 0`, `1x` and `x^1`."""
    if node.kind == "add":
        return [(unsigned(term), "0") for term in node.children]
    if node.kind == "sign":
        return [(node.children[0], "0")]
    parts = {"mul": node.children[:1], "power": node.children, "frac": node.children[1:]}.get(node.kind, ())
    divides = node.kind == "mul" and node.children[1].kind == "over"
    return [(part, digit) for part in parts for digit in ("0" if divides else "01")]


def _letters(f: Parsed, printed: dict[str, str], extra: dict[str, str], within: Span) -> Iterator[Edit]:
    places: dict[str, list[Node]] = {}
    for node in f.nodes:
        if _is_symbol(node) and not _holds_power(f, node) and within[0] <= node.start < within[1]:
            places.setdefault(node.text, []).append(node)
    items = {node.text for node in f.nodes if node.kind == "indexed"}
    for old, nodes in places.items():
        for new, spelled in (printed | extra).items():
            if new == old:
                continue
            akin = _stem(new) == _stem(old)
            cost = 1.05 if akin else 1.15 if new in printed else 1.25
            cost += 0.45 * (not akin and (old in items) != (new in items))
            yield from (Edit("letter", f.put(node.span, spelled), cost) for node in nodes)
            if len(nodes) > 1:
                yield Edit(
                    "letter",
                    tuple(c for node in nodes for c in f.put(node.span, spelled)),
                    min(cost + 0.4, 1.95),
                )
        for node in nodes:
            yield from (Edit("letter", f.put(node.span, digit), 1.6) for digit in "12")
    for node in f.nodes:
        if node.kind == "number" and len(node.text) == 1:
            yield from (Edit("letter", f.put(node.span, new), 1.6) for new in (printed | extra).values())
        elif node.kind == "phrase":
            yield from (Edit("letter", f.put(node.span, new), 1.8) for new in f.notation.phrases)
    called = {node.text for node in f.nodes if node.kind == "call"}
    for at, found in spellings(f.tokens, 0, f.tokens.size):
        if found.name in called and not found.exponent:
            for new in sorted(called | set(f.notation.functions)):
                yield Edit("function", f.put(f.tokens.span(at, found.end), new), 1.4)
            if found.name not in f.notation.functions:  # only guessed to be called
                for new in (*(printed | extra).values(), "2"):
                    yield Edit("letter", f.put(f.tokens.span(at, found.end), new), 1.6)


def _stem(name: str) -> str:
    """The letter under the accents and before the scripts."""
    letters = [part for part in re.findall(r"\\[a-zA-Z]+|[a-zA-Z]", name) if part not in v.DECORATIONS]
    return letters[0] if letters else name


def _scripts(f: Parsed) -> Iterator[Edit]:
    """Subscripts and accents."""
    tokens = f.tokens
    symbols = list(spellings(tokens, 0, tokens.size))
    labels = [at for _, found in symbols if found.subscript for at in range(*found.subscript)]
    labels = [at for at in labels if tokens.keys[at] in v.LETTERS or tokens.keys[at] in v.DIGITS]
    for at in labels:
        for new in dict.fromkeys(tokens.keys[other] for other in labels):
            yield Edit("subscript", f.put(tokens.span(at, at + 1), new), 1.1)
    for first, found in symbols:
        at = next(n for n in range(first, found.end) if tokens.keys[n] != "{")
        start, end = tokens.span(at, at + 1)
        if tokens.keys[at] in v.ACCENTS:
            lo, hi, after = tokens.argument(at + 1)
            span, inner = tokens.span(at, after), tokens.quote(lo, hi)
            yield Edit("accent", f.put(span, inner), 1.15)
            yield from (Edit("accent", ((start, end, new),), 1.4) for new in (r"\hat", r"\bar"))
        elif tokens.keys[at] in v.LETTERS and found.name not in ("d", "e", r"\pi"):
            for accent in (r"\hat", r"\bar"):
                name = found.name.replace(found.stem, f"{accent}{{{found.stem}}}", 1)
                known = name in f.notation.values or any(other.name == name for _, other in symbols)
                changes = f.around((start, end), accent + "{", "}")
                yield Edit("accent", changes, 1.1 if known else 1.9)
        if bool(found.subscript) != bool(found.exponent) and not found.mark:
            lo, hi = found.subscript or found.exponent or (0, 0)
            braced = tokens.keys[lo - 1] == "{"
            sign = tokens.span(lo - 1 - braced, lo - braced)
            yield Edit(
                "subscript", ((*sign, "^" if found.subscript else "_"),), 1.3 if found.subscript else 1.7
            )
            if found.subscript:
                yield Edit("subscript", ((sign[0], tokens.span(lo, hi + braced)[1], ""),), 1.5)


def _structures(f: Parsed) -> Iterator[Edit]:
    """Primes, lost indices and squares, transpositions, and the order of two factors that may be matrices."""
    tokens, marks = f.tokens, list(_TRANSPOSITION.finditer(f.text))
    indices = dict.fromkeys(node.children[1].text for node in f.nodes if node.kind == "operator")
    for at, found in spellings(tokens, 0, tokens.size):
        end = tokens.span(at, found.end)[1]
        if tokens.keys[found.end] == "(" and "'" in f.text and not found.exponent:
            yield Edit("prime", ((end, end, "'"),), 1.2)
        if found.primes and f.text[end - 1] == "'":
            yield Edit("prime", ((end - 1, end, ""),), 1.2)
        if not found.subscript and found.name in f.notation.data:
            letter = tokens.span(at, at + 1)
            yield from (
                Edit("index", f.around(letter, "", f"_{index}"), 1.1) for index in indices if len(index) == 1
            )
    for top in (node.children[0] for node in f.nodes if node.text == r"\binom" and node.children):
        if top.kind == "name":  # what is left to choose from
            for depth, index in enumerate(sorted(indices, key=lambda name: f.text.find(name + "="))):
                yield Edit("index", f.around(top.span, "", f"-{index}"), 1.45 + depth / 100)
    for part in (part for node in f.nodes if node.kind == "frac" for part in node.children):
        if part.kind == "add":
            yield Edit("exponent", f.around(part.span, "(", ")^2"), 1.45)
    yield from (Edit("transpose", ((*mark.span(), ""),), 1.1) for mark in marks)
    if not marks and not _ARRAY.search(f.text):
        return
    sign = marks[0][0] if marks else r"^\top"
    for product in (node for node in f.nodes if node.kind == "mul"):
        for node in product.children:
            if node.kind in ("name", "indexed", "group") and "^" not in f.source(node).rpartition(")")[2]:
                yield Edit("transpose", f.around(node.span, "", sign + " " * sign[-1].isalpha()), 1.1)
        for left, right in pairwise(product.children):
            if {left.kind, right.kind}.isdisjoint(
                {"number", "over", "frac"}
            ) and left.start < left.end <= right.start:
                yield Edit("order", _swapped(f, left, right), 1.3)


def _slots(node: Node) -> list[tuple[Node, str]]:
    """The children that are whole expressions, each with the part that it plays."""
    parts = node.children
    if node.kind == "power":
        return [(parts[1], "exponent")]
    if node.kind in ("group", "frac"):
        return [(part, node.kind) for part in parts]
    if node.kind == "cases":
        return [(part, "member") for part in parts[::2]]
    if node.kind == "relation":
        return [(part, "limit") for part in parts]
    if node.kind == "indexed":
        return [(part, "subscript") for part in parts[1:]]
    if node.kind in ("integral", "operator", "limit", "evaluated"):
        return [(parts[0], "body"), *((part, "limit") for part in parts[2:])]
    if node.kind in ("apply", "call") and node.text not in ("!", "!!", r"\%", "()_"):
        return [(part, "argument" if node.end > part.end else "bare") for part in parts]
    return []


def _shifted(f: Parsed, node: Node, step: int) -> Changes:
    """Add 1 or -1, to the constant term if there is one."""
    last = node.children[-1] if node.kind == "add" else node
    number = unsigned(last)
    if number.kind != "number" or not number.text.isdigit():
        return f.around(node.span, "", f"{step:+}")
    value = int(number.text) * (-1 if last.text == "-" else 1) + step
    if last is node:
        return f.put(node.span, str(value))
    return ((node.children[-2].end, last.end, f"{value:+}" if value else ""),)


def _slot(f: Parsed, node: Node, role: str) -> Iterator[Edit]:
    """Edits of a whole exponent, argument, limit or content of a bracket."""
    first = node.children[0] if node.kind == "add" else node
    if role in ("bare", "body"):
        if role == "bare":
            yield Edit("sign", f.around(node.span, "(-", ")"), 1.5)
            yield from (
                Edit("argument", f.around(node.span, "(", f"{end})"), 1.7) for end in ("+1", "-1", "/2")
            )
        return
    if first.kind != "sign" and role != "subscript":
        yield Edit("sign", f.around(node.span, "-", ""), 1.1 if role in ("exponent", "member") else 1.25)
    if node.text != r"\infty":
        kind = role if role in ("exponent", "limit", "subscript", "argument") else "term"
        for step in (1,) if (role, node.text) == ("exponent", "2") else (1, -1):  # no x^1
            yield Edit(kind, _shifted(f, node, step), 1.75 if kind == "term" else 1.3)
    if role in ("argument", "exponent"):
        yield Edit(role, f.around(node.span, *(("(", ")/2") if node.kind == "add" else ("", "/2"))), 1.45)
    if role == "member" and node.kind == "number" and node.text.isdigit() and int(node.text) > 1:
        yield Edit("fraction", f.around(node.span, r"\frac{1}{", "}"), 1.4)
    if role in ("argument", "exponent") and node.kind == "mul":
        for left, right in pairwise(node.children):
            if not f.text[left.end : right.start].strip() and right.kind != "over":
                yield from (Edit("sign", ((left.end, right.start, sign),), 1.7) for sign in "+-")
    if role == "limit":
        for new in ("0", "1", r"\infty", r"-\infty"):
            yield Edit("limit", f.put(node.span, new), 1.35)


def _terms(f: Parsed, slot: Node, role: str, letters: list[str]) -> Iterator[Edit]:
    """Drop a term or a factor, or put a factor in."""
    terms = slot.children if slot.kind == "add" else (slot,)
    if slot.kind == "name" and slot.text in _CHANCES and role not in ("limit", "subscript"):
        yield Edit("sign", f.around(slot.span, "1 - ", ""), 1.4)  # the other tail
    for n, term in enumerate(terms):
        if n:
            yield Edit("term", ((terms[n - 1].end, term.end, ""),), 1.8)
        elif len(terms) > 1:
            following = terms[1]
            yield Edit(
                "term",
                ((term.start, (unsigned(following) if following.text == "+" else following).start, ""),),
                1.8,
            )
        parts, body = factors(term), unsigned(term)
        for k, part in enumerate(parts):
            if k:
                cost = 1.9 if part.kind in ("integral", "operator") else 1.5  # nobody adds one by a slip
                yield Edit("factor", ((parts[k - 1].end, part.end, ""),), cost)
            elif len(parts) > 1:
                divided = parts[1].kind == "over"
                yield Edit(
                    "factor", f.put(part.span, "1") if divided else ((part.start, parts[1].start, ""),), 1.5
                )
        if role in ("limit", "subscript", "body") and len(terms) == 1:
            continue
        head = parts[0]
        if head.kind == "number" and head.text == "1" and len(parts) == 1:
            continue  # replacing the digit does the same
        joint = r" \cdot " if f.source(body)[:1].isdigit() else " " * (head.kind == "frac")
        twice = (
            r"2 \cdot " if head.kind == "frac" and f.source(head)[-3:].strip("{}").isdigit() else "2" + joint
        )
        if head.kind != "number":
            yield Edit("factor", f.around(body.span, twice, ""), 1.5)
        if role in ("member", "group") or (len(terms) > 1 and Habit.INFORMAL in f.notation.habits):
            yield Edit("factor", f.around(body.span, r"\frac{1}{2}" + joint, ""), 1.55)
        for letter in letters:
            if head.kind == "number":
                yield Edit("factor", f.around(head.span, "", " " + letter), 1.85)
            else:
                yield Edit("factor", f.around(body.span, letter + " ", ""), 1.85)


def _node(f: Parsed, node: Node) -> Iterator[Edit]:
    parts = node.children
    if node.kind == "frac" and parts[0].end > parts[0].start:
        yield Edit("fraction", _swapped(f, *parts), 1.4)
    elif node.kind == "mul":
        for left, right in pairwise(parts):
            if right.kind == "over" and left.kind != "over" and left.end > left.start:
                yield Edit("fraction", _swapped(f, left, right.children[0]), 1.4)
                yield Edit("fraction", ((right.start, right.start + 1, r" \cdot "),), 1.7)
    elif node.kind in ("integral", "evaluated") and len(parts) == 4 and parts[2].end > parts[2].start:
        yield Edit("limit", _swapped(f, *parts[2:]), 1.5)
    elif node.kind == "number" and len(node.text) > 1 and f.source(node) == node.text:
        for k, digit in enumerate(node.text):
            following = node.text[k + 1 : k + 2]
            if digit.isdigit() and following.isdigit():
                yield Edit("digit", ((node.start + k, node.start + k + 2, following + digit),), 1.4)
            if digit.isdigit() and (shorter := node.text[:k] + node.text[k + 1 :])[-1] != ".":
                yield Edit("digit", f.put(node.span, shorter), 1.4)
    elif node.kind == "power":
        caret = f.text.rindex("^", 0, parts[1].start) if "^" in f.text[node.start : parts[1].start] else None
        if caret is not None:
            braced = parts[1].span not in f.bare
            if parts[1].kind == "name":
                yield Edit("exponent", f.around(parts[1].span, "{1/"[braced:], "}" * (not braced)), 1.4)
            yield Edit(
                "exponent",
                ((caret, f.text.index("}", parts[1].end) + 1 if braced else parts[1].end, ""),),
                1.35,
            )
    elif node.kind == "apply" and node.text == r"\binom":
        yield Edit("fraction", _swapped(f, *parts), 1.4)
    elif node.kind == "apply" and node.text == "!":
        yield Edit("factor", ((node.end - 1, node.end, ""),), 1.6)
    elif node.kind == "apply" and node.text == r"\sqrt":
        inner = f.source(parts[0])
        yield Edit("exponent", f.put(node.span, f"({inner})" if parts[0].kind == "add" else inner), 1.6)


def _swapped(f: Parsed, first: Node, second: Node) -> Changes:
    return tuple(sorted(f.put(first.span, f.source(second)) + f.put(second.span, f.source(first))))


def _bare_name(f: Parsed, call: Node) -> Span | None:
    """Where a function's name is printed, if it is, and has no script."""
    names = (token for token in f.tokens.items if (token.key, token.start) == (call.text, call.start))
    return next(((t.start, t.end) for t in names if not f.text.startswith(("_", "^"), t.end)), None)


def _powers(f: Parsed, parent: Node, counts: list[str]) -> Iterator[Edit]:
    """Give an exponent to a factor that has none."""
    children = parent.children[parent.kind == "power" :]
    if parent.kind in ("integral", "operator", "limit", "evaluated", "derivative", "derived", "indexed"):
        children = children[: parent.kind not in ("derived", "indexed")]
    for node in (*children, *([parent] if any(parent is root for root in f.roots) else [])):
        if node.kind not in ("name", "indexed", "group", "call", "apply") or node.text == r"\infty":
            continue
        head = _bare_name(f, node) if node.text in v.NAMED else None
        for exponent, cost in (("2", 1.35), ("3", 1.75), ("{-1}", 1.75), *((n, 1.8) for n in counts)):
            if head and exponent != "{-1}":
                yield Edit("exponent", f.around(head, "", "^" + exponent), cost)
            elif node.kind == "name" and ("^" in f.source(node) or "'" in node.text):
                yield Edit("exponent", f.around(node.span, "(", ")^" + exponent), cost)
            elif not head:
                yield Edit("exponent", f.around(node.span, "", "^" + exponent), cost)
