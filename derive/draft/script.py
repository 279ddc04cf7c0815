"""The script itself: the laws and the claims that a check has inferred, and then what is left to be done."""

from itertools import groupby

import sympy as sp

from derive.documents.document import Document
from derive.documents.locators import located, paper_id
from derive.draft.quantity import Derived, Quantity, variable
from derive.draft.source import call, comment, imports, literal, source
from derive.latex import Notation, Unreadable, read
from derive.ledger.records import Audit
from derive.models import Law
from derive.script.quotations import Quotation, Quotations
from derive.theory import terms
from derive.witnesses.domain import variables

_ABOUT = '"""An audit. `derive audit FILE` judges it, and `derive build FILE` also writes its functions."""'
_TO_DO = [
    "# To be done. No claim covers these displays, and the audit lists them until one does. Say what each",
    "# should equal, or else that it is `paper.stated`.",
]
_OF_A_LAW = {"pdf": "density", "cdf": "distribution_function"}


def draft(document: Document, audit: Audit, file: str, project: str | None = None) -> tuple[str, int, int]:
    """The script, how many claims it has, and how many displays it leaves. The paths are from its folder."""
    script, printed = _Script(), Quotations(document)
    corrections = {
        (f.source, f.start, f.printed): (f.evidence.get("expanded") or vars(f))["correction"]
        for f in audit.findings
    }
    passages = dict(located(document))
    for result in audit.results:
        passage = passages[result.locator.partition(", formula")[0]]
        start = passage.file.position(passage.span[0])
        corrected = corrections.get((passage.file.name, start if start[1] else None, passage.printed))
        quotation = printed[result.locator] if result.locator not in script.covered else None
        script.add(Quantity.of(result), quotation and Quotation(corrected or quotation.text, quotation.chain))
    covered = {locator.partition(", formula")[0] for locator in script.covered}
    left = {
        key: passage.text for key, passage in passages.items() if not passage.inline and key not in covered
    }
    lines = [
        f"paper = Paper({literal(paper_id(document.name))}, {literal(document.title)})",
        *call("printed = paper.document", map(literal, [file, *filter(None, [project])])),
        *script.lines,
        *(["", *_TO_DO] if left else []),
    ]
    for locator, text in left.items():
        lines += [
            "",
            comment(text),
            comment(f"paper.identity({literal(locator)}, printed[{literal(locator)}], ...)"),
        ]
    code = "\n".join(lines)
    return "\n".join([_ABOUT, "", *imports(code), "", code, ""]), len(script.covered), len(left)


class _Script:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.covered: list[str] = []
        self._laws: dict[str, Law] = {}
        self._declared: dict[sp.Basic, tuple[str, sp.Set | None]] = {}  # each with its LaTeX
        self._meanings: dict[str, Derived] = {}  # of the names on the left of earlier formulas
        self._defined: dict[str, Derived] = {}

    def add(self, quantity: Quantity, quotation: Quotation | None) -> None:
        """The quotation has the corrected text. A quantity without one is a second result of its formula."""
        if quotation and self._needed(quotation.last, quantity) is None:
            return
        result, where = quantity.result, _where(quantity)
        derived, claim, opening = quantity.derived(self._laws), "identity", list[str]()
        if not derived and (fixed := quantity.law()):
            name = f"law_{len(self._laws) + 1}".removesuffix("_1")
            self._laws[name], opening = fixed[2], call(f"{name} = {fixed[0]}", fixed[1])
            derived = f"{name}.{quantity.role}({quantity.point})", quantity.value
            is_plain = not any(condition.has(quantity.point) for condition in quantity.domain.conditions)
            claim = _OF_A_LAW.get(quantity.role, claim) if is_plain else claim
        elif not derived and quantity.definition != quantity.value:
            derived = source(quantity.definition), quantity.definition
        if not derived:
            return
        if quotation:
            self.lines += ["", comment(f"{result.locator}: {result.about}")]
        self._declare(quantity)
        self._bind(derived[1] if opening or derived[0] == source(derived[1]) else sp.S.One)
        self.lines += opening
        name = variable(result.name.partition(".")[2])
        name += "_value" * (sp.Symbol(name) in self._declared)
        self.lines.append(f"{name} = {derived[0]}")
        if quotation:
            key = literal(result.locator)
            quoted = self._quoted(quotation, quantity, claim == "identity")
            point = [str(quantity.point)] * (claim != "identity")
            self.lines += call(f"paper.{claim}", [key, quoted, *point, name, *where])
            self.covered.append(result.locator)
            self._remember(quotation, quantity, name)
        arguments = ", ".join(f'"{key}": {x}' for key, x in quantity.arguments.items())
        given = [
            literal(result.name),
            literal(result.locator),
            name,
            f"{{{arguments}}}",
            literal(result.about),
        ]
        self.lines += call("paper.result", [*given, *where, *["probability=True"] * result.probability])

    def _declare(self, quantity: Quantity) -> None:
        wanted = {x: (letter, quantity.domain.set_of(x)) for x, letter in quantity.letters.items()}
        new = [x for x in wanted if self._declared.get(x) != wanted[x]]
        for values, group in groupby(
            (x for x in new if x not in quantity.domain.sizes), lambda x: wanted[x][1]
        ):
            symbols = list(group)
            is_one = len(symbols) == 1 or any(" " in wanted[x][0] for x in symbols)
            for names in [[x] for x in symbols] if is_one else [symbols]:
                letters = literal(" ".join(wanted[x][0] for x in names))
                method = "symbol" if len(names) == 1 else "symbols"
                self.lines.append(
                    f"{', '.join(map(str, names))} = paper.{method}({letters}, {source(values)})"
                )
        for x in (x for x in new if x in quantity.domain.sizes):
            given = literal(wanted[x][0]), str(quantity.domain.sizes[x]), source(wanted[x][1])
            self.lines += call(f"{x} = paper.sample", given)
        self._declared |= wanted

    def _notation(self, quantity: Quantity, meanings: dict[str, Derived]) -> Notation:
        letters = {x: letter for x, (letter, _) in self._declared.items() if letter} | quantity.letters
        values = {letter: x for x, letter in letters.items() if not isinstance(x, sp.IndexedBase)}
        values |= {name: value for name, (_, value) in meanings.items() if not isinstance(value, sp.Lambda)}
        functions = {name: value for name, (_, value) in meanings.items() if isinstance(value, sp.Lambda)}
        data = frozenset(letter for x, letter in letters.items() if isinstance(x, sp.IndexedBase))
        return Notation(values, functions, data=data, closed=True)

    def _needed(self, quotation: Quotation, quantity: Quantity) -> dict[str, Derived] | None:
        """The names to define, so that each member has the quantity's value. None if none will do."""
        spans = quotation.values(self._notation(quantity, self._defined))
        meanings = self._meanings | _means(quantity)
        try:
            members = read(
                quotation.text[spans[0][0] : spans[-1][1]], self._notation(quantity, meanings)
            ).members
        except Unreadable:
            return None
        samples = {sp.IndexedBase(quantity.letters[x]): x for x in quantity.domain.sizes}
        for member in members:
            value = None if member.error else member.expression.xreplace(samples)
            if (
                value is None
                or not variables([value]) <= set(quantity.domain.sets)
                or not quantity.equals(value)
            ):
                return None
        used = {node.text for member in members if member.tree for node in member.tree.walk()}
        return {name: meaning for name, meaning in meanings.items() if name in used}

    def _quoted(self, quotation: Quotation, quantity: Quantity, is_chain: bool) -> str:
        """All of its members, if the script can give them a meaning. Otherwise only the last."""
        whole = self._needed(quotation, quantity) if is_chain else None
        for name, meaning in (
            self._needed(quotation.last, quantity) or {} if whole is None else whole
        ).items():
            if self._defined.get(name) != meaning:
                self._bind(meaning[1] if meaning[0] == source(meaning[1]) else sp.S.One)
                self.lines += call("paper.define", [literal(name), meaning[0]])
                self._defined[name] = meaning
        return f"printed[{literal(quantity.result.locator)}]" + ".last" * (is_chain and whole is None)

    def _bind(self, expression: sp.Expr) -> None:
        """Give a variable to each symbol that is only summed or integrated over."""
        labels = {x.label for x in self._declared if isinstance(x, sp.IndexedBase)}
        for x in sp.ordered(expression.atoms(sp.Symbol) - set(self._declared) - labels):
            self._declared[x] = "", None
            self.lines.append(f'{x} = Symbol("{x}")')

    def _remember(self, quotation: Quotation, quantity: Quantity, name: str) -> None:
        """What the name on the left now means."""
        tree = terms.parsed(quotation.text[slice(*quotation.members()[0][0])], terms.Style()).tree
        head = terms.as_call(tree) if tree else None
        symbols = {letter: x for x, letter in quantity.letters.items()}
        if head and head.kind == "name":
            self._meanings[head.text] = name, quantity.value
        elif head and head.kind == "call" and all(terms.bare(c).text in symbols for c in head.children):
            given = tuple(symbols[terms.bare(child).text] for child in head.children)
            code = f"Lambda({given if len(given) > 1 else given[0]}, {name})"
            self._meanings[head.text] = code, sp.Lambda(given, quantity.value)


def _means(quantity: Quantity) -> dict[str, Derived]:
    """A bar is the mean of a sample."""
    j = sp.Symbol("j")
    means = {
        rf"\bar{{{quantity.letters[x]}}}": sp.Sum(x[j], (j, 1, n)) / n
        for x, n in quantity.domain.sizes.items()
    }
    return {name: (source(mean), mean) for name, mean in means.items()}


def _where(quantity: Quantity) -> list[str]:
    conditions = ", ".join(map(source, quantity.domain.conditions))
    return [f"where=[{conditions}]"] * bool(conditions)
