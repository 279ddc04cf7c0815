import re

import pytest

from derive.ledger.records import Audit, Finding, Source, Verdict
from derive.report.page import fragment, render
from tests.page.samples import LEDGERS, MARKUP_EVERYWHERE, ODD, TABLED

OPEN_ALL = "document.querySelectorAll('details').forEach(details => details.open = true)"
# What reaches beyond the window, other than inside a table or a formula that scrolls by itself.
OVERFLOWING = """() => [...document.querySelectorAll('body *')]
    .filter(e => !e.matches('math *, svg *, .scroll *, .formula > span *'))
    .filter(e => e.getBoundingClientRect().right > innerWidth + 1).map(e => e.outerHTML.slice(0, 200))"""
SCROLLING = """() => [...document.querySelectorAll('.formula > span, .scroll')]
    .filter(e => e.scrollWidth > e.clientWidth + 2).map(e => e.closest('[id]').id)"""


@pytest.fixture(scope="module")
def toy_page(toy):
    return render([toy, TABLED])


def shown(page, selector=".claim[data-verdict]"):
    return page.locator(f"{selector}:visible").evaluate_all("items => items.map(item => item.id)")


def test_the_papers_page_is_small_typeset_linked_and_fits_every_width(visit, papers_page):
    assert len(papers_page.encode()) < 5_000_000
    assert "could not be computed" not in papers_page
    page = visit(papers_page)
    assert page.locator(".claim[data-verdict]").count() == sum(len(audit.findings) for audit in LEDGERS)

    anchors = re.findall(r' id="([^"]+)"', papers_page)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r' href="#([^"]*)"', papers_page)) <= set(anchors)

    page.evaluate(OPEN_ALL)
    text = page.evaluate("document.querySelector('main').textContent")
    assert not re.findall(r".{0,30}(?:\\[A-Za-z]|[_^]\{|\$).{0,30}", text)
    assert page.evaluate(SCROLLING) == []
    for width in (1400, 400):
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate(OVERFLOWING) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_it_opens_with_what_matters_and_marks_the_change(visit, toy_page):
    page = visit(toy_page)
    assert "change a result" in page.locator("h2").first.inner_text()
    printed, corrected = (page.locator(f"#toy-eq-3 .pair .{side}") for side in ("printed", "corrected"))
    assert [side.locator(".mark").text_content() for side in (printed, corrected)] == ["3", "2"]
    assert printed.bounding_box()["y"] == corrected.bounding_box()["y"]
    borders = {
        side.locator(".mark").evaluate("e => getComputedStyle(e).borderStyle")
        for side in (printed, corrected)
    }
    assert len(borders) == 2  # they differ without colour
    facts = page.locator("#toy-eq-2 dt").all_text_contents()
    assert facts == ["Assumptions", "Derivation", "Counterexample", "Verdict", "Recheck"]
    assert page.locator("#toy-eq-2 .plot path").count() == 2
    assert page.locator("#toy-eq-1-line-1 a[href='#toy-toys-survival']").text_content() == "toys.survival"


def test_a_table_appears_as_printed_with_its_faulty_cell_explained(visit, toy_page):
    page = visit(toy_page)
    table = page.locator("#tabled-table-1-printed")
    assert table.locator("td:not(.faulty)").all_text_contents() == ["5", "0.7667", "15"]
    assert (table.locator("mark").inner_text(), table.locator("ins").inner_text()) == ("170452", "1704520")
    assert "a lost digit" in table.locator(".notes").inner_text()
    assert "0.9 for a nominal 0.95" in page.locator("#tabled-eq-14 .levels").inner_text()


def test_the_filters_and_the_claims_work_by_keyboard(visit, toy_page):
    page = visit(toy_page)
    everything = shown(page)
    for _ in range(12):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.dataset.filter") == "proved":
            break
    page.keyboard.press("Enter")
    assert shown(page) == ["toy-eq-1-line-1", "toy-eq-1-line-2"]
    assert page.get_by_role("status").inner_text() == f"Showing 2 of {len(everything)} claims."
    assert not page.locator("#errata h2").first.is_visible()
    page.keyboard.press("Space")
    assert shown(page) == everything

    page.locator("#search").press_sequentially("FAILURE")
    assert shown(page) == ["toy-eq-2"]
    page.locator("#toy-eq-2 > details > summary").press("Enter")
    assert not page.locator("#toy-eq-2 .facts").is_visible()


def test_a_link_opens_its_claim_even_if_a_filter_hides_it(visit, toy_page):
    page = visit(toy_page, "#toy-eq-1-line-2")
    assert page.locator("#toy-eq-1-line-2 .facts").is_visible()
    page.locator("[data-filter=proved]").click()
    page.locator("#toy-eq-1-line-1 summary").first.click()
    page.get_by_role("link", name="toys.survival").first.click()
    assert page.locator("#toy-toys-survival .facts").is_visible()


def test_print_keeps_the_evidence_and_drops_the_controls(visit, toy_page):
    page = visit(toy_page)
    page.emulate_media(media="print", color_scheme="dark")
    assert page.locator("button:visible").count() == 0
    assert page.locator("#toy-eq-2 .plot").is_visible()
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"


@pytest.mark.parametrize("whole", [True, False], ids=["page", "notebook"])
def test_a_documents_text_stays_text(visit, whole):
    page = visit(
        render([MARKUP_EVERYWHERE]) if whole else '<meta charset="utf-8">' + fragment(MARKUP_EVERYWHERE)
    )
    assert page.locator("h1, h2").first.text_content() == ODD
    assert page.locator("script").count() == whole
    assert page.locator("img, i, [onerror], math [href], math [style]").count() == 0
    assert not whole or page.title() == f"Review of {ODD}"


def test_the_page_brings_its_own_font(visit, toy_page):
    assert visit(toy_page).evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]


def test_a_documents_own_macros_are_written_out(visit):
    expanded = {
        "printed": r"\frac{1}{2}",
        "marks": [[9, 10]],
        "correction": r"\frac{1}{3}",
        "correction_marks": [],
    }
    finding = Finding("d.tex", "eq 1", Verdict.REFUTED, r"\half", line=7, evidence={"expanded": expanded})
    page = visit(render([Audit(Source("d.tex", "d.tex"), (finding,))]))
    assert page.locator(".claim .pair mfrac").all_text_contents() == ["12", "13"]
    assert page.locator(".claim .place b").inner_text() == "eq 1, line 7"


def test_a_document_without_formulas_says_so(visit):
    page = visit(render([Audit(Source("empty.md", "empty.md"), ())]))
    assert "No formula was found" in page.locator("main").inner_text()
