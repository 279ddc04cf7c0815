"""The command line. Each command imports what it needs, so that `--help` stays quick."""

import io
import signal
import sys
from typing import Annotated

import typer

from derive.cli.audits import audit, build
from derive.cli.console import complain
from derive.cli.documents import check, init, notes, report, show
from derive.errors import DeriveError
from derive.runner.pool import WorkersLost

app = typer.Typer(
    help="Re-derive the formulas of a paper, and flag what was printed wrongly.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (check, notes, init, audit, build, show, report):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"derive {version('derive-audit')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has Greek
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as after Ctrl-C
    try:
        app(prog_name="derive")
    except (DeriveError, WorkersLost, OSError) as error:
        complain(
            f"{error.filename}: {error.strerror}"
            if isinstance(error, OSError) and error.filename
            else str(error)
        )
        sys.exit(2)
