import json

import pytest

from derive import ledger
from derive.errors import DeriveError
from tests.pipeline.samples import AUDIT

TEXT = ledger.dumps(AUDIT)


def test_round_trip():
    assert ledger.loads(TEXT, "toy.json") == AUDIT


def test_defaults_are_left_out():
    data = json.loads(TEXT)
    assert data["format"] == 1
    assert list(data["findings"][0]) == ["source", "locator", "verdict", "printed", "severity"]


def test_a_newer_format_asks_for_an_upgrade():
    with pytest.raises(DeriveError, match=r"toy\.json has ledger format 2.*upgrade"):
        ledger.loads(TEXT.replace('"format": 1', '"format": 2'), "toy.json")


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
