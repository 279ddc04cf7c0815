"""Markdown, MyST and Quarto: what is not text is blanked, and mathematics gets TeX's delimiters in place."""

import re
from functools import reduce
from itertools import dropwhile, takewhile

from markdown_it import MarkdownIt

from derive.formats import grids
from derive.formats.encoding import decode
from derive.formats.transcript import Placed, Transcript

_FRONT_MATTER = re.compile(r"\A---[ \t]*\n(?=[\w\"'-]+:).*?\n(?:---|\.\.\.)[ \t]*$", re.DOTALL | re.MULTILINE)
_BRACED = reduce(lambda inner, _: rf"\{{(?:[^{{}}\\]|\\.|{inner})*+\}}", range(8), "(?!)")
_DEFINITION = re.compile(
    rf"""(?P<comment>(?<!\S)\#\ .*)
      | (?P<doubled>\\)?\\(?:(?:new|renew|provide)command|Declare[A-Za-z]+|def)\*?[ ]*(?:\\+[a-zA-Z]+)?
        (?:[ ]*(?:\[[^][\n]*\]|\#\d|{_BRACED}))+""",
    re.VERBOSE,
)
_TITLE = re.compile(r"^(?:title:|#+ )[ \t]*[\"'*]*(.+?)[\"'*]*[ \t]*$", re.MULTILINE)
_IN_PARAGRAPH = r"(?:[^\n]|\n(?![ \t]*\n)){1,1000}?"
_INLINE = re.compile(
    rf"""\$`(?P<ticked>[^`]+)`\$
      | \{{math\}}`(?P<role>[^`]+)`
      | \{{eq\}}`(?P<cited>[\w:.-]+)`
      | \(\\\#(?P<labelled>eq:[\w/-]+)\) | \\@ref\((?P<referred>eq:[\w/-]+)\)
      | \{{\$\$\}}(?P<braced>(?s:.{{1,4000}}?))\{{/\$\$\}}
      | (?P<escaped>(?<!\\)\\\\(?:\[(?![-\d. ]+[a-z]{{2}}\]){_IN_PARAGRAPH}\\\\\] | \({_IN_PARAGRAPH}\\\\\)))
      | (?P<kept>\\. | <!--\s*derive:[^\n]*)
      | (?<!`)(?P<ticks>`+)(?!`){_IN_PARAGRAPH}(?<!`)(?P=ticks)(?!`)
      | ~~(?=[^\s~]){_IN_PARAGRAPH}(?<=[^\s~])~~
      | <(?P<tag>code|pre|script|style|del)\b[^<>]*>(?s:.*?)(?:</(?P=tag)>|\Z)
      | (?<=\])\((?:https?:|\.*/|\#)[^()\s]*\) | https?://[^\s<>()]+""",
    re.VERBOSE,
)
# As a PDF's text has them: a number, then words with capitals, alone between blank lines.
_HEADING = re.compile(
    r"(?<=\n\n)(?:[IVX]{1,5}\.|\d{1,2}(?:\.\d{1,2})*\.?)(?= +[A-Z][a-zA-Z]{2}[\w-]*"
    r"(?:[ –-]+(?:[A-Z][\w-]*|[a-z]{1,4})){0,12}[.:]? *\n\n)(?=[^\n]*[A-Z]\w{3,}\W*\n)"
)
_OPTION = re.compile(r"\s*:[\w-]+:")
TITLED = re.compile(
    r"exercise|solution|theorem|lemma|proposition|corollary|proof|definition|example|remark|assumption|algorithm"
)
_DIRECTIVE = re.compile(
    rf"""\{{(?:prf:|=)?({TITLED.pattern}|note|tip|hint|warning|important|admonition|caution|attention|danger|seealso
      |dropdown|margin|sidebar|topic|toggle|card|div|only|tab-set|tab-item|grid|grid-item|grid-item-card|figure|table
      |epigraph|axiom|conjecture|criterion|observation|property|latex|tex)(-start|-end)?[}},\s]""",
    re.VERBOSE,
)
_DIV = re.compile(r"[ \t]*:{3,}[ \t]*(.*)")
_QUARTO = {"thm": "theorem", "lem": "lemma", "cor": "corollary", "prp": "proposition", "def": "definition"}
_QUARTO |= {"exm": "example", "exr": "exercise", "sol": "solution", "rem": "remark"}
_QUOTE = re.compile(r"(?:[ \t]*>)*")


def read(name: str, data: bytes) -> Transcript:
    file = decode(name, data)
    return Transcript(file.text, markup(Placed.of(file.text)), False, title(file.text), file.guessed)


def markup(text: Placed) -> Placed:
    return grids.with_pipes(text.masked(masked))


def masked(text: str, *, indented_code: bool = True) -> str:
    header = match[0] if (match := _FRONT_MATTER.match(text)) else ""
    text = _blank(header) + text[len(header) :]
    lines = _HEADING.sub(lambda match: "#".ljust(len(match[0])), text).split("\n")
    parser = MarkdownIt("commonmark", {"html": False}).disable(["inline", "text_join", "reference"])
    for block in parser.disable([] if indented_code else ["code"]).parse("\n".join(lines)):
        first, stop = block.map or (0, 0)
        if block.type == "blockquote_open" and not _within_display(lines, first):
            lines[first:stop] = (_QUOTE.sub(lambda m: _blank(m[0]), line, 1) for line in lines[first:stop])
        elif block.type == "fence" and re.match(r"\{math\}|math$", block.info.strip()):
            lines[first:stop] = _displayed(lines[first:stop], block.markup[0])
        elif block.type == "fence" and (directive := _DIRECTIVE.match(block.info.strip())):
            lines[first:stop] = _opened(lines[first:stop], directive, block.markup)
        elif block.type == "fence" or (block.type == "code_block" and not _within_display(lines, first)):
            lines[first:stop] = map(_hidden, lines[first:stop])
    return _macros(header) + _INLINE.sub(_inline, "\n".join(_without_colons(lines)))[len(header) :]


def _macros(header: str) -> str:
    """A YAML header with all but its definitions blanked. In double quotes, each backslash is doubled."""
    kept = list(_blank(header))
    for match in _DEFINITION.finditer(header):
        if not match["comment"]:
            kept[slice(*match.span())] = match[0].replace("\\\\", " \\") if match["doubled"] else match[0]
    return "".join(kept)


def title(text: str) -> str:
    match = _TITLE.search(text[:2000])
    return match[1] if match else ""


def _within_display(lines: list[str], at: int) -> bool:
    """Whether a line that looks like a quotation or like code goes on with a formula, as `> 0` may."""
    above = "\n".join(lines[max(at - 50, 0) : at]).rstrip()
    above = re.split(r"\n\s*\n", above)[-1]
    opened = above.count(r"\[") + above.count(r"\begin{") - above.count(r"\]") - above.count(r"\end{")
    return above.count("$$") % 2 == 1 or opened > 0


def _displayed(lines: list[str], mark: str) -> list[str]:
    lines = [re.sub(r"\$\$|(?<!\\)\\[][]", "  ", line) for line in lines]
    for at in {0, len(lines) - 1}:
        if mark * 3 in lines[at]:
            lines[at] = "$$".ljust(len(lines[at]))
    for at, line in enumerate(takewhile(_OPTION.match, lines[1:]), 1):
        label = re.match(r"\s*:(?:label|name): +([\w:.-]+)", line)
        tagged = rf"\label{{{label[1]}}}" if label else ""
        lines[at] = tagged.ljust(len(line)) if len(tagged) <= len(line) else _blank(line)
    return lines


def _opened(lines: list[str], directive: re.Match[str], fence: str) -> list[str]:
    """A directive that holds text, such as a theorem, is printed with its name as a title."""
    closed = len(lines) > 1 and lines[-1].strip().startswith(fence)
    body = lines[1 : len(lines) - closed]
    options = len(list(takewhile(_OPTION.match, body)))
    inner = masked("\n".join([*map(_blank, body[:options]), *body[options:]]), indented_code=False)
    name, half = directive.groups()
    is_raw = name in ("latex", "tex")
    title, end = f"**{name}.**" * (half != "-end" and not is_raw), "∎" * (half != "-start" and not is_raw)
    return [_fitted(title, lines[0]), *inner.split("\n")[: len(body)], *[_fitted(end, lines[-1])] * closed]


def _without_colons(lines: list[str]) -> list[str]:
    """Quarto's divs and MyST's directives between rows of colons."""
    opened: list[tuple[int, str]] = []
    for at, line in enumerate(lines):
        if div := _DIV.match(line):
            prefix = re.search(r"#(\w{3})-", div[1])
            title = TITLED.search(f"{_QUARTO.get(prefix[1], '') if prefix else ''} {div[1]}")
            if div[1].strip():
                opened.append((at, "math" if div[1].startswith("{math}") else title[0] if title else ""))
            elif opened:
                first, name = opened.pop()
                lines[first : at + 1] = _div(lines[first : at + 1], name)
    return lines


def _div(lines: list[str], name: str) -> list[str]:
    if name == "math":
        return _displayed(lines, ":")
    body = list(dropwhile(_OPTION.match, lines[1:-1]))
    if name and body and body[0].startswith("#"):  # the theorem's own name, which opens no section
        body[0] = _blank(body[0])
    title, end = (f"**{name}.**", "∎") if name else ("", "")
    options = map(_blank, lines[1 : -len(body) - 1])
    return [_fitted(title, lines[0]), *options, *body, _fitted(end, lines[-1])]


def _fitted(text: str, line: str) -> str:
    return text[: len(line)].ljust(len(line))


def _inline(match: re.Match[str]) -> str:
    if match["ticked"]:
        return rf"\({match['ticked']}\)"
    if match["role"]:
        return f"      ${match['role']}$"
    if match["cited"]:
        return rf"\ref{{{match['cited']}}}"
    if label := match["labelled"] or match["referred"]:  # bookdown's; the `eq:` makes room
        return rf"\{'tag' if match['labelled'] else 'ref'}{{{label[3:]}}}".ljust(len(match[0]))
    if braced := match["braced"]:  # Leanpub's
        is_display = "\n" in (braced[0], braced[-1])
        return rf"  \[{braced}\]   " if is_display else rf"  \({braced}\)   "
    if escaped := match["escaped"]:
        return f" {escaped[1:-3]} {escaped[-2:]}"
    return match["kept"] or _hidden(match[0])


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def _hidden(text: str) -> str:
    """Something stays, so that the formulas on either side are not neighbours."""
    return text and "…" + _blank(text[1:])
