"""Programs as the statements of a function, with names for the values that keep its lines short."""

import keyword
import math
from collections.abc import Iterable, Iterator, Sequence

from derive.codegen.naming import names_for
from derive.codegen.operations import OPERATIONS
from derive.codegen.program import OF_A_SAMPLE, OPERATORS, REDUCTIONS, Node

LINE = 110
INDENT = "    "
RESERVED = frozenset(("np", "special", "tuple", "len", "abs", "Array", "ArrayLike", "Real", "formula"))

_COMPARISON, _OR, _AND, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(8)
_PRECEDENCE = {
    **dict.fromkeys(("<", "<=", ">", ">=", "==", "!="), _COMPARISON),
    **{"|": _OR, "&": _AND, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER},
}
_CONSTANTS = {math.pi: "np.pi", math.e: "np.e", math.inf: "np.inf"}
_INNER = {"integral": "integrand", "root": "equation", "total": "term", "factors": "factor"}


def definition(name: str, parameters: Sequence[str], outputs: Sequence[Node], depth: int) -> list[str]:
    """A function of arrays that returns the outputs. `depth` is how far it will be indented."""
    return _Scope(outputs, {}, set(parameters), depth + 1).function(name, parameters)


def expression(node: Node) -> str:
    return _Scope([node], {}, set(), 0).text(node)


def call(head: str, arguments: Sequence[str], tail: str, depth: int) -> list[str]:
    """A call or a signature: on one line if it fits."""
    line = f"{head}({', '.join(arguments)}){tail}"
    if len(INDENT * depth + line) <= LINE:
        return [line]
    if len(INDENT * (depth + 1) + (row := ", ".join(arguments))) <= LINE and len(arguments) > 1:
        return [f"{head}(", INDENT + row, f"){tail}"]
    return [f"{head}(", *indented(f"{argument}," for argument in arguments), f"){tail}"]


def indented(lines: Iterable[str]) -> list[str]:
    return [line and INDENT + line for line in lines]


class _Scope:
    """The body of one function. A value gets a name if it is used twice, or to keep a line short."""

    def __init__(self, outputs: Sequence[Node], named: dict[Node, str], taken: set[str], depth: int) -> None:
        self.outputs, self.named, self.taken, self.depth = outputs, dict(named), set(taken), depth
        self.lines: list[str] = []
        self.users: dict[Node, list[Node]] = {}
        self.taken |= {part.label for output in outputs for part in output.parts if part.kind in OPERATORS}
        for output in outputs:
            self.visit(output, Node("return"))

    def visit(self, node: Node, user: Node) -> None:
        self.users.setdefault(node, []).append(user)
        if len(self.users[node]) == 1 and node not in self.named:
            for arg in node.inputs:
                self.visit(arg, node)

    def function(
        self, name: str, parameters: Sequence[str], labels: Sequence[str] = ("lower", "upper")
    ) -> list[str]:
        returns_itself = self.outputs[0].kind in OPERATORS and self.outputs[0] not in self.named
        for output in self.outputs:
            self.prepare(output)
        if len(self.outputs) == 1 and not returns_itself:
            self.statement("return ", self.outputs[0])
        elif len(self.outputs) > 1:
            for n, output in enumerate(self.outputs):
                if output.args:
                    self.assign(output, *([labels[n]] if len(labels) == len(self.outputs) else []))
            self.lines.append(f"return {', '.join(map(self.text, self.outputs))}")
        kinds = ["Array" if output.names else "float" for output in self.outputs]
        returns = kinds[0] if len(kinds) == 1 else f"tuple[{', '.join(kinds)}]"
        typed = [f"{parameter}: Array" for parameter in parameters]
        return [*call(f"def {name}", typed, f" -> {returns}:", self.depth - 1), *indented(self.lines)]

    def prepare(self, node: Node) -> None:
        """Write the statements that the node's text relies on."""
        if node in self.named:
            return
        for arg in node.inputs:
            self.prepare(arg)
        if node.kind in OPERATORS:
            self.operator(node)
        elif len(self.users[node]) > 1 and node.args and node.names and not _trivial(node, self.named):
            self.assign(node)

    def fresh(self, *groups: Iterable[str]) -> str:
        unusable = self.taken | RESERVED
        name = next(n for group in groups for n in group if n not in unusable and not keyword.iskeyword(n))
        self.taken.add(name)
        return name

    def assign(self, node: Node, *preferred: str) -> None:
        if node not in self.named:
            name = self.fresh(preferred, names_for(node, self.users.get(node, []), self.named))
            self.statement(f"{name} = ", node)
            self.named[node] = name

    def statement(self, start: str, node: Node) -> None:
        room, terms = LINE - len(INDENT) * self.depth, self.terms(node, _PRECEDENCE.get(node.kind))
        if len(start + self.text(node)) > room and len(terms) > 3 and node.kind != "/":
            for _, term in terms:
                self.shorten(term, room - len(INDENT) - 4)
            rows = [sign + self.text(term, _PRECEDENCE[node.kind] + 1) for sign, term in terms]
            if len(start + (row := " ".join(rows))) > room:
                self.lines += [f"{start}(", *indented([row] if len(INDENT + row) <= room else rows), ")"]
                return
        self.shorten(node, room - len(start))
        text = self.text(node)
        self.lines += [start + text] if len(start + text) <= room else [f"{start}(", INDENT + text, ")"]

    def shorten(self, node: Node, room: int) -> None:
        while len(self.text(node)) > room and (parts := list(self.nameable(node))):
            self.assign(max(parts, key=lambda part: len(self.text(part))))

    def nameable(self, node: Node) -> Iterator[Node]:
        """The largest parts that fit on a line of their own, or that are chains and can fill several."""
        for arg in node.args:
            if arg.args and arg not in self.named:
                fits = len(INDENT * self.depth + self.text(arg)) < LINE - 16 and arg.kind != "neg"
                chain = len(self.terms(arg, _PRECEDENCE.get(arg.kind))) > 3
                yield from [arg] if fits or chain else list(self.nameable(arg)) or [arg]

    def terms(self, node: Node, precedence: int | None) -> list[tuple[str, Node]]:
        """The links of a chain of sums, or of products."""
        if node in self.named or _PRECEDENCE.get(node.kind, _ATOM) != precedence:
            return [("", node)]
        return [*self.terms(node.args[0], precedence), (f"{node.kind} ", node.args[1])]

    def operator(self, node: Node) -> None:
        """An inner function for an integrand, an equation or a term, and the call that takes it."""
        for part in node.parameters:
            if part.kind not in ("name", "item"):
                self.assign(part)
        function = self.fresh(names_for(Node(_INNER[node.kind]), [], {}))
        result = self.fresh(names_for(node, [], {}))
        given = list(dict.fromkeys(map(self.text, node.parameters)))
        inner = _Scope(node.bodies, self.named, self.taken | {node.label}, self.depth + 1)
        body = inner.function(function, [node.label, *given], ("exponent", "factor"))
        self.lines += [*[""] * bool(self.lines), *body, ""]
        samples = {self.text(part) for part, is_sample in node.parameters.items() if is_sample}
        passed = [f"_apply.Sample({name})" if name in samples else name for name in given]
        guards = [f"where={test}" for test in self.guard(node)]
        for end in node.ends:
            self.shorten(end, LINE // 2)
        start = "return" if list(self.outputs) == [node] else f"{result} ="
        arguments = [function, *map(self.text, node.ends), *passed, *guards]
        self.lines += call(f"{start} {OPERATORS[node.kind]}", arguments, "", self.depth)
        self.named[node] = result

    def guard(self, node: Node) -> Iterator[str]:
        """The test of a regime outside which nothing needs the node, if there is one."""
        for test, holds in self.regimes(node)[:1]:
            self.assign(test)
            yield ("" if holds else "~") + self.named[test]

    def regimes(self, node: Node) -> list[tuple[Node, bool]]:
        """Those that every use of it lies in, the innermost first."""
        ways = []
        for user in self.users.get(node, []):
            is_branch = user.kind == "where" and user.args[0] != node
            ways.append(([(user.args[0], user.args[1] == node)] if is_branch else []) + self.regimes(user))
        return [regime for way in ways[:1] for regime in way if all(regime in other for other in ways)]

    def text(self, node: Node, at_least: int = _COMPARISON) -> str:
        text, precedence = (self.named[node], _ATOM) if node in self.named else self.write(node)
        return text if precedence >= at_least else f"({text})"

    def write(self, node: Node) -> tuple[str, int]:
        kind, args = node.kind, node.args
        if kind in ("name", "item"):
            return node.label, _ATOM
        if kind == "number":
            return _CONSTANTS.get(node.label) or repr(node.label).replace("e+", "e"), _ATOM
        if kind in OF_A_SAMPLE:
            return OF_A_SAMPLE[kind].format(node.label), _ATOM
        if kind == "neg":
            return f"-{self.text(args[0], _ATOM)}", _SIGN
        if kind == "**":
            hugs = all(arg in self.named or arg.kind in ("name", "item", "number") for arg in args)
            return ("**" if hugs else " ** ").join(self.text(arg, _ATOM) for arg in args), _POWER
        if kind in _PRECEDENCE:
            precedence = _PRECEDENCE[kind]
            return f"{self.text(args[0], precedence)} {kind} {self.text(args[1], precedence + 1)}", precedence
        listed = ", ".join(map(self.text, args))
        if kind in REDUCTIONS:
            return f"{REDUCTIONS[kind]}({listed}, axis=0)", _ATOM
        function = (
            "np.where" if kind == "where" else node.label.name if node.label else OPERATIONS[kind].source
        )
        return f"{function}({listed})", _ATOM


def _trivial(node: Node, named: dict[Node, str]) -> bool:
    """Whether it is as easy to read as a name for it would be, such as -x or 2 * x."""
    variable = [arg for arg in node.args if arg.kind != "number"]
    simple = len(variable) == 1 and (variable[0] in named or not variable[0].args)
    return simple and node.kind in ("neg", "*")
