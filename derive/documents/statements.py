"""From blocks to statements: joins what runs on over several displays, and obeys the `derive:` comments."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches

from derive.documents.chains import Chain, chains
from derive.documents.outline import RELATIONS
from derive.documents.rows import NUMBER
from derive.documents.scanner import Scanned
from derive.documents.tables import unnamed
from derive.documents.tokens import Kind, Token, spelled

_NUMBER_AFTER = re.compile(
    rf"(?:[\s.,;]*{NUMBER}|[ \t]*\{{?#(eq-[\w-]+)\}}?|[ \t]*\(([A-Za-z][\w:-]+)\))[ \t.,]*(?:\n|\Z)"
)
_BOUND = re.compile(
    r"(?:[-\d.]+\s*(?:<|\\leq?)\s*)?\\?[A-Za-z]+\s*(?:[<>]|\\(?:[lg]eq?|in|neq?)\b)[^=]{1,15}"
)
_SHORT_PROSE = 120
_LABEL = re.compile(r"(?:\b(?:is|by|equals)\s|[A-Za-z*}]\s*(?::|([&|])))[\s*]*\Z")  # before a bare value
_EXPRESSION = re.compile(
    r"\A(?!.*\\(?:times|mathbb))(?=.*(?:[/^]|\\(?:[dt]?frac|sqrt|exp|log|ln|Gamma)))", re.DOTALL
)


@dataclass
class Statement:
    """A formula with its surroundings. One without tokens only carries prose, faults or conditions."""

    tokens: list[Token] = field(default_factory=list)
    chain: Chain | None = None
    inline: bool = False
    before: str = ""  # the prose since the previous statement
    assumed: list[str] = field(default_factory=list)  # from here on
    remarks: list[Token] = field(default_factory=list)  # the comments before it that are notes
    faults: list[Token] = field(default_factory=list)
    ignored: bool = False
    calls: list[Token] = field(default_factory=list)  # delimiters and row ends that a macro wrote
    text: str = ""
    column: str = ""

    @property
    def is_claim(self) -> bool:
        """An inline formula without a relation only names something."""
        return bool(self.chain and self.tokens and (self.chain.related or not self.inline))


def statements(blocks: Iterable[Scanned]) -> Iterator[Statement]:
    held: list[Statement] = []  # those of the latest block, which the next may go on with
    ignoring = False
    for block in blocks:
        _take_number(block, held)
        opening = Statement(before=block.prose, faults=block.faults)
        ignoring = _obey(block.directives, opening) or ignoring
        found = chains(block.rows, block.environment)
        calls = [
            token
            for token in (*block.delimiters, *(row.ending for row in block.rows))
            if token and token.depth
        ]
        if found and held and not ignoring and not opening.faults and _join(held[-1], found[0], block):
            held[-1].assumed += opening.assumed
            held[-1].remarks += opening.remarks
            held[-1].calls += calls
            opening, found = Statement(), found[1:]
            if not found:
                continue
        yield from map(_finished, held)
        held = [Statement(chain=chain, inline=block.inline, ignored=ignoring, calls=calls) for chain in found]
        if not held:
            yield opening
            continue
        first = held[0]
        first.before, first.column = opening.before, block.column
        first.assumed, first.remarks, first.faults = opening.assumed, opening.remarks, opening.faults
        if (
            ignoring
            and block.inline
            and (not found[0].related or _BOUND.fullmatch(spelled(found[0].rows[0].tokens)))
        ):
            first.ignored = False  # as in "for $x > 0$", on the way to the formula that is meant
        else:
            ignoring = False
    yield from map(_finished, held)


def _take_number(block: Scanned, held: list[Statement]) -> None:
    """A converter puts an equation's number on the line after it, and Quarto and MyST its label."""
    if held and not held[-1].inline and (match := _NUMBER_AFTER.match(block.prose)):
        block.prose = block.prose[match.end() :]
        for chain in (statement.chain for statement in held if statement.chain):
            chain.rows[-1].number = chain.rows[-1].number or match[1] or ""
            chain.rows[-1].label = chain.rows[-1].label or match[2] or match[3] or ""


def _obey(directives: list[Token], statement: Statement) -> bool:
    """Note the conditions, and tell whether the next formula is to be ignored."""
    ignore = False
    for token in directives:
        word, rest = re.findall(r"(?s)([A-Za-z]*)[\s:]*(.*)", token.text)[0]
        condition = rest.replace("$", "").strip()
        if word == "ignore":
            ignore = True
        elif word == "assume" and condition:
            statement.assumed.append(condition)
        elif re.match(r"\S{1,40}(?<!:) is the \w", token.text):  # f is the density of X
            statement.assumed.append(token.text.replace("$", "").strip())
        elif get_close_matches(word.lower(), ["assume", "ignore"]):
            statement.faults.append(token.fault("write `derive: assume CONDITION` or `derive: ignore`"))
        else:
            statement.remarks.append(token)
    return ignore


def _join(statement: Statement, new: Chain, block: Scanned) -> bool:
    """Add the first rows of a block to the statement before it, if they go on with it."""
    chain = statement.chain
    if (
        not chain
        or "# " in block.prose
        or "**" in block.prose
        or chain.rows[0].tokens[0].file is not new.rows[0].tokens[0].file
    ):
        return False
    if block.prose.strip():
        if block.inline or statement.inline or new.first.first not in RELATIONS:
            return False
        if len(block.prose) > _SHORT_PROSE:
            return False
        new.doubt = "the words between the two displays may change what the second one continues"
    apart = (block.inline or statement.inline) and "\n\n" in block.prose and new.first.first not in RELATIONS
    if apart or not chain.runs_into(new.first):
        return False
    chain.extend(new)
    statement.inline = statement.inline and block.inline
    return True


def _finished(statement: Statement) -> Statement:
    assert statement.chain
    tokens: list[Token] = []
    for row in statement.chain.rows:
        last = row.tokens[-1]
        ending = row.ending or Token(r" \\ ", last.end, last.end, last.file, depth=1)
        tokens += [*row.tokens, ending]
        statement.ignored |= row.ignored
    statement.tokens = _trimmed(tokens[:-1])
    is_bare = statement.inline and statement.tokens and not statement.chain.related
    label = _LABEL.search(statement.before[-12:]) if is_bare else None
    if label and (label[1] or _EXPRESSION.search(spelled(statement.tokens))):
        statement.tokens, statement.chain.related = unnamed(statement.tokens), True
    statement.text = spelled(statement.tokens)
    return statement


def _trimmed(tokens: list[Token]) -> list[Token]:
    """Without the blanks and marks at either end. A call's empty token stays if the call wrote something."""
    seen = [at for at, t in enumerate(tokens) if not (t.blank or t.text == "&") or t.kind is Kind.FAULT]
    if not seen:
        return []
    stop = seen[-1] + 1
    while stop < len(tokens) and not tokens[stop].text:
        stop += 1
    return tokens[seen[0] : stop]
