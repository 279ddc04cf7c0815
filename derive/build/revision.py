"""A new audit beside the ledger's: what must be kept, and what has changed."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import TypeVar

from derive.records import Audit, Finding, Result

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
    before, after = _by_label(old), _by_label(new)
    for label, entry in after.items():
        if label not in before:
            yield f"{label}: new, {entry.verdict}"
        elif (was := before[label]).verdict != entry.verdict:
            yield f"{label}: {was.verdict}, now {entry.verdict}"
        elif changed := [f.name for f in fields(entry) if getattr(entry, f.name) != getattr(was, f.name)]:
            yield f"{label}: changed {', '.join(changed)}"
    yield from (f"{label}: removed" for label in before if label not in after)


def _by_label(entries: Sequence[Entry]) -> dict[str, Entry]:
    return {_label(entry): entry for entry in entries}


def _label(entry: Finding | Result) -> str:
    return f"function {entry.name}" if isinstance(entry, Result) else entry.locator
