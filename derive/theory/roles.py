"""What a formula's head is to a law: from a comment, from the words before it, or from its notation."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from derive.documents.blocks import UNNAMED
from derive.latex import Node
from derive.theory import phrases, terms
from derive.theory.facts import (
    BELIEFS,
    FIXING,
    FUNCTIONS,
    JOINT,
    OF_A_COPULA,
    ORDERED,
    OTHER,
    POSTERIOR,
    PREDICTIVE,
    SAMPLED,
    Cue,
    Fact,
    Role,
    Sense,
    Sort,
    Standing,
)
from derive.theory.words import Sentence

_POINT = r"[xt](_0|[_^]\*)"
# For each role, the heads that suggest it by themselves, and those that words may pick it for.
_NOTATION = {
    Role.DENSITY: (r"f_.+", r"[fgp]|\\pi|\\xi|\\text\{pdf\}"),
    Role.MASS: ("", r"[fpP]"),
    Role.CDF: (r"F(_.+)?|\\text\{cdf\}", "G"),
    Role.SURVIVAL: (r"(S|R|\\bar\{F\})(_.+)?", r"\\bar\{G\}|s"),
    Role.HAZARD: (r"h(_.+)?", r"r|z|\\lambda"),
    Role.REVERSED_HAZARD: ("", r"r|\\tau"),
    Role.CUMULATIVE_HAZARD: ("", r"H|\\Lambda"),
    Role.RESIDUAL_LIFE: ("", r"m|e|\\mu"),
    Role.MGF: (r"M_[A-Z]", "M|m"),
    Role.CHARACTERISTIC: (r"\\(var)?phi_[A-Z]", r"\\(var)?phi"),
    Role.PGF: ("", "G|P"),
    Role.INFORMATION: ("", r"I|\\mathcal\{I\}"),
    Role.QUANTILE: (r"[xt]_[pqu]|Q(_[A-Z])?|F(_[A-Z])?\^\{-1\}", r"[xtq]|\\xi"),
    Role.MOMENT: (r"\\mu_.+'", r"m|\\mu"),
    Role.CENTRAL_MOMENT: ("", r"\\mu"),
    Role.MEAN: (r"\\text\{(?i:mean|MTTF)\}|Mean|MTTF", r"\\mu"),
    Role.VARIANCE: (r"\\text\{(?i:variance)\}|Variance", r"\\sigma\^2|\\mu_2"),
    Role.VARIATION: (r"\\text\{CV\}", r"CV|\\gamma"),
    Role.DEVIATION: ("", r"\\sigma"),
    Role.MEDIAN: (r"([xt]_\{)?\\text\{(?i:med(ian)?)\}+|Median|[xt]_\{0\.5\}", "M|m"),
    Role.MODE: (r"([xt]_\{)?\\text\{(?i:mode)\}+|Mode", f"M|{_POINT}"),
    Role.TURNING_POINT: ("", _POINT),
    Role.SKEWNESS: (r"\\text\{(?i:skew(ness)?)\}", r"\\gamma_1"),
    Role.KURTOSIS: (r"\\text\{(?i:kurt(osis)?)\}", r"\\gamma_2|\\beta_2"),
    Role.ENTROPY: ("", "H|h"),
    Role.JOINT_DENSITY: ("", "[fghp]"),
    Role.JOINT_CDF: ("", "[FGH]"),
    Role.JOINT_SURVIVAL: ("", r"S|R|\\bar\{[FGH]\}"),
    Role.CORRELATION: ("", r"\\rho|r"),
    Role.COPULA: ("", "C"),
    Role.COPULA_DENSITY: ("c(_.+)?", ""),
    Role.SPEARMAN: (r"\\rho_[Ss]", r"\\rho"),
    Role.KENDALL: (r"\\tau_K", r"\\tau"),
    Role.DIVERGENCE: (r"D_\{(\\text\{)?KL\}+|\\text\{KL\}", "D|K|I"),
    Role.MULTICOMPONENT: ("", "R"),
    Role.INFORMATION_MATRIX: ("", r"[IJ]|\\math(cal|bf)\{[IJ]\}"),
    Role.DELTA_VARIANCE: ("", r"\\sigma(_.+)?\^2|[BV]|\\text\{A?[Vv]ar\}"),
    Role.LIKELIHOOD: ("", r"L|\\mathcal\{L\}"),
    Role.LOG_LIKELIHOOD: ("", r"\\ell|l|\\log"),
    Role.ESTIMATOR: ("", r"\\hat\{.+"),
    Role.MOMENT_ESTIMATOR: ("", r"\\(hat|tilde)\{.+"),
}
# Under a heading that names a law, these need no words.
_IN_A_CATALOGUE = {
    Role.DENSITY: "f",
    Role.MASS: "p",
    Role.CDF: "F",
    Role.QUANTILE: "G",
    Role.MEAN: r"\mu",
    Role.CENTRAL_MOMENT: r"\mu_2",
    Role.SKEWNESS: r"\gamma_1",
    Role.KURTOSIS: r"\gamma_2",
    Role.MODE: "m_d",
    Role.MEDIAN: "m_n",
    Role.MGF: "M",
}
_DENSITIES = re.compile(r"[fghpq]|\\(pi|xi|phi|varphi|text)")  # other letters are densities of matter
_VARIABLE = re.compile(r"[A-Z]")
_RANK = re.compile(r"(?:([A-Z])_\{?)?(?:\(?(\w+):(\w+)\)?|\((\w+)\))\}?")
_EXTREME = re.compile(r"(?:([A-Z])_\{)?\\(?:text\{)?(?:(min|ser(?:ies)?)|max|par(?:allel)?)\}*")
_PAIRS = [("x", "y"), ("x_1", "x_2"), ("t_1", "t_2"), ("y_1", "y_2")]
_OF_TWO = dict(zip((Role.DENSITY, Role.CDF, Role.SURVIVAL), JOINT, strict=True))
_LIKELIHOODS = ("L", r"\mathcal{L}", r"\ell", "l", r"\Lambda")
_SYSTEM = re.compile(r"R_\{(\w+),(\w+)\}")
_FORMULA = re.compile(r"[⟦⟪](\d+)[⟧⟫]")


class Mention(NamedTuple):
    role: Role
    start: int
    end: int


def mentions(text: str) -> list[Mention]:
    found = [Mention(role, *m.span()) for role, words in phrases.ROLES.items() for m in words.finditer(text)]
    longest = (m for m in found if not any(o != m and o.start <= m.start and m.end <= o.end for o in found))
    return sorted(longest, key=lambda mention: mention.start)


def subscript(name: str) -> str:
    """The `k:n` of `f_{k:n}`."""
    found = re.fullmatch(r"[^_]+_(?:\{(.*)\}|(\\?\w+))'*", name)
    return found[1] or found[2] if found else ""


def rank(subject: str) -> tuple[str, str, str] | None:
    """The variable, the rank and the sample's size of an order statistic such as `X_{k:n}` or `(k)`."""
    if extreme := _EXTREME.fullmatch(subject):
        return extreme[1] or "", "1" if extreme[2] else "n", "n"
    found = _RANK.fullmatch(subject)
    return (found[1] or "", found[2] or found[4], found[3] or "n") if found else None


def is_variable(text: str) -> bool:
    return bool(_VARIABLE.fullmatch(text))


def name_of(head: Node) -> str:
    """A head without its arguments."""
    if root := terms.squared(head):
        return root.text + "^2"
    return head.text.partition(" ")[0]


def pair_of(head: Node) -> str:
    """The `X,Y` of `f(x, y)`."""
    names = tuple(child.text for child in head.children[:2]) if head.kind == "call" else ()
    return ",".join(names).upper() if names in _PAIRS and " " not in head.text else ""


def system_of(head: Node) -> tuple[str, ...]:
    """The s and the k of `R_{s,k}`."""
    found = _SYSTEM.fullmatch(head.text)
    return found.groups() if found else ()


def of_event(head: Node, event: Node) -> Fact | None:
    """The role that a chance gives its name, as in `G(x) = P(X ≤ x)`."""
    relations = event.children if terms.is_probability(event) and head.kind == "call" else ()
    if not 0 < len(relations) < 3 or {r.kind for r in relations} != {"relation"}:
        return None
    variables, bounds = zip(*((r.children[0].text, r.children[1]) for r in relations), strict=True)
    is_plain = all(map(is_variable, variables)) and all(bound.kind == "name" for bound in bounds)
    signs = "".join({r.text[0] for r in relations})
    role = {"<": Role.CDF, ">": Role.SURVIVAL, "=": Role.MASS}.get(signs)
    if not role or not is_plain or [b.text for b in bounds] != [c.text for c in head.children[: len(bounds)]]:
        return None
    if len(relations) == 1:
        return Fact(Sort.ROLE, (), role=role, subject=variables[0])
    return Fact(Sort.ROLE, (), role=_OF_TWO[role], subject=",".join(variables)) if role in _OF_TWO else None


def likelihood_name(node: Node) -> tuple[str, bool]:
    """The name, if it is one that likelihoods have, and whether the node is that of a logarithm."""
    if is_logarithm := (node.kind, node.text) == ("apply", r"\log"):
        node = terms.bare(node.children[0])
    name = name_of(node) if terms.is_head(node) and name_of(node) in _LIKELIHOODS else ""
    return name, bool(name) and (is_logarithm or name in (r"\ell", "l"))


def estimated(name: str) -> str:
    """What an estimate is of: the `R_1` of `\\hat{R}_1`, and the `θ` of `\\hat{θ}_{ML}`."""
    return re.sub(
        r"[_^]\{(\\text\{)?[A-Za-z]{2,}\}+$", "", re.sub(r"\\(?:hat|tilde)\{([^{}]+)\}", r"\1", name)
    )


def hatted(name: str) -> str:
    stem, mark, rest = name.partition("_")
    return rf"\hat{{{stem}}}{mark}{rest}"


def _fits(role: Role, head: Node) -> bool:
    """Whether a head has the form of such a quantity."""
    if head.text == UNNAMED:
        return role not in SAMPLED
    if role in JOINT:
        return bool(pair_of(head))
    if pair_of(head) and role in FUNCTIONS and role not in _OF_TWO:
        return False
    if role is Role.MULTICOMPONENT:
        return bool(system_of(head))
    if role is Role.DELTA_VARIANCE:
        return terms.is_head(head) and not head.text.startswith(r"\hat") and terms.moment(head) != "E"
    if role in (Role.DIVERGENCE, Role.INFORMATION_MATRIX):
        return terms.is_head(head) and not terms.moment(head) and "^" not in head.text
    is_call = terms.is_call(head)
    is_of_variable = (
        head.kind == "call" and head.children[0].kind == "name" and is_variable(head.children[0].text)
    )
    if head.kind == "apply" and head.text == r"\log":
        return role is Role.LOG_LIKELIHOOD and terms.is_head(head.children[0])
    if terms.moment(head) or not (is_call or terms.is_head(head)) or head.kind == "derived":
        return False
    if terms.is_probability(head) and any(child.kind in ("relation", "and") for child in head.children):
        return role is Role.MASS and head.children[0].text == "=" and len(head.children) == 1
    if role in (Role.COPULA, Role.COPULA_DENSITY):
        return head.kind == "call" and [child.text for child in head.children[:2]] in (
            ["u", "v"],
            ["u_1", "u_2"],
        )
    if role in FUNCTIONS:
        return (
            is_call and not is_of_variable and not (role is Role.DENSITY and not _DENSITIES.match(head.text))
        )
    if role in ORDERED:
        return (is_call and not is_of_variable) or (terms.is_symbol(head) and bool(subscript(head.text)))
    if role is Role.MOMENT_ESTIMATOR:
        return terms.is_symbol(head) and _is_written_as(role, head)
    if role in SAMPLED:
        return head.text.startswith(r"\hat") == (role is Role.ESTIMATOR) and not terms.squared(head)
    is_estimate = name_of(head).startswith((r"\hat", r"\bar", r"\tilde")) and role is not Role.MEAN
    is_square = bool(terms.squared(head))
    return (is_of_variable or not is_call) and not is_estimate and (role is Role.VARIANCE or not is_square)


def _is_written_as(role: Role, head: Node, alone: bool = False) -> bool:
    own, picked = _NOTATION.get(role, ("", ""))
    name = name_of(head)
    return bool(re.fullmatch(own, name)) or (
        not alone and any(re.fullmatch(picked, n) for n in (name, terms.family_of(name)))
    )


class Roles:
    """Is given the heads in order, and remembers what each name was said to be."""

    def __init__(self, formulas: list[str]) -> None:
        self.formulas = formulas
        self.declared: dict[str, Fact] = {}
        self.said: dict[str, Fact] = {}
        self.heading = ""  # until a display has taken it
        self.estimating = self.is_entry = self.cataloguing = False

    def declare(self, name: str, words: str) -> Fact | None:
        """From a comment such as `f is the density of X`."""
        head = terms.parsed(name, terms.Style()).tree
        if not head or not (found := mentions(words)):
            return None
        owner = re.search(r"\bof (\S+)$", words)
        fact = Fact(Sort.ROLE, (name,), standing=Standing.DECLARED, role=found[0].role)
        self.declared[name_of(terms.as_call(head))] = fact = replace(fact, subject=owner[1] if owner else "")
        return fact

    def hear(self, sentence: Sentence) -> None:
        """Note the names that follow their role, as in "the median M"."""
        if sentence.opens_section:
            self.heading, self.estimating = sentence.text, False
            self.is_entry, self.cataloguing = bool(phrases.ENTRY.search(sentence.text)), False
        for mention in mentions(sentence.text) if sentence.places or sentence.opens_section else ():
            self.estimating |= mention.role in SAMPLED
            named = re.match(r" ⟦(\d+)⟧", sentence.text[mention.end :])
            tree = terms.parsed(self.formulas[int(named[1])], terms.Style()).tree if named else None
            is_object = phrases.OBJECT.search(sentence.text[: mention.start][-30:])
            if tree and not is_object and _fits(mention.role, head := terms.as_call(tree)):
                self._remember(head, self._fact(mention, sentence.text))

    def of(self, head: Node, sentence: Sentence, block: int, is_first: bool) -> Fact | None:
        """`is_first` tells whether it is the first statement of its block."""
        name = name_of(head)
        if (declared := self.declared.get(name)) and (declared.role not in FUNCTIONS or terms.is_call(head)):
            return declared
        fact = self._from_words(head, sentence, block, is_first)
        self._remember(head, fact)
        fact = fact or self._from_catalogue(head, sentence, block)
        if not fact and (earlier := self.said.get(name)) and _fits(earlier.role, head):
            fact = replace(earlier, standing=Standing.GUESSED, cue=Cue.DEFINES)
        fact = fact or next(self._from_notation(head, sentence), None)
        is_estimate = name.startswith((r"\hat", r"\bar", r"\tilde")) and not terms.is_call(head)
        if not fact or (fact.role is Role.MEAN and is_estimate and fact.subject != POSTERIOR):
            return None
        if fact.role in _OF_TWO and pair_of(head) and fact.subject not in BELIEFS:
            fact = replace(fact, role=_OF_TWO[fact.role])
        subject = _subject(head, fact)
        extremes = [
            rank for rank, words in phrases.EXTREMES.items() if words.search(sentence.around(block)[0])
        ]
        if not subject and fact.role in FIXING and fact.standing is not Standing.GUESSED:
            inline = {self.formulas[n].strip() for n in sentence.places if n < block}
            subject = (
                "".join(named)
                if len(named := set(filter(is_variable, inline)) - {"X"}) == 1 and "X" not in inline
                else ""
            )
        words = f"{sentence.before} {sentence.around(block)[0]} {name}"
        sense = next((s for said, s in phrases.SENSES.get(fact.role, ()) if said.search(words)), Sense.NONE)
        subject = extremes[0] if subject == OTHER and len(extremes) == 1 else subject
        return replace(fact, subject=subject, sense=sense)

    def _remember(self, head: Node, fact: Fact | None) -> None:
        if fact and head.text != UNNAMED:
            self.said[name_of(head)] = fact

    def _from_catalogue(self, head: Node, sentence: Sentence, block: int) -> Fact | None:
        """An entry begins with a density that no words introduce."""
        role = next((role for role, name in _IN_A_CATALOGUE.items() if name == name_of(head)), None)
        is_bare = sentence.text[sentence.places[block][0]] == "⟪" and not mentions(sentence.around(block)[0])
        if not (role and self.is_entry and is_bare and _fits(role, head)) or name_of(head) in self.said:
            return None
        self.cataloguing |= role in (Role.DENSITY, Role.MASS)
        return Fact(Sort.ROLE, (), role=role) if self.cataloguing else None

    def _from_words(self, head: Node, sentence: Sentence, block: int, is_first: bool) -> Fact | None:
        is_display = sentence.text[sentence.places[block][0]] == "⟪"
        lead = f"{sentence.before} {sentence.around(block)[0]}"
        found = mentions(lead)
        if is_display and not found:
            lead, self.heading = self.heading, ""
            found = [m for m in mentions(lead) if m.role in FUNCTIONS or _is_written_as(m.role, head)]
        fitting = [m for m in found if _fits(m.role, head)]
        taken = (m.end() for m in _FORMULA.finditer(lead) if m[0][0] == "⟪" or self._is_claim(int(m[1])))
        start = max(taken, default=0)
        free = [m for m in found if m.start >= start and not phrases.OBJECT.search(lead[: m.start][-30:])]
        chosen = [m for m in fitting if _is_written_as(m.role, head) and (is_display or m.start >= start)]
        chosen.sort(key=lambda m: (m in free, _is_written_as(m.role, head, alone=True)))
        if not chosen and is_first and len({m.role for m in free}) == 1 and free[-1] in fitting:
            is_anothers = any(_is_written_as(r, head, alone=True) and _fits(r, head) for r in _NOTATION)
            rest = lead[free[-1].end :]
            is_linked = phrases.LINKING.search(rest) and not phrases.ANOTHER_CLAUSE.search(rest)
            chosen = free[-1:] if is_linked and not is_anothers else []
        if is_display and (listed := self._listed(head, lead, found)):
            chosen = [listed]
        if not chosen or not (is_display or phrases.LINKING.search(lead[chosen[-1].end :])):
            return None
        return self._fact(chosen[-1], lead)

    def _listed(self, head: Node, lead: str, found: list[Mention]) -> Mention | None:
        """As in "its hazard and its reversed hazard are … and …": the first role that no name has taken."""
        first = next((m.start() for m in _FORMULA.finditer(lead) if m[0][0] == "⟪"), None)
        listed = [m for m in found if first is not None and m.start < first and _fits(m.role, head)]
        taken = {fact.role for name, fact in self.said.items() if name != name_of(head)}
        left = [m for m in listed if m.role not in taken]
        is_last = len(listed) > 1 and left == listed[-1:] and "and" in lead[listed[0].end : listed[-1].start]
        return left[0] if is_last and not mentions(lead[first:]) else None

    def _is_claim(self, block: int) -> bool:
        return bool(re.search(r"\)\s*=", self.formulas[block])) or self.formulas[block].startswith(UNNAMED)

    def _fact(self, mention: Mention, text: str) -> Fact | None:
        before, subject = text[max(mention.start - 40, 0) : mention.start], ""
        if phrases.UNRELATED.search(before):
            return None
        words = before[-12:] + text[mention.start : mention.end]
        if "Bayes" in words and mention.role is Role.MEAN:
            return (
                Fact(Sort.ROLE, (), role=mention.role, subject=POSTERIOR)
                if phrases.SQUARED_LOSS.search(text)
                else None
            )
        if re.search(r"(?i)\bpredictive\b", words):
            return Fact(Sort.ROLE, (), role=mention.role, subject=PREDICTIVE)
        if belief := re.search(r"(?i)\b(prior|posterior)\b", words):
            return Fact(Sort.ROLE, (), role=mention.role, subject=f"the {belief[1].lower()}")
        if owner := phrases.OWNER.match(text, mention.end):
            said = self.formulas[int(owner[1])].strip() if owner[1] else ""
            words = re.split(r"\b(?:is|are|can|with)\b", owner[2] or "")[0]
            is_the_law = phrases.THE_LAW.search(words) and not phrases.DERIVED.search(words)
            is_condition = said and re.search(r"[<>=]|\\(in|[lg]eq?)\b", said)
            subject = said if is_variable(said) or rank(said) else "" if is_the_law or is_condition else OTHER
        return Fact(
            Sort.ROLE, (), role=mention.role, subject=OTHER if phrases.ANOTHERS.search(before) else subject
        )

    def _from_notation(self, head: Node, sentence: Sentence) -> Iterator[Fact]:
        is_estimate = self.estimating and not phrases.OTHER_ESTIMATES.search(sentence.text)
        if self.estimating and likelihood_name(head)[1]:
            yield Fact(Sort.ROLE, (), standing=Standing.GUESSED, cue=Cue.DEFINES, role=Role.LOG_LIKELIHOOD)
        for role in _NOTATION:
            is_written = _is_written_as(role, head, alone=not (is_estimate and role is Role.ESTIMATOR))
            if is_written and _fits(role, head):
                yield Fact(Sort.ROLE, (), standing=Standing.GUESSED, role=role)


def _subject(head: Node, fact: Fact) -> str:
    """Notation tells whose quantity it is more surely than words do."""
    if fact.role in JOINT:
        return pair_of(head)
    if fact.role is Role.DELTA_VARIANCE:  # of what is estimated
        inside = head.children[0].text if head.kind == "call" else subscript(name_of(head).removesuffix("^2"))
        return estimated(inside) or "R"
    if fact.role in (
        Role.COPULA,
        *OF_A_COPULA,
        Role.COVARIANCE,
        Role.CORRELATION,
        Role.DIVERGENCE,
        Role.MULTICOMPONENT,
    ):
        return ""
    label = subscript(head.text) if fact.role in (*FUNCTIONS, Role.QUANTILE) and head.kind == "call" else ""
    inner = head.children[0] if head.kind == "call" else None
    inner = inner.children[0] if inner and inner.kind == "relation" else inner
    if fact.subject in BELIEFS:
        return fact.subject
    if is_variable(label) or rank(label):
        return label
    if inner and inner.kind == "name" and is_variable(inner.text) and fact.role not in SAMPLED:
        return inner.text
    if fact.role in FIXING and not fact.subject and not label and inner and inner.text in ("y", "z", "w"):
        return inner.text.upper()
    is_joint = fact.role in FUNCTIONS and any(c.text in ("y", "x_2", "t_2") for c in head.children[1:2])
    is_labelled = label and not rank(fact.subject) and fact.standing is Standing.GUESSED
    return OTHER if is_labelled or is_joint else fact.subject
