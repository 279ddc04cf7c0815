"""What a generated function says about itself."""

import textwrap
from collections.abc import Iterator

import sympy as sp

from derive.codegen.printer import membership, numpy_source
from derive.records import Argument, Result, Source
from derive.report.prose import readable, readable_math
from derive.symbolic.encoding import decode, encode

WIDTH = 100


def domain_words(argument: Argument) -> str:
    """The words that complete "the argument must be"."""
    domain = decode(argument.domain)
    if domain is sp.S.Reals:
        return "a real number"
    if isinstance(domain, sp.Interval):
        ends = ", ".join(encode(end).replace("oo", "inf") for end in (domain.start, domain.end))
        return f"in {'(' if domain.left_open else '['}{ends}{')' if domain.right_open else ']'}"
    if isinstance(domain, sp.Range) or domain in (sp.S.Integers, sp.S.Naturals, sp.S.Naturals0):
        condition = membership(sp.Symbol(argument.name), domain)
        bounds = sorted(numpy_source(c) for c in sp.And.make_args(condition) if not c.has(sp.Mod))
        return " with ".join(["an integer", " and ".join(bounds)]) if bounds else "an integer"
    return f"in {argument.domain}"


def function_docstring(result: Result, source: Source) -> list[str]:
    return quoted(list(_lines(result, source)))


def quoted(lines: list[str]) -> list[str]:
    """The lines as a docstring that their text cannot close."""
    first, *rest = (line.replace('"""', "'''").rstrip() for line in lines)
    prefix = "r" if any("\\" in line for line in lines) else ""
    return [f'{prefix}"""{first}', *rest, '"""']


def wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def _lines(result: Result, source: Source) -> Iterator[str]:
    yield from wrapped(readable(result.about).strip() or result.name)
    yield from _section("Formula", readable_math(result.latex) or readable(result.form))
    if result.arguments:
        yield from ("", "Parameters", "----------")
    for argument in result.arguments:
        yield f"{argument.name} : array_like"
        yield from wrapped(f"The paper's {readable_math(argument.symbol)}, {domain_words(argument)}.", "    ")
    yield from _section("Conditions", *map(readable, result.conditions))
    yield from _section("Erratum", readable(result.erratum or ""))
    place = f"not in the paper, which comes nearest at {result.locator}" if result.ours else result.locator
    verdict = f"{result.verdict.capitalize()}; {place}."
    yield from _section("Source", readable(source.citation or source.title), readable(verdict))


def _section(title: str, *paragraphs: str) -> Iterator[str]:
    if any(paragraphs):
        yield from ("", title, "-" * len(title))
    for paragraph in paragraphs:
        yield from wrapped(paragraph)
