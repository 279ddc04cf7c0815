import shutil
from pathlib import Path

import pytest

import derive
from tests.page.samples import LEDGERS


@pytest.fixture(scope="session")
def toy():
    """A small script's audit, by the real engine."""
    return derive.audit(Path(__file__).with_name("toy_audit.py"), cache=False, jobs=1)


@pytest.fixture(scope="session")
def papers_page():
    from derive.report.page import render

    return render(LEDGERS)


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("no Chromium is installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser, tmp_path):
    """Open HTML as a file. The test fails if the page complains, asks for anything or opens a dialog."""
    troubles, context = [], browser.new_context(offline=True, viewport={"width": 1400, "height": 900})

    def visit(html, fragment=""):
        path = tmp_path / "page.html"
        path.write_text(html, encoding="utf-8")
        page = context.new_page()
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: r.url.startswith((path.as_uri(), "data:")) or troubles.append(r.url))
        page.goto(path.as_uri() + fragment)
        page.evaluate("document.fonts.ready.then(() => true)")
        return page

    yield visit
    context.close()
    assert not troubles
