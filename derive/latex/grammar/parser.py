"""Tokens to a tree, by precedence: sums, then products, then powers, then atoms.

Juxtaposition, `\\cdot` and `/` share one level and go from left to right, so `a/bc` is `(a/b)c`.
Authors also mean `a/(bc)` by it, so that reading is recorded as a guess.
"""

from derive.latex import vocabulary as v
from derive.latex.errors import Foreign, Span
from derive.latex.grammar import calculus, calls, conditions, pieces, structures
from derive.latex.grammar.cursor import Rules
from derive.latex.notation import Habit
from derive.latex.scanning.names import is_letter, spell
from derive.latex.scanning.tokens import MAX_DEPTH
from derive.latex.tree import Node, implied, joined

MAX_DIGITS = 1000

_STARTS = v.LETTERS.union(
    v.DIGITS, v.DECORATIONS, v.BRACKETS, v.NAMED, v.OPERATORS, v.commands("frac binom sqrt int infty partial")
) | {"√", r"\iint"}
_INFORMAL_STARTS = v.EXTREMA.union(v.commands("dd nabla | oint"))


class Parser(Rules):
    def part(self, place: Span) -> Node:
        """The expression that fills a range."""
        return self.within(place, self._whole)

    def _whole(self) -> Node:
        inside = self.keys[self.at : self.hi]
        for infix, kind in ((r"\over", "frac"), (r"\choose", "apply")):
            if infix in inside and len(halves := self.tokens.split(self.at, self.hi, [infix])) == 2:
                lo, self.at = self.at, self.hi
                if kind == "frac" and (node := calculus.derivative(self, lo, *halves)):
                    return node
                return self.node(kind, lo, *map(self.part, halves), text=r"\binom" * (kind == "apply"))
        return self.sum()

    def sum(self) -> Node:
        terms = [self.term()]
        # An integral whose differential came early, as in a numerator, ends with that term.
        while self.key in self.signs and not (self.integrals and self.integrals[-1] and not self.bars):
            terms.append(self.term())
        return joined("add", terms)

    def term(self) -> Node:
        lo, key = self.at, self.key
        if key not in self.signs:
            return self.product()
        self.at += 1
        if self.informal and self.take(r"\dots"):
            return self.node("dots", lo)
        operand = self.product(self.signed() if self.key in v.SIGNS else None)
        if operand.text == r"\bmod" and (not lo or self.keys[lo - 1] in v.BRACKETS):  # it is (-a) mod b
            dividend, divisor = operand.children
            signed = Node("sign", self.tokens.items[lo].start, dividend.end, (dividend,), key)
            return self.node("apply", lo, signed, divisor, text=operand.text)
        return self.node("sign", lo, operand, text=key)

    def signed(self) -> Node:
        """A factor after an operator, where it may have a sign: `2 \\cdot -3`."""
        lo, key = self.at, self.key
        if key not in v.SIGNS:
            return self.factor()
        self.at += 1
        return self.node("sign", lo, self.factor(), text=key)

    def product(self, first: Node | None = None) -> Node:
        lo = self.at
        factors, signs = [first or self.factor()], ""
        while True:
            at, key = self.at, self.key
            if key == "/":
                self.at += 1
                divisors = [self.signed()]
                while self.follows(Habit.WIDE_SLASH) and self.at_factor():
                    divisors.append(self.factor())
                factors.append(self.node("over", at, joined("mul", divisors)))
            elif key == r"\bmod":
                self.at += 1
                factors = [self.node("apply", lo, joined("mul", factors), self.factor(), text=key)]
            elif key in v.ARRAY_PRODUCTS and self.informal:
                self.at += 1
                factors = [self.node("array product", lo, joined("mul", factors), self.product(), text=key)]
            elif key == r"\dots" and self.informal:
                self.at += 1
                if not (factors[-1].kind == "number" and "." in factors[-1].text):  # 3.14…
                    factors.append(self.node("dots", at))
            elif key == r"\cdot" and self.informal and at + 1 == self.tokens.size:
                self.at += 1  # it is customary after a fraction, level with the rule
                is_usual = any(node.kind == "frac" for node in factors[-1].walk())
                self.guess(lo, "the last dot is taken for a full stop", mild=is_usual)
                return joined("mul", factors, signs)
            elif key in v.TIMES:
                self.at, signs = at + 1, signs + key
                if not calculus.at_differential(self) and not (self.informal and self.key == r"\dots"):
                    factors.append(self.signed())
            elif key == "|" and not self.bars and calculus.at_evaluation_bar(self):
                self.at += 1
                factors = [calculus.evaluated(self, lo, joined("mul", factors), "|")]
            elif self.at_factor():
                factors.append(self.factor())
                if self._is_mixed_number(lo, *factors[-2:]):
                    factors[-2:] = [joined("add", factors[-2:])]
            else:
                return joined("mul", factors, signs)

    def at_factor(self) -> bool:
        key = self.key
        if key == "|":
            return not self.bars and not calculus.at_evaluation_bar(self)
        starts = (
            key in _STARTS
            or (self.informal and (key in _INFORMAL_STARTS or key.startswith(r"\prose")))
            or is_letter(key)
            or v.is_undefined(key)
            or (bool(key) and self.at in self.phrases)
        )
        return starts and not calculus.at_differential(self)

    def _is_mixed_number(self, lo: int, left: Node, right: Node) -> bool:
        """Also notes, or refuses, the other doubtful ways for two factors to stand side by side."""
        if right.text == "(" and self.at == self.tokens.size and right.children[0].text.isdigit():
            self.guess(lo, "the last bracket is taken for a factor, not an equation number")
        if left.kind == "over":
            self.guess(lo, "only the first factor after the slash is taken to divide", Habit.WIDE_SLASH)
            left = left.children[0]
        if left.kind != "number" or left.start == left.end:
            return False
        if right.kind == "number":
            raise self.tokens.refuse("two numbers stand side by side", lo, self.at)
        if right.kind == "frac" and all(part.kind == "number" for part in right.children):
            top, bottom = (float(part.text) for part in right.children)
            if top < bottom and left.text.isdigit():
                if not self.informal:
                    raise self.tokens.refuse("this is either a mixed number or a product", lo, self.at)
                self.guess(lo, "the fraction is taken to make a mixed number", Habit.PRODUCTS)
                return not self.follows(Habit.PRODUCTS)
        return False

    def factor(self) -> Node:
        lo = self.at
        self.depth += 1
        if self.depth > 2 * MAX_DEPTH:
            raise self.tokens.refuse("the formula is nested too deeply", lo)
        node = self.atom()
        while True:
            key = self.key
            if self.keys[self.at : self.at + 4] in (["{", "}", "^", "T"], ["{", "}", "^", r"\top"]):
                self.at += 2
            elif key in ("^", "_"):
                node = self._scripted(lo, node)
            elif key == "'" and self.informal:
                self.at += 1
                node = self.node("transposed", lo, node, text=key)
            elif key == r"\%" and self.follows(Habit.BARE_PERCENT):
                self.at += 1
            elif key in ("!", r"\%", "°"):
                self.at += 1
                double = key == "!" and self.take("!")
                if self.key == "!":
                    raise self.unexpected()
                node = self.node("apply", lo, node, text="!!" if double else key)
            else:
                self.depth -= 1
                return node

    def _scripted(self, lo: int, base: Node) -> Node:
        start = self.at
        below, above = self.scripts()
        if self.key in ("^", "_"):
            raise self.tokens.fault("a second script of the same kind needs braces", self.at)
        if self.informal and (part := pieces.positive_part(self, lo, base, below, above)):
            return part
        if above and not below:
            return self.raised(lo, base, above)
        if below and self.informal and (base.kind == "norm" or base.text == r"\lvert"):
            label = "".join(self.keys[slice(*below)])
            node = self.node("norm", lo, *base.children, text="" if label == "2" else label)
            return self.raised(lo, node, above) if above else node
        if below and self.informal and base.kind == "number" and base.text in ("0", "1"):
            name = self.node(
                "name", lo, text=rf"\mathbf{{{base.text}}}_{{{''.join(self.keys[slice(*below)])}}}"
            )
            return self.raised(lo, name, above) if above else name
        if below and self.informal and base.kind == "call":
            raise Foreign("the entries of a function's value", self.tokens.span(lo, self.at))
        if below and base.kind == "group":
            if above or "=" in self.keys[slice(*below)]:
                self.at = start
                return calculus.evaluated(self, lo, base, "]")
            if self.informal and (self.keys[below[0]] in "ij" or "," in self.keys[slice(*below)]):
                raise Foreign("the entries of a product", self.tokens.span(lo, self.at))
            if base.text == "(":
                self.guess(lo, "the subscript is taken to make a rising factorial", Habit.FALLING, mild=True)
                key = "falling" if self.follows(Habit.FALLING) else "()_"
                return self.node("apply", lo, base, self.part(below), text=key)
        raise self.tokens.refuse("this subscript belongs to no symbol", start, self.at)

    def raised(self, lo: int, base: Node, above: Span) -> Node:
        """A power, an angle in degrees, or a factorial power with a line under or over its exponent."""
        first, last = above
        if self.keys[first:last] == [r"\circ"]:
            return self.node("apply", lo, base, text="°")
        if self.informal and self.keys[first:last] in ([r"\top"], [r"\prime"], ["-", r"\top"]):
            node = self.node("transposed", lo, base, text="'" if self.keys[first] == r"\prime" else "")
            return self.node("power", lo, node, implied("-1", node.end)) if last - first > 1 else node
        if self.informal and self.keys[first:last] in (["*"], [r"\dagger"], ["+"], ["0", "0"]):
            raise Foreign("adjoints or duals", self.tokens.span(lo, self.at))
        factorial = {r"\underline": "falling", r"\overline": "()_"}.get(self.tokens.quote(first, first + 1))
        if factorial and (inner := self.tokens.argument(first + 1))[2] == last:
            return self.node("apply", lo, base, self.part(inner[:2]), text=factorial)
        return self.node("power", lo, base, self.part(above))

    def atom(self) -> Node:
        lo, key = self.at, self.key
        if key and lo in self.phrases and self.phrases[lo][0] <= self.hi:
            self.at, phrase = self.phrases[lo]
            return self.node("phrase", lo, text=phrase)
        if self.informal and (node := pieces.indicator(self)):
            return node
        if key in v.DIGITS or (key == "." and self.keys[lo + 1] in v.DIGITS):
            return self._number()
        if key in ("d", r"\dd", r"\partial", "{") and (node := calculus.starting_with_d(self)):
            return node
        if key == r"\Delta" and self.informal and (found := spell(self.tokens, lo + 1, self.hi)):
            found.stem = rf"\Delta {found.stem}"
            return calls.symbol(self, found)
        if key == r"\bar" and self.informal and (node := self._conjugate()):
            return node
        if found := spell(self.tokens, lo, self.hi):
            return calls.symbol(self, found)
        if self.informal and key.startswith(r"\prose"):
            self.at += 1
            self.guess(lo, "the words are taken for a quantity")
            return self.node("name", lo, text=key.replace("prose", "text", 1))
        if self.informal and (node := calculus.extremum(self)):
            return node
        if key in v.NAMED:
            return calls.named(self)
        if key in v.OPERATORS:
            return calculus.operator(self)
        if key in v.BRACKETS:
            return self._enclosed()
        if not (rule := _COMMANDS.get(key) or (self.informal and _INFORMAL_COMMANDS.get(key))):
            raise self.unexpected()
        self.at += 1
        return rule(self, lo)

    def _conjugate(self) -> Node | None:
        lo = self.at
        if spell(self.tokens, lo, self.hi) and not self.follows(Habit.CONJUGATES):
            return None
        if {self.keys[lo - 1], self.keys[self.tokens.argument(lo + 1)[0]]} <= {*v.DIGITS, "."}:
            raise self.tokens.refuse("write a recurring decimal as a fraction", lo)
        self.at += 1
        content = self.part(self.argument())
        if any(node.text.startswith((r"\mathbf", r"\bar")) for node in content.walk()):
            raise self.tokens.refuse("the bar may be an average or a conjugate", lo)
        if not self.follows(Habit.CONJUGATES):
            self.guess(lo, "the bar is taken for a complex conjugate")
        return self.node("apply", lo, content, text=r"\overline")

    def _number(self) -> Node:
        lo, items = self.at, self.tokens.items
        digits = ""
        while True:
            at, key = self.at, self.key
            if digits and self.keys[at : at + 3] == ["{", ",", "}"] and self._at_thousands(at + 3):
                self.at += 3
                digits += self.key
            elif digits and key == "," and self.informal and self._at_thousands(at + 1):
                self.guess(lo, "the comma is taken to separate thousands")
            elif key in v.DIGITS or (key == "." and "." not in digits and self.keys[at + 1] in v.DIGITS):
                apart = digits and items[at - 1].end != items[at].start
                if apart and not (items[at].spaced and self._at_thousands(at)):
                    break
                digits += key
            else:
                break
            self.at += 1
        if len(digits) > MAX_DIGITS:
            raise self.tokens.refuse(f"a number has at most {MAX_DIGITS} digits", lo, self.at)
        after = self.keys[self.at : min(self.at + 3, self.hi)]
        if after[:1] in (["e"], ["E"]) and items[self.at - 1].end == items[self.at].start:
            rest = self.tokens.text[items[self.at].end :][:2]
            if rest.lstrip("+-")[:1].isdigit():
                raise self.tokens.refuse(r"write a power of ten as \times 10^{n}", lo, self.at + 1)
        return self.node("number", lo, text=digits)

    def _at_thousands(self, at: int) -> bool:
        group, following = self.keys[at : at + 3], self.keys[at + 3]
        return all(key in v.DIGITS for key in group) and following not in v.DIGITS and following != "^"

    def _enclosed(self) -> Node:
        lo, key = self.at, self.key
        if key == r"\langle":
            if not self.informal:
                raise self.unexpected()
            outer = {self.keys[at] for at in self.tokens.outer(lo + 1, self.tokens.partner[lo])}
            if outer.isdisjoint({",", "|", r"\mid"}) and (
                mean := self.attempt(lambda: self.part(self.bracketed()))
            ):
                below = self.tokens.quote(*self.scripts()[0] or (0, 0)) if self.key == "_" else ""
                return self.node("call", lo, mean, text="E" + f"_{{{below}}}" * bool(below))
            return calls.phrase(self, lo)
        if key == "{" and (node := calls.hypergeometric(self)):
            return node
        if key in (r"\begin{matrix}", r"\lVert") and not self.informal:
            raise self.unexpected()
        if self.informal and key in v.PARENTHESES and (node := structures.listed(self)):
            return node
        inside = self.bracketed()
        if key == r"\begin{matrix}":
            return structures.matrix(self, lo, inside)
        if key == r"\lVert":
            return self.node("norm", lo, self.part(inside))
        if key == r"\begin{cases}":
            return self.node("cases", lo, *conditions.cases(self, inside))
        if key == "{" and self.integrals and self.keys[inside[0]] == r"\frac":  # it may hold the differential
            self.at, end = inside[0], self.at
            if self.tokens.argument(self.tokens.argument(self.at + 1)[2])[2] == inside[1]:
                content, self.at = self.atom(), end
                return self.node("group", lo, content, text=key)
            self.at = end
        content = self.part(inside)
        if key == r"\left.":
            return calculus.evaluated(self, lo, content, "]")
        if key == "{" and content.kind in ("add", "sign") and not self._stands_alone(lo):
            self.guess(lo, "the braces, which do not print, are taken to group", mild=True)
        if key in ("[", r"\{") and self.follows(Habit.FLOORS):
            key = r"\lfloor" if key == "[" else "fractional"
        return self.node("apply" if key in v.FUNCTIONS else "group", lo, content, text=key)

    def _stands_alone(self, lo: int) -> bool:
        return not self.key and self.keys[lo - 1] in ("", "{", "+", "&", *v.RELATIONS)

    def _fraction(self, lo: int) -> Node:
        top, bottom = self.argument(), self.argument()
        if node := calculus.derivative(self, lo, top, bottom):
            return node
        numerator = calculus.numerator(self, top)
        return self.node("frac", lo, numerator, self.part(bottom))

    def _binomial(self, lo: int) -> Node:
        top, bottom = self.argument(), self.argument()
        return self.node("apply", lo, self.part(top), self.part(bottom), text=r"\binom")

    def _radical(self, lo: int) -> Node:
        index = self.part(self.bracketed()) if self.key == "[" else None
        radicand = self.part(self.argument())
        if self.keys[self.at - 1] in v.DIGITS and self.key in v.DIGITS:
            raise self.tokens.refuse("only the first digit is under the root: add braces", lo, self.at + 1)
        if index is None:
            return self.node("apply", lo, radicand, text=r"\sqrt")
        return self.node("apply", lo, radicand, index, text=r"\root")

    def _surd(self, lo: int) -> Node:
        radicand = self.atom()
        if self.at_factor():
            self.guess(lo, "the root is taken to end there")
        return self.node("apply", lo, radicand, text=r"\sqrt")

    def _bars(self, lo: int) -> Node:
        self.bars += 1
        content = self.sum()
        self.bars -= 1
        if not self.take("|"):
            raise self.tokens.refuse("this bar is never closed", lo)
        return self.node("apply", lo, content, text=r"\lvert")

    def _infinity(self, lo: int) -> Node:
        return self.node("name", lo, text=r"\infty")

    def one(self) -> Node:
        return implied("1", self.tokens.items[self.at].start)


_COMMANDS = {
    r"\frac": Parser._fraction,
    r"\binom": Parser._binomial,
    r"\sqrt": Parser._radical,
    r"\infty": Parser._infinity,
    r"\int": calculus.integral,
    r"\iint": calculus.double_integral,
    "√": Parser._surd,
    "|": Parser._bars,
}
_INFORMAL_COMMANDS = {r"\|": structures.norm, r"\nabla": structures.gradient, r"\oint": calculus.integral}
