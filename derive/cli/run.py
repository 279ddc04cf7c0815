"""One command's workers and cache, and the steps that several commands have in common."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Self

from derive.errors import DeriveError
from derive.ledger.records import Audit
from derive.runner import TIME_LIMIT, Cache, Workers, built_in, locate, run_audits
from derive.runner.locate import is_script

if TYPE_CHECKING:
    from derive.documents.document import Document
    from derive.documents.library import Unread

FORMULA_SECONDS = 30.0


class Run:
    def __init__(
        self,
        no_cache: bool,
        jobs: int | None,
        seconds: float,
        scheduler: str | None = None,
        notes: Path | None = None,
    ) -> None:
        self.cache, self.seconds = Cache() if no_cache else Cache.open(), seconds
        self.notes = notes
        self.read: set[Path] = set()  # the files that its answers depend on
        self.workers = Workers(jobs, "derive.script", "derive.argument", "derive.search.selection")
        if scheduler:
            from derive.runner.cluster import Cluster

            self.workers = Cluster(scheduler)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.workers.__exit__()

    def audited(self, names: Sequence[str], results: bool = True) -> list[Audit]:
        from derive.report.progress import ProgressBar

        with ProgressBar() as bar:
            options = self.workers, self.cache
            return run_audits(
                locate(names), *options, seconds=self.seconds, tally=bar, results=results, read=self.read
            )

    def checked(
        self,
        documents: Iterable["Document | Unread"],
        seconds: float,
        results: bool = False,
        lists: bool = False,
    ) -> Iterator["Audit | Unread"]:
        from derive.report.progress import ProgressBar
        from derive.runner.checks import run_checks

        with ProgressBar() as bar:
            if self.notes and len(documents := list(islice(documents, 2))) > 1:
                raise DeriveError(
                    "--notes is for one document: put the notes of several beside them, as NAME.notes"
                )
            noted = map(self._noted, documents)
            for outcome in run_checks(
                noted, self.workers, self.cache, seconds=seconds, tally=bar, results=results, lists=lists
            ):
                bar.hide()
                yield outcome

    def all_checked(
        self,
        documents: Iterable["Document | Unread"],
        seconds: float,
        results: bool = False,
        lists: bool = False,
    ) -> list[Audit]:
        """It is an error if one cannot be read."""
        outcomes = list(self.checked(documents, seconds, results, lists))
        if errors := [o.message for o in outcomes if not isinstance(o, Audit) and not o.passed_over]:
            raise DeriveError("\n".join(errors))
        return [outcome for outcome in outcomes if isinstance(outcome, Audit)]

    def judged(
        self, names: Sequence[str], project: Path | None, as_documents: bool, results: bool = False
    ) -> tuple[list[Audit], list[Audit]]:
        """The audits of the scripts among the names, and of the documents. No name means the papers."""
        scripts = [name for name in names if not as_documents and _is_audit(name)]
        if self.notes and len(scripts) == len(names):
            raise DeriveError("--notes is for a document: name one")
        audits = self.audited(scripts) if scripts or not names else []
        if len(scripts) == len(names):
            return audits, []
        from derive.documents.library import read_documents

        seconds = FORMULA_SECONDS if self.seconds == TIME_LIMIT else self.seconds  # the default is a claim's
        others = read_documents([name for name in names if name not in scripts], project)
        documents = self.all_checked(others, seconds, results)
        for name in (a.source.id for a in documents if a.source.id.endswith(".py") and not a.findings):
            raise DeriveError(
                f"{name} has no formulas in its docstrings, and is no audit: one imports derive"
            )
        return audits, documents

    def _noted(self, document: "Document | Unread") -> "Document | Unread":
        from derive.documents.library import Unread
        from derive.notes.files import beside, with_notes

        self.read |= {
            Path(document.name),
            *getattr(document, "parts", ()),
            self.notes or beside(document.name),
        }
        try:
            return document if isinstance(document, Unread) else with_notes(document, self.notes)
        except DeriveError as error:
            return Unread(document.name, str(error))


def _is_audit(name: str) -> bool:
    """A bare word that names no file is taken for a paper, so that a slip gets a suggestion."""
    path = Path(name)
    if name in built_in() or not (path.suffix or path.exists()):
        return True
    return (path.suffix == ".py" or path.is_dir()) and is_script(path)
