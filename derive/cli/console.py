"""Standard output and standard error."""

import os
import sys
from typing import TYPE_CHECKING

from derive.report.prose import inert

if TYPE_CHECKING:
    from derive.report.terminal import Terminal


def open_terminal() -> "Terminal":
    from rich.console import Console

    from derive.report.terminal import Terminal

    console = Console()
    if not console.is_terminal and "COLUMNS" not in os.environ:
        console.width = 120  # a log has no width, and a formula reads best unbroken
    return Terminal(console)


def complain(message: str, level: str = "error") -> None:
    sys.stdout.flush()
    print(f"{level}:", "\n".join(map(inert, message.split("\n"))), file=sys.stderr)
