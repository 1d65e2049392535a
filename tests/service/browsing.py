"""Headless Chromium, for the page's tests."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    programs = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(filter(None, programs)), args=QUIET)


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(300_000)
    expect.set_options(timeout=300_000)
    faults, requested = [], []
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("request", lambda request: requested.append(request.url))
    yield page
    page.close()
    assert faults == []
    assert all(url.startswith(("http://127.0.0.1:", "blob:")) for url in requested)


def field(scope, label):
    return scope.get_by_label(label, exact=True).locator("visible=true")


def remark(scope, label):
    """What the page says beside a field."""
    return field(scope, label).locator("..").locator(".remark")


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def enter(scope, entries):
    """Types or chooses each text, in the field with that label."""
    scope.locator("details").evaluate_all("all => all.forEach((each) => each.open = true)")
    for label, text in entries.items():
        control = field(scope, label)
        is_choice = control.evaluate("control => control.tagName == 'SELECT'")
        (control.select_option if is_choice else control.fill)(text)


def upload(page, holds, name, content):
    dialog = page.get_by_role("dialog")
    field(dialog, "It holds").select_option(holds)
    field(dialog, "File").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": content}
    )
    press(dialog, "Import")
