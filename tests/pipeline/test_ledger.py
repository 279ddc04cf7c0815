import json

import pytest

from derive import ledger
from derive.errors import DeriveError
from tests.pipeline.samples import AUDIT

TEXT = ledger.dumps(AUDIT)


def test_round_trip():
    assert ledger.loads(TEXT, "toy.json") == AUDIT


def test_a_ledger_of_format_1_opens_whole():
    stored = {
        "format": 1,
        "source": {"id": "toy", "title": "A toy paper"},
        "findings": [{"source": "toy", "locator": "eq 1", "verdict": "proved", "printed": "x"}],
        "results": [
            {
                "name": "toys.total",
                "locator": "eq 1",
                "verdict": "proved",
                "about": "A total.",
                "arguments": [{"name": "x", "symbol": "x", "domain": "Reals", "sample": True}],
                "form": "Sum(x[i], (i, 0, Size(x) - 1))",
            }
        ],
    }
    audit = ledger.loads(json.dumps(stored), "toy.json")
    assert json.loads(ledger.dumps(audit)) == stored | {"format": 2}


def test_defaults_are_left_out():
    data = json.loads(TEXT)
    assert data["format"] == 2
    assert list(data["findings"][0]) == ["source", "locator", "verdict", "printed", "severity"]


def test_a_newer_format_asks_for_an_upgrade():
    with pytest.raises(DeriveError, match=r"toy\.json has ledger format 3.*upgrade"):
        ledger.loads(TEXT.replace('"format": 2', '"format": 3'), "toy.json")


@pytest.mark.parametrize(
    "text",
    [
        TEXT[:200],
        "[]",
        "{}",
        b"\xff\xfe\xfd",
        TEXT.replace('"proved"', '"true"'),
        TEXT.replace('"locator": "eq 9",', ""),
        TEXT.replace('"printed": "x"', '"printed": 1'),
        TEXT.replace("[13, 20]", "[13]"),
        TEXT.replace('"about"', '"abut"'),
    ],
    ids=range(9),
)
def test_damage_is_named(text):
    with pytest.raises(DeriveError, match=r"toy\.json is damaged"):
        ledger.loads(text, "toy.json")
