"""What `verified/` and `generated/` should hold. Nothing is written here."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from derive import ledger
from derive.build.code import generate
from derive.build.files import Change, compare, marker, owned_files
from derive.build.revision import differences, keep_settled
from derive.errors import DeriveError
from derive.ledger.records import Audit, Result
from derive.report.markdown import errata_page
from derive.runner import Cache, Workers


@dataclass(frozen=True)
class Build:
    audits: list[Audit]  # those asked for, as their ledgers will hold them
    unverified: list[tuple[str, Result]]  # by paper; if there is any, nothing is to change
    changes: list[Change] = field(default_factory=list)
    details: dict[str, list[str]] = field(
        default_factory=dict
    )  # by file: changed entries, missed error bounds
    unwritten: list[str] = field(
        default_factory=list
    )  # results that have no code, each with its place and why


def plan_build(root: Path, audits: Sequence[Audit], cache: Cache, workers: Workers | None = None) -> Build:
    """The changes that record these audits under the root, beside the other papers that it has."""
    names = _ledger_names(audits)
    owned = owned_files(root)
    old = _read_ledgers(root, owned, replaced=names)
    new = {
        name: keep_settled(old[name], audit) if name in old else audit
        for name, audit in zip(names, audits, strict=True)
    }
    unverified = [(a.source.id, r) for a in new.values() for r in a.results if not r.usable]
    if unverified:
        return Build(list(new.values()), unverified)

    ledgers = dict(sorted((old | new).items()))
    wanted = {}
    for name, audit in ledgers.items():
        page = name.removesuffix(".json") + ".md"
        wanted[name] = ledger.dumps(audit, marker(name))
        wanted[page] = f"<!-- {marker(page)} -->\n\n{errata_page(audit)}"
    package = generate(list(ledgers.values()), cache, workers)
    for name, text in package.files.items():
        wanted[f"generated/{name}"] = f"# {marker(name)}\n{text}"
    details = {name: differences(old[name], new[name]) for name in new if name in old}
    for name in (name for name in package.files if f"generated/{name}" not in owned):
        functions = [
            r.name.split(".") for a in ledgers.values() for r in a.results if r.name not in package.refusals
        ]
        listed = ", ".join(function for module, function in functions if name == f"{module}.py")
        details[f"generated/{name}"] = textwrap.wrap(listed, 110)
    for name, words in package.shortfalls.items():
        details.setdefault(f"generated/{name.split('.')[0]}.py", []).append(f"function {name}: {words}")
    unwritten = [
        f"{result.place or audit.source.id}: {result.name} ({result.locator}) was not written: {why}"
        for audit in audits
        for result in audit.results
        if (why := package.refusals.get(result.name))
    ]
    return Build(list(new.values()), [], compare(root, owned, wanted), details, unwritten)


def _ledger_names(audits: Sequence[Audit]) -> list[str]:
    ids = [audit.source.id for audit in audits]
    for paper in ids:
        if not re.fullmatch(r"\w[\w.-]{0,99}", paper):
            raise DeriveError(f"the paper id {paper!r} cannot name a file: use letters, digits, - and _")
        if [other.casefold() for other in ids].count(paper.casefold()) > 1:
            raise DeriveError(f"two scripts have the paper id {paper!r}")
    return [f"verified/{paper}.json" for paper in ids]


def _read_ledgers(root: Path, owned: Mapping[str, bytes], replaced: Sequence[str]) -> dict[str, Audit]:
    ledgers = {}
    for name, content in owned.items():
        if name.startswith("verified/") and name.endswith(".json"):
            try:
                ledgers[name] = ledger.loads(content, str(root / name))
            except DeriveError as error:
                if name not in replaced or isinstance(error, ledger.NewerFormatError):
                    raise
    return ledgers
