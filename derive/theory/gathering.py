"""The facts that each block states: in its formula, in the words around it, and in its comments."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from derive.documents.blocks import UNNAMED, Block
from derive.latex import Chain, Clauses, Node, Unreadable, clauses, unwrapped
from derive.latex.clauses import ORDERS
from derive.latex.survey import survey
from derive.theory import laws, phrases, terms, words
from derive.theory.facts import FIXING, FUNCTIONS, JOINT, ORDERED, Cue, Fact, Kind, Role, Sort, Standing
from derive.theory.roles import Roles, mentions, of_event
from derive.theory.scopes import Place
from derive.theory.terms import Style
from derive.theory.words import Sentence

_LONGEST_FACT, _LONGEST_CONDITION = 2500, 160
_WORD = re.compile(
    r"(?:^|&|\\quad|,)\s*([A-Z]{2,6}|[A-Z][a-z]{2,12})(?=\s*(?:_\w|_\{\w+\})?\s*(?:\([^=]{0,30}\))?[\s&]*=)"
)
_SPACE = re.compile(r"(.+?)\\in\s*\\mathbb\s*\{?[RC]\}?\s*\^\s*(?:\{(.+?)(?:\\times(.+))?\}|(\w))[\s,.]*")
_SAID = re.compile(r"(.+?) (is|are) ([a-z].*)")
_TUPLES = re.compile(  # (a, b) = (2, 3)
    r"\s*(?:\\left)?\(([^()]+,[^()]+?)(?:\\right)?\)\s*=\s*(?:\\left)?\(([-\d\s.,]+)(?:\\right)?\)[\s.,;]*"
)
_SIGNATURE = re.compile(r"([^:=]{1,20}):.*\\(?:to|rightarrow|mapsto)\b.*", re.DOTALL)


@dataclass
class Stated:
    """One chain, read as far as the theory needs."""

    chain: Chain
    cue: Cue
    texts: list[str]
    trees: list[Node | None]
    equations: list[Fact] = field(default_factory=list)
    role: Fact | None = None  # of its head


@dataclass
class Entry:
    """A block with a formula."""

    block: int
    place: Place
    sentence: Sentence
    text: str
    words: frozenset[str] = frozenset()
    chains: list[Stated] = field(default_factory=list)
    attached: list[Fact] = field(default_factory=list)  # conditions and kinds that the formula gives itself
    described: list[Fact] = field(default_factory=list)  # those that it gives the formulas around it
    laws: list[Fact] = field(default_factory=list)  # by name, or by their parameters
    remarks: list[str] = field(default_factory=list)  # words in it that were not understood
    universal: bool = False

    @property
    def is_condition(self) -> bool:
        return not any(stated.equations and not stated.cue.introduces for stated in self.chains)


class Gatherer:
    """Is given the sentences in order, and remembers which names are functions and words."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.formulas = [block.latex for block in blocks]
        self.words = frozenset(word for text in self.formulas for word in _words(text))
        self.called: set[str] = set()
        self.roles = Roles(self.formulas)
        self._section = 0

    def entries(self, place: Place, sentence: Sentence) -> list[Entry]:
        if place.section != self._section:
            self._section, self.called = place.section, set()
        found = {n: self._entry(n, place, sentence) for n in sentence.places if not self.blocks[n].ignored}
        for said in sentence.descriptions(self.formulas):
            if entry := found.get(said.block):
                cue = sentence.cue(said.block)
                entry.described += [replace(f, cue=cue) for f in _described(said, entry.text, entry.block)]
        if sentence.independence is not Kind.NONE:
            for entry in found.values():
                is_law = any("~" in stated.chain.relations[:1] for stated in entry.chains)
                names = subjects(entry.text) if is_law or not entry.chains else []
                entry.described += [_kind(name, sentence.independence, entry.block) for name in names]
        self.called |= {f.parts[0] for e in found.values() for f in e.described if f.kind is Kind.FUNCTION}
        for entry in found.values() if not phrases.SPECIAL_FUNCTION.search(sentence.text) else ():
            entry.described += [_kind(name, Kind.OWN, entry.block) for name in _declared(entry)]
        self._hear_laws(sentence, found)
        return list(found.values())

    def _hear_laws(self, sentence: Sentence, entries: dict[int, Entry]) -> None:
        self.roles.hear(sentence)
        for fact in laws.from_words(sentence, self.formulas) if entries else ():
            if fact.block in entries:
                entries[fact.block].laws.append(fact)
        for entry in entries.values():
            for text in self.blocks[entry.block].assumed:
                if said := _SAID.fullmatch(text):
                    self.roles.declare(said[1], said[3])
            for n, stated in enumerate(entry.chains):
                relation = "".join(stated.chain.relations[:1])
                if relation == "~" and stated.cue is not Cue.DENIES:
                    variables = entry.text[: stated.chain.members[0][1]] if n == 0 else stated.texts[0]
                    found = laws.from_formula(variables, stated.texts[1], entry.block)
                    is_variant = phrases.VARIANT.search(f"{sentence.before} {sentence.text}")
                    entry.laws += (replace(fact, law="") if is_variant else fact for fact in found)
                elif relation in ("=", ":=", "~=", "∝") and stated.trees[0]:
                    self._cast(stated, sentence, entry.block, n == 0)
            entry.laws = [laws.described(law, sentence, self.formulas) for law in entry.laws]

    def _cast(self, stated: Stated, sentence: Sentence, block: int, is_first: bool) -> None:
        """The role is its first member's, or that of a second name, as in `p_k = P(N = k) = …`."""
        head, event = stated.trees[:2]
        if head and event and len(stated.trees) > 2 and (role := of_event(terms.as_call(head), event)):
            self.roles.of(terms.as_call(head), sentence, block, is_first)
            return _give(stated, role, block, stated.texts[0])
        for n, tree in enumerate(stated.trees[: max(min(len(stated.trees) - 1, 2), 1)]):
            is_name = tree and (not n or (terms.is_probability(tree) and terms.is_head(stated.trees[0])))
            if tree and is_name and (role := self.roles.of(terms.as_call(tree), sentence, block, is_first)):
                return _give(stated, role, block, stated.texts[n])
        return None

    def declared(self, block: int) -> Iterator[Fact]:
        """What the comments before a block say: a condition, an equation, or "A is a matrix" and the like."""
        for text in self.blocks[block].assumed:
            if (said := _SAID.fullmatch(text)) and mentions(said[3]):
                continue  # a role, which was noted with the block's formula
            if said:
                size = re.sub(r"(\w+) ?(?:\\times|×| by ) ?(\w+)", r"$\1 \\times \2$", said[3])
                sentence, formulas = words.remark(f"${said[1].replace(' and ', ', ')}$ {said[2]} {size}")
                facts = [
                    f
                    for d in sentence.descriptions(formulas)
                    for f in _described(d, formulas[d.block], block)
                ]
                if sentence.independence is not Kind.NONE:
                    facts += [_kind(name, sentence.independence, block) for name in subjects(formulas[0])]
            else:
                entry = self._read(Entry(block, Place(), Sentence(""), text), Cue.SUPPOSES, inline=True)
                facts = [*entry.described, *(fact for stated in entry.chains for fact in stated.equations)]
            for fact in facts or [Fact(Sort.CONDITION, (text,), block=block)]:
                yield replace(fact, standing=Standing.DECLARED, spans=())

    def _entry(self, n: int, place: Place, sentence: Sentence) -> Entry:
        block = self.blocks[n]
        entry = Entry(n, place, sentence, unwrapped(block.latex), universal=sentence.universal)
        self._read(entry, sentence.cue(n), block.inline)
        for note in block.notes:
            self._remark(entry, re.sub(r"\\(?:text\w*|mbox|q?quad)|[&]", " ", note) if "$" in note else "")
        return entry

    def _read(self, entry: Entry, cue: Cue, inline: bool) -> Entry:
        text = entry.text
        entry.words = words_in(text, self.words)
        try:
            found = clauses(text)
        except Unreadable:
            found = Clauses()
        printed = [text[slice(*span)] for span in found.conditions]
        only_conditions = all(_is_condition(chain, found) for chain in found.chains)
        if only_conditions and printed and len(text) <= _LONGEST_CONDITION and not found.remarks:
            printed = [text.rstrip(" ,.;\n")]  # whole, since `0 < a, b < 1` is one condition
        conditions = [fact for condition in printed for fact in _condition(condition, entry.block)]
        for chain in found.chains:
            own = Cue.CONCLUDES if chain.implied else Cue.RESTRICTS if chain.supposed else cue
            guards = tuple(
                c for c, span in zip(printed, found.conditions, strict=False) if span != chain.span
            )
            entry.chains.append(self._stated(entry, chain, cue if cue is Cue.DENIES else own, guards))
        if cue is not Cue.DENIES:
            entry.described += [
                replace(fact, cue=cue if only_conditions else Cue.NONE) for fact in conditions
            ]
        if cue is not Cue.DENIES and (tuples := _TUPLES.fullmatch(text)):
            names, values = (side.split(",") for side in tuples.groups())
            pairs = zip(names, values, strict=True) if len(names) == len(values) else ()
            entry.described += [
                Fact(Sort.EQUATION, (name.strip(), value.strip()), cue=cue, block=entry.block)
                for name, value in pairs
            ]
        if not only_conditions or len(found.conditions) > 1:
            entry.attached += conditions if not only_conditions else _beside(text, found, entry.block)
        if signature := _SIGNATURE.fullmatch(text):
            entry.described += [_kind(name, Kind.FUNCTION, entry.block) for name in subjects(signature[1])]
        for said in found.remarks:
            self._remark(entry, said)
        return entry

    def _remark(self, entry: Entry, text: str) -> None:
        sentence, formulas = words.remark(text)
        facts = [
            f for d in sentence.descriptions(formulas) for f in _described(d, formulas[d.block], entry.block)
        ]
        if phrases.QUALIFYING.search(sentence.text):
            related = [
                formula for formula in formulas if re.search(r"[=<>]|\\(?:[lg]eq?|in|neq?)\b", formula)
            ]
            facts += [fact for formula in related for fact in _condition(formula, entry.block)]
        entry.attached += facts
        entry.universal |= sentence.universal
        is_plain = sentence.universal and all(subjects(formula) for formula in formulas)
        if not facts and not is_plain and (phrases.QUALIFYING.search(text) or phrases.UNIT.match(text)):
            entry.remarks.append(text)

    def _stated(self, entry: Entry, chain: Chain, cue: Cue, guards: tuple[str, ...]) -> Stated:
        texts = [entry.text[slice(*span)] for span in chain.members]
        whole = survey(entry.text[slice(*chain.span)], entry.words)
        style = Style(whole.data, frozenset(self.called & set(whole.names)), entry.words, whole.usage)
        first = terms.parsed(texts[0], style).tree
        if first and (head := terms.as_call(first)).kind == "call" and _may_name(head, whole.usage[0]):
            self.called.add(head.text)
            style = style._replace(called=style.called | {head.text})
            entry.described.append(_kind(head.text, Kind.FUNCTION, entry.block))
        stated = Stated(chain, cue, texts, [terms.parsed(text, style).tree for text in texts])
        entry.described += _usage(
            stated, whole.usage[0] if _counts_with_t(entry.text) else frozenset(), entry.block
        )
        if cue is not Cue.DENIES and len(entry.text) <= _LONGEST_FACT:
            stated.equations = list(_equations(stated, guards, entry.block))
        return stated


def _give(stated: Stated, role: Fact, block: int, head: str) -> None:
    """A law that is supposed, as in "if its density is …", is thereby defined."""
    if head == UNNAMED and role.role in (*FUNCTIONS, *ORDERED):
        names = survey(stated.texts[1]).names
        letters = "puq" if role.role is Role.QUANTILE else "xtky" if role.role in FIXING else "tsrnkz"
        if not (argument := next((letter for letter in letters if letter in names), "")):
            return
        head = f"{UNNAMED}({argument})"
    stated.role = replace(role, parts=(head,), block=block)
    if (
        role.role in (*FIXING, *JOINT)
        and role.standing is not Standing.GUESSED
        and stated.cue is Cue.RESTRICTS
    ):
        stated.cue = Cue.SUPPOSES
        stated.equations = [replace(fact, cue=Cue.DEFINES) for fact in stated.equations]


def _declared(entry: Entry) -> list[str]:
    """The names of `ψ: A → B`, of "any function ψ", and of "ψ is a convex function"."""
    lead, rest = entry.sentence.around(entry.block)
    before = phrases.INDEFINITE.search(lead[-80:].rpartition("⟧")[2]) and lead.endswith("function ")
    after = (copula := phrases.COPULA.match(rest)) and phrases.INDEFINITE.match(rest, copula.end())
    name = re.match(r"\s*(\\?[A-Za-z]+)\s*(?:[(:]|\\colon|\\left|\Z)", entry.text)
    is_declared = _SIGNATURE.fullmatch(entry.text) or ((before or after) and "=" not in entry.text)
    return [name[1]] if name and is_declared else []


def _may_name(head: Node, numbers: frozenset[str]) -> bool:
    return " " not in head.text and head.text not in numbers and not terms.is_overloaded(head)


def _counts_with_t(text: str) -> bool:
    """Whether T is a number, and so no sign of transposition."""
    return bool(re.search(r"(?<![\^{a-zA-Z\\])T(?![a-zA-Z])|\\sum_\{[^{}]*\}\^\{?T|\^\{T\s*[-+]", text))


def _is_condition(chain: Chain, found: Clauses) -> bool:
    return any(lo <= chain.span[0] and chain.span[1] <= hi for lo, hi in found.conditions)


def _beside(text: str, found: Clauses, block: int) -> list[Fact]:
    """The conditions after a short inequality, which may be a claim itself."""
    return [fact for span in found.conditions[1:] for fact in _condition(text[slice(*span)], block)]


def _words(text: str) -> list[str]:
    """The runs of letters that head an equation, and whose letters it does not use apart."""
    plain = re.sub(r"\\[a-zA-Z]+", " ", text)
    return [
        word
        for word in _WORD.findall(text[:2000])
        if not set(word) & set(re.findall("[A-Z]", plain.replace(word, "")))
    ]


def words_in(text: str, known: frozenset[str]) -> frozenset[str]:
    """A formula that uses the letters of a word apart means their product."""
    runs = {run for run in re.findall(r"(?<![\\a-zA-Z])[a-zA-Z]{2,13}(?![a-zA-Z])", text) if run in known}
    return frozenset(run for run in runs if not set(run) <= set(text.replace(run, "")) or run[1].islower())


def subjects(text: str) -> list[str]:
    """The names of a list such as `a, b` or `X_1, \\dots, X_n`, or those before its first relation."""
    start = re.split(r"[=<>:]|\\(?:in|[lg]eq?|neq?|sim|overset|stackrel)(?![a-z])", text)[0].rstrip(" ,.;")
    if len(start) > 60:
        return []
    dotted = bool(re.search(r"dots|\.\.\.", start))
    items = [item for item in re.split(r",(?![^(]*\))", start) if not re.search(r"dots|\.\.\.", item)]
    trees = [terms.parsed(item, Style()).tree for item in items]
    heads = [terms.as_call(tree) for tree in trees if tree]
    if len(heads) < len(items) or not all(terms.is_symbol(head) or head.kind == "call" for head in heads):
        return []
    names = (
        terms.family(head) + "_i" if dotted else head.text for head in heads if not terms.is_overloaded(head)
    )
    return list(dict.fromkeys(names))


def _kind(name: str, kind: Kind, block: int, *size: str, standing: Standing = Standing.PRINTED) -> Fact:
    return Fact(Sort.KIND, (name, *size), kind, standing, block=block)


def _described(said: words.Description, formula: str, block: int) -> Iterator[Fact]:
    is_value = "(" in formula.partition("=")[0]  # "the vector f(x)" says nothing of f
    for name in subjects(formula):
        if said.condition and not is_value:
            yield Fact(Sort.CONDITION, (f"{name} {said.condition}",), block=block)
        elif said.kind is not Kind.NONE and not (
            is_value and said.kind in (Kind.VECTOR, Kind.MATRIX, Kind.SCALAR)
        ):
            yield _kind(name, said.kind, block, *(part.strip() for part in said.size))


def _condition(text: str, block: int) -> list[Fact]:
    if space := _SPACE.fullmatch(text):
        size = [part.strip() for part in space.groups()[1:] if part]
        shape = (Kind.MATRIX, size) if len(size) == 2 else (Kind.VECTOR, [*size, "1"])
        return [_kind(name, shape[0], block, *shape[1]) for name in subjects(space[1])]
    text = text.strip()
    inner = text[1:-1] if text[:1] + text[-1:] == "()" else text
    sides = inner.split("=")
    if len(sides) == 2 and not re.search(r"[<>,]|dots|\\(?:[lg]eq?|in)\b", inner):
        return [Fact(Sort.EQUATION, tuple(side.strip() for side in sides), cue=Cue.RESTRICTS, block=block)]
    return [Fact(Sort.CONDITION, (text,), block=block)]


def _usage(stated: Stated, numbers: frozenset[str], block: int) -> Iterator[Fact]:
    """What is transposed is an array, and what has a law is random."""
    for tree in filter(None, stated.trees):
        for part in map(terms.bare, terms.transposed(tree, numbers)):
            if terms.is_symbol(part):
                yield _kind(terms.unmarked(part.text), Kind.TRANSPOSED, block, standing=Standing.GUESSED)
    if "~" in stated.chain.relations:
        is_sample = bool(phrases.INDEPENDENCE[Kind.IDENTICAL].search(stated.chain.notes.get(0, "")))
        for name in subjects(stated.texts[0]):
            yield _kind(name, Kind.IDENTICAL if is_sample else Kind.RANDOM, block)


def _equations(stated: Stated, guards: tuple[str, ...], block: int) -> Iterator[Fact]:
    """For each run of equal members, one that starts with the first, and one for each other name."""
    chain = stated.chain

    def fact(sort: Sort, order: list[int]) -> Fact:
        cue = Cue.DEFINES if ":=" in chain.relations else stated.cue
        parts, spans = tuple(stated.texts[n] for n in order), tuple(chain.members[n] for n in order)
        return Fact(sort, parts, cue=cue, guards=guards, block=block, spans=spans)

    def is_equal(n: int) -> bool:
        is_value = chain.relations[n] == "~=" and terms.is_number(stated.trees[n + 1])
        return chain.relations[n] in ("=", ":=") or is_value

    for equal, run in groupby(range(len(chain.relations)), is_equal):
        links = list(run)
        members = [n for n in range(links[0], links[-1] + 2) if stated.trees[n]]
        if equal and len(members) > 1:
            heads = [n for n in members[1:] if terms.is_head(stated.trees[n])]
            for head in [*reversed(heads), members[0]]:
                yield fact(Sort.EQUATION, [head, *(n for n in members if n != head)])
        elif len(chain.relations) == 1 and chain.relations[0] in ORDERS[:4] and len(members) == 2:
            yield fact(Sort.INEQUALITY, members if "<" in chain.relations[0] else members[::-1])
