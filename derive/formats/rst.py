"""reStructuredText, with Sphinx's mathematics. It is read by lines, since docutils keeps no columns."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from derive.formats import grids, markdown
from derive.formats.encoding import decode
from derive.formats.transcript import Part, Placed, Transcript, joined

Lines = Sequence[Placed]

_EXPLICIT = re.compile(r"\s*(?:[-*] +)?(?P<dots>\.\.)(?:\s+|$)(?:(?P<name>[\w:.-]+?) ?::(?!:)\s*)?")
_OPTION = re.compile(r"\s*:([\w-]+):(?!`)\s*(.*)")
_RULE = re.compile(r"""\s*([-=~^"'`#*+_])\1{2,}\s*""")
_CODE = re.compile(
    r"(?:source)?code.*|i?python.*|jupyter.*|(?:doc)?test.*|plot|raw|literalinclude|parsed-literal|math:.*"
    r"|toctree|autosummary|image|(?:di)?graph.*|tikz|csv-table|index|highlight|default-role"
)
_DISPLAYED = re.compile(r"\$\$|\\\[|\\begin\s*\{(?:equation|eqnarray|align|alignat|gather|multline)\*?\}")
_SPAN = r"(?:[^`\n]|\n(?![ \t]*\n)){1,2000}"
_INLINE = re.compile(
    rf"""(?P<kept>\$\$(?s:.{{1,20000}}?)\$\$) | ``(?:[^\n]|\n(?![ \t]*\n)){{1,500}}?``
      | (?::(?P<role>[\w:.-]{{1,40}}?):)?`(?P<text>{_SPAN})`(?::(?P<after>math):|(?P<link>__?))?""",
    re.VERBOSE,
)


def read(name: str, data: bytes) -> Transcript:
    file = decode(name, data)
    markup = as_markdown(Placed.of(file.text))
    return Transcript(file.text, markup, title=markdown.title(markup.text), guessed=file.guessed)


def as_markdown(text: Placed, *, headings: bool = True) -> Placed:
    """Without `headings`, a title opens no section, as the "Notes" of a docstring should not."""
    default = "math" if re.search(r"(?m)^\s*\.\. default-role:: math\s*$", text.text) else ""

    def inline(match: re.Match[str]) -> list[Part]:
        role = match["after"] or match["role"] or ("" if match["link"] else default)
        if match["kept"] or not match["text"]:
            return [blocks.group(match) if match["kept"] else "…"]
        if role in ("math", "eq", "math:numref"):
            opener, closer = (r"\(", r" \)") if role == "math" else (r"\ref{", "}")
            return [opener, blocks.group(match, "text"), closer]
        return [re.sub(r"<.*>|[^\w\s-]", " ", match["text"])]

    blocks = joined(_blocks(text.lines(), headings))
    return blocks.sub(_INLINE, inline)


def _blocks(lines: Lines, headings: bool) -> Iterator[Part]:
    at = 0
    while at < len(lines):
        line, text, at = lines[at], lines[at].text, at + 1
        if explicit := _EXPLICIT.match(text):
            body = _indented(lines, at, explicit.start("dots"))
            yield from _directive((explicit["name"] or "").lower(), line[explicit.end() :], body, headings)
            at += len(body)
        elif table := grids.table(lines, at - 1):
            yield from grids.piped(table.rows)
            at = table.end
        elif text.lstrip().startswith(">>>"):
            at += len(list(takewhile(lambda line: line.text.strip(), lines[at : at + 500])))
            yield "…\n"
        elif text.rstrip().endswith("::"):
            at += len(_indented(lines, at, _indent(line)))
            yield from (line.strip()[:-1], "\n\n…\n\n")
        elif _RULE.fullmatch(text):
            yield "\n"
        elif text.strip() and at < len(lines) and _RULE.fullmatch(lines[at].text):
            yield from ("\n# " if headings else "\n", line.strip(), ".\n" * (not headings) + "\n")
        else:
            yield from (line.strip(), "\n")


def _directive(name: str, argument: Placed, body: Lines, headings: bool) -> Iterator[Part]:
    head = list(takewhile(lambda line: line.text.strip(), body))
    options = {m[1]: m[2].strip() for line in head if (m := _OPTION.match(line.text))}
    body = [*(line for line in head if not _OPTION.match(line.text)), *body[len(head) :]]
    title = markdown.TITLED.search(name)
    if name == "math":
        label = options.get("label") or options.get("name", "")
        yield from _displays([argument, *body], label, is_whole=bool({"nowrap", "no-wrap"} & set(options)))
    elif name == "include" and "<" not in argument.text and not {"literal", "code"} & set(options):
        yield from (
            (argument.saying(f"{{{{< include {argument.text.strip()} >}}}}"), "\n\n") if argument.text else ()
        )
    elif name == "list-table":
        yield from grids.piped(grids.listed(body))
    elif not name and argument.text.startswith("derive:"):
        yield from ("<!-- ", argument.strip(), " -->\n")
    elif (name or argument.text.startswith("[")) and not _CODE.fullmatch(name):  # or a footnote
        yield from (f"\n\n**{title[0]}.** " if title else "\n\n", argument, *_blocks(body, headings))
        yield "\n\n∎\n\n" if title else "\n\n"
    else:
        yield "\n…\n\n" if name else "\n"


def _displays(lines: Lines, label: str, *, is_whole: bool) -> Iterator[Part]:
    """A blank line parts two displays, unless it is within an environment."""
    runs = [list(run) for filled, run in groupby(lines, lambda line: bool(line.text.strip())) if filled]
    texts = ["".join(line.text for line in run) for run in runs]
    if is_whole or any(text.count(r"\begin") != text.count(r"\end") for text in texts):
        runs = [[line for run in runs for line in run]] if runs else []
    for run in runs:
        formula, tag = joined(run).strip(), rf" \label{{{label}}}" * bool(label)
        if opener := _DISPLAYED.match(formula.text):
            yield from (formula[: opener.end()], tag, formula[opener.end() :], "\n\n")
        else:
            yield from ("$$", tag, " ", formula, "\n$$\n\n")


def _indented(lines: Lines, at: int, margin: int) -> Lines:
    ends = (n for n in range(at, len(lines)) if lines[n].text.strip() and _indent(lines[n]) <= margin)
    return lines[at : next(ends, len(lines))]


def _indent(line: Placed) -> int:
    return len(line.text[: len(line.text) - len(line.text.lstrip())].expandtabs())
