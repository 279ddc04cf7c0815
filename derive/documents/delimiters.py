"""Where mathematics begins and ends."""

import re
from typing import NamedTuple

from derive.documents.macros import Expander
from derive.documents.outline import WORDS
from derive.documents.rows import DISPLAYS
from derive.documents.stream import Stream
from derive.documents.tokens import Kind, Token, edge, spelled

_SENTENCE = re.compile(r"(?<![\\{\w])[A-Za-z]{2,},? +[a-z]{2,},? +[a-z]{2,}")
_TEXT_GROUP = re.compile(r"\\[a-z]+\s*\{[^{}]*\}")


class Unclosed(Exception):
    """A formula has no end."""


class Opener(NamedTuple):
    text: str
    closer: str
    inline: bool
    environment: str = ""


def opening(token: Token, stream: Stream) -> Opener | None:
    if token.text == "$":
        if (second := stream.take()).text == "$":
            return Opener("$$", "$$", False)
        stream.put_back([second])
        return Opener("$", "$", True)
    if token.text in (r"\[", r"\("):
        return Opener(token.text, r"\]" if token.text == r"\[" else r"\)", token.text == r"\(")
    side, name = edge(token)
    if side == "begin" and (name.rstrip("*") in DISPLAYS or name == "math"):
        return Opener(token.text, rf"\end{{{name}}}", name == "math", name)
    if token.text == r"\ensuremath" and stream.accept("{") and (body := stream.until("}")) is not None:
        stream.put_back([*body, token._replace(text=r"\)", depth=1)])
        return Opener(r"\(", r"\)", True)
    return None


def collect(opener: Opener, expander: Expander, *, markdown: bool) -> tuple[list[Token], Token] | None:
    """The body and its closer, or None where Markdown means a plain dollar or bracket.

    What is not a formula goes back to the stream. No search passes a second opener, so the work is linear.
    """
    expander.set_math(True)
    body, closer = _body(opener, expander)
    expander.set_math(False)
    if closer and not (markdown and _is_plain(opener, body, closer)) and not _has_strayed(body):
        return (_unescaped(body) if markdown else body), closer
    expander.stream.put_back(
        [*body, *[closer] * len(opener.closer if opener.text == "$$" else "$")] if closer else body
    )
    if markdown and opener.text in ("$", r"\[", r"\("):
        return None
    raise Unclosed(f"this {opener.text} is never closed by {opener.closer}")


def _body(opener: Opener, expander: Expander) -> tuple[list[Token], Token | None]:
    body: list[Token] = []
    words = 0  # the depth of braces in `\text{...}`, where a dollar opens another formula
    previous = ""
    while True:
        token = expander.next()
        if token.kind is Kind.TEXT or token.kind is Kind.PRIMITIVE:
            if token.text == opener.closer and not (words and opener.closer in ("$", r"\)")):
                return body, token
            if token.text == "$" and opener.closer == "$$" and not words:
                if (second := expander.stream.take()).text == "$":
                    return body, second
                expander.stream.put_back([second])
            if words or previous in WORDS or previous in (r"\tag", r"\intertext"):
                words = max(words + (token.text == "{") - (token.text == "}"), 0)
            previous = previous if token.blank else token.text
        body.append(token)
        reopened = (
            token.text == opener.text and not words and opener.environment not in ("aligned", "gathered")
        )
        if token.kind is Kind.END or reopened or (token.kind is Kind.PARAGRAPH and (opener.inline or words)):
            return body, None


def _has_strayed(body: list[Token]) -> bool:
    """Whether a display has run on into the next paragraph's prose, for want of its own end."""
    if all(token.kind is not Kind.PARAGRAPH for token in body):
        return False
    return not any(t.text == r"\intertext" for t in body) and _has_words(spelled(body))


def _has_words(text: str) -> bool:
    return bool(_SENTENCE.search(_TEXT_GROUP.sub("", text)))


def _is_plain(opener: Opener, body: list[Token], closer: Token) -> bool:
    """Whether the delimiters are prices, as in `$5 or $6`, or escaped brackets, as in `\\[12\\]`."""
    text = spelled(body)
    if opener.text == r"\[":
        return not re.search(r"[=<>^_\\]", text) or _has_words(text)
    if opener.text != "$":
        return False
    spaced = text[-1:].isspace()
    price = closer.file.text[closer.end : closer.end + 1].isdigit()
    return (price and (spaced or text[:1].isdigit())) or (spaced and (_has_words(text) or _is_price(text)))


def _is_price(text: str) -> bool:
    return bool(re.match(r"\d[\d.,]*[kKM]?,?\s+[A-Za-z]{2}", text))


def _unescaped(body: list[Token]) -> list[Token]:
    """Without comments and Markdown's escapes. After a number, `%` is a per cent sign."""
    kept: list[Token] = []
    comment, previous = False, ""
    for token in body:
        if token.text == "%" and previous.isdigit() and not comment:
            token = token._replace(text=r"\%")
        elif token.text == r"\*" or (token.text == r"\_" and not (previous[1:] and previous.isalpha())):
            token = token._replace(text=token.text[1])
        comment = (comment or token.text == "%") and "\n" not in token.text
        kept += [] if comment else [token]
        previous = previous if token.blank else token.text
    return kept
