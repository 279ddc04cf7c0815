import re

import pytest
from markdown_it import MarkdownIt

from derive.ledger.records import Argument
from derive.report.markdown import errata_page
from derive.report.wording import membership
from tests.page.samples import LEDGERS, MARKUP_EVERYWHERE, TABLED

MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])


def test_the_faulty_part_is_boxed_and_the_change_spelled_out(toy):
    page = errata_page(toy)
    assert "```math\ny^{\\boxed{3}}\n```" in page
    assert "`3` becomes `2`" in page


def test_a_faulty_cell_appears_with_its_value():
    assert "<s>170452</s> 1704520</td>" in MARKDOWN.render(errata_page(TABLED))


@pytest.mark.parametrize("audit", LEDGERS, ids=lambda audit: audit.source.id)
def test_a_letter_is_short_and_names_every_place(audit):
    page = errata_page(audit)
    assert page.count("\n") < 700
    assert [f.locator for f in audit.findings if f.locator.partition(",")[0] not in page] == []


@pytest.mark.parametrize("audit", LEDGERS, ids=lambda audit: audit.source.id)
def test_every_link_leads_to_a_heading(audit):
    page = errata_page(audit)
    headings = re.findall(r"^#+ (.*)", page, re.MULTILINE)
    anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    links = set(re.findall(r"\]\(#(.*?)\)", page))
    assert links and links <= anchors


def test_a_documents_text_stays_text():
    tags = set(re.findall(r"<(\w+)", MARKDOWN.render(errata_page(MARKUP_EVERYWHERE))))
    assert "table" in tags and not tags & {"script", "img", "b", "i"}


@pytest.mark.parametrize(
    ("domain", "latex"),
    [
        ("Interval.open(0, oo)", r"x \in (0, \infty)"),
        ("Interval.Lopen(-1/4, 1)", r"x \in (-1/4, 1]"),
        ("Interval(-oo, oo)", r"x \in (-\infty, \infty)"),
        ("Range(1, oo, 1)", r"x \in \{1, 2, \ldots\}"),
        ("Range(0, 10, 1)", r"x \in \{0, 1, \ldots, 9\}"),
    ],
)
def test_an_arguments_domain_is_written_as_a_set(domain, latex):
    assert membership(Argument("x", "x", domain)) == latex
