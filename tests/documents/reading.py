"""Reads a document that is given as text."""

from derive.documents.library import read_document


def passages(folder, text, name="paper.tex", **others):
    for file, content in {name: text, **others}.items():
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_text(content, encoding="utf-8")
    return read_document(str(folder / name)).passages


def formulas(folder, text, name="paper.tex", **others):
    """What would be judged, without white space; a fault is given as `!` and its message."""
    found = passages(folder, text, name, **others)
    return [f"!{p.fault}" if p.fault else "".join(p.text.split()) for p in found]
