"""The tutorial, followed to the letter."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

from tests.pipeline.command import Command

TUTORIAL = (Path(__file__).parents[2] / "docs/tutorial.md").read_text(encoding="utf-8")


def test_the_tutorial_does_what_it_says(tmp_path):
    derive, ran = Command(tmp_path), []
    for prose, language, code in re.findall(r"(?s)(.*?)```(\w+)\n(.*?)```", TUTORIAL):
        if language != "console":
            assert len(code.splitlines()) < 30
            derive.write(re.findall(r"`(\w+\.(?:tex|py))`", prose)[-1], code)
            continue
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n)*)", code):
            program, *args = shlex.split(command)
            if program == "derive":
                printed = derive(*args, PYTHONUTF8="1").stdout.replace("generated\\", "generated/")
            else:
                printed = subprocess.check_output([sys.executable, *args], cwd=tmp_path, text=True)
            assert re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), printed, re.S), printed
            ran.append(args[0])
    assert ran == ["init", "audit", "build", "-c"]
