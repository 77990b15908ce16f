"""The system's Chromium, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager

import pytest

# Chromium would otherwise call home at every start.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
REPORT_VIOLATIONS = """
document.addEventListener("securitypolicyviolation", (event) => {
  console.error(`CSP violation: ${event.violatedDirective} blocked ${event.blockedURI}`);
});
"""


def find_chromium():
    for name in (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"):
        if name and (path := shutil.which(name)):
            return path
    return pytest.skip("Chromium is not on PATH; install it, or name it in CHROMIUM")


@contextmanager
def open_page(locale=None):
    """A page, and the list of script errors and policy violations in any page of its context."""
    from playwright.sync_api import sync_playwright

    executable = find_chromium()
    problems = []

    def note_violation(message):
        if message.text.startswith("CSP violation"):
            problems.append(message.text)

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=QUIET)
        context = browser.new_context(
            viewport={"width": 1280, "height": 800},
            locale=locale,
            permissions=["clipboard-read", "clipboard-write"],
        )
        context.add_init_script(REPORT_VIOLATIONS)
        context.on("console", note_violation)
        context.on("weberror", lambda event: problems.append(f"Uncaught: {event.error}"))
        try:
            yield context.new_page(), problems
        finally:
            browser.close()


def sign_in(page, url, email, password):
    page.goto(f"{url}/accounts/login/")
    page.fill("[name=login]", email)
    page.fill("[name=password]", password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_selector(".user-button")
