"""Imports run one way, in the order of the table in docs/architecture.md."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ROWS = re.findall(
    r"^\| (`.*?`) \|", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.MULTILINE
)
LEVEL = {name: level for level, row in enumerate(ROWS) for name in re.findall(r"`(\w+)`", row)}
PARTS = sorted(
    p.stem for p in (ROOT / "derive").iterdir() if p.stem[0] not in "_." and p.suffix in ("", ".py")
)


def imported(part):
    """The parts of derive that a part imports."""
    for path in [*(ROOT / "derive").glob(f"{part}.py"), *(ROOT / "derive" / part).rglob("*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and not node.level:
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            else:
                names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            yield from (name.split(".")[1] for name in names if name.startswith("derive."))


def test_the_table_lists_every_part():
    assert sorted(LEVEL) == PARTS


@pytest.mark.parametrize("part", PARTS)
def test_a_part_imports_only_from_those_above_it(part):
    assert {other for other in imported(part) if LEVEL.get(other, 0) > LEVEL[part]} == set()


def test_the_audits_use_the_public_api_alone():
    assert set(imported("papers")) & set(PARTS) == {"models"}


def test_no_modules_import_each_other():
    files = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "derive").rglob("*.py")
    }
    del files["derive"]  # it loads the public names when they are asked for
    graph = {
        module: {
            name if (name := f"{node.module}.{alias.name}") in files else node.module
            for node in ast.walk(ast.parse(path.read_bytes()))
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
        }
        for module, path in files.items()
    }
    assert set(files) <= set(TopologicalSorter(graph).static_order())
