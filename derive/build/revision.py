"""A new audit beside the ledger's: what must be kept, and what has changed."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import TypeVar

from derive.ledger.records import Audit, Finding, Result

Entry = TypeVar("Entry", Finding, Result)

_LISTED_CHANGES = 20


def keep_settled(old: Audit, new: Audit) -> Audit:
    """The new audit, except that work cut short by the clock replaces no entry about the same claim."""
    return replace(new, findings=_kept(old.findings, new.findings), results=_kept(old.results, new.results))


def _kept(old: Sequence[Entry], new: Sequence[Entry]) -> tuple[Entry, ...]:
    return tuple(
        next((known for known in old if _same_claim(known, entry)), entry) if entry.interrupted else entry
        for entry in new
    )


def _same_claim(old: Entry, new: Entry) -> bool:
    if isinstance(new, Result):
        names = ["name", "locator", "definition", "arguments", "conditions"]
    else:
        # A finding may be cut short before its definition is written out. No code rests on it alone.
        names = ["locator", "printed", *(["definition"] if new.definition else [])]
    return all(getattr(old, name) == getattr(new, name) for name in names)


def cut_short(fresh: Audit, recorded: Audit) -> Iterator[str]:
    """A line for each entry whose work was interrupted, saying what the ledger holds for it."""
    entries: list[Finding | Result] = [*fresh.findings, *fresh.results]
    for entry, held in zip(entries, [*recorded.findings, *recorded.results], strict=True):
        if entry.interrupted:
            outcome = "" if entry == held else ", so the ledger keeps its earlier entry"
            yield f"{_label(entry)} was cut short{outcome}: {entry.reason}"


def differences(old: Audit, new: Audit) -> list[str]:
    """A line for each finding and function that differs."""
    lines = [*_differences(old.findings, new.findings), *_differences(old.results, new.results)]
    if len(lines) > _LISTED_CHANGES:
        lines[_LISTED_CHANGES - 1 :] = [f"and {len(lines) - _LISTED_CHANGES + 1} more"]
    return lines


def _differences(old: Sequence[Entry], new: Sequence[Entry]) -> Iterator[str]:
    """An entry that has only moved is the same, as a document's formulas are when a line is added."""
    left, earlier = list(old), dict[int, Entry]()
    for key in (lambda e: (_label(e), _text(e)), _text, _label):
        for n, entry in enumerate(new):
            matches = (was for was in left if n not in earlier and key(entry) and key(was) == key(entry))
            if was := next(matches, None):
                earlier[n] = left.pop(left.index(was))
    for n, entry in enumerate(new):
        if not (was := earlier.get(n)):
            yield f"{_label(entry)}: new, {entry.verdict}"
        elif was.verdict != entry.verdict:
            yield f"{_label(entry)}: {was.verdict}, now {entry.verdict}"
        elif changed := [name for name in _compared(entry) if getattr(entry, name) != getattr(was, name)]:
            yield f"{_label(entry)}: changed {', '.join(changed)}"
    yield from (f"{_label(entry)}: removed" for entry in left)


def _compared(entry: Finding | Result) -> list[str]:
    if isinstance(entry, Finding) and entry.line:
        return ["printed", "correction"]
    return [field.name for field in fields(entry) if field.compare and field.name != "locator"]


def _text(entry: Finding | Result) -> str:
    return entry.printed if isinstance(entry, Finding) and entry.line else ""


def _label(entry: Finding | Result) -> str:
    return f"function {entry.name}" if isinstance(entry, Result) else entry.locator
