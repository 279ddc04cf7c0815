"""The options that several commands have in common."""

from pathlib import Path
from typing import Annotated

import typer


def _positive(seconds: float) -> float:
    if not 0 < seconds < 1e6:
        raise typer.BadParameter("it must be between 0 and a million seconds")
    return seconds


Project = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="The folder that \\input may read from; by default the document's own, or the folder given.",
    ),
]

Notes = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="What the formulas claim; by default NAME.notes beside the document."),
]

NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache.")]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, metavar="N", help="Worker processes; one a core by default."),
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", callback=_positive, help="For each claim.")]
Watch = Annotated[
    bool, typer.Option("--watch", "-w", help="Do it again whenever a file is saved, until Ctrl-C.")
]
AsDocuments = Annotated[
    bool, typer.Option("--as-documents", help="Run nothing: take a .py file or a package for its docstrings.")
]
Names = Annotated[
    list[str] | None,
    typer.Argument(metavar="PAPER, SCRIPT.py or DOCUMENT", help="All the built-in papers if none is given."),
]
