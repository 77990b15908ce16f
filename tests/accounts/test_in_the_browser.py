from playwright.sync_api import expect

from accounts.access import role_in
from accounts.models import Role, User
from tests.support.browser import sign_in
from tests.support.cast import PASSWORD


def test_an_owner_copies_a_link_and_a_colleague_joins(page, live_server, owner, organisation):
    sign_in(page, live_server.url, owner.email, PASSWORD)
    page.click(".user-button")
    page.get_by_role("link", name="Organisation and members").click()
    page.get_by_label("Email").fill("new@example.org")
    page.get_by_role("button", name="Invite").click()
    page.wait_for_load_state()
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()

    page.goto(page.evaluate("navigator.clipboard.readText()"))
    page.get_by_role("button", name="Sign out and continue").click()
    page.get_by_label("Your name").fill("<script>alert(1)</script>")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    page.get_by_role("button", name="Create account and join").click()

    expect(page.locator(".user-name")).to_have_text("<script>alert(1)</script>")
    assert role_in(User.objects.get(email="new@example.org"), organisation.pk) is Role.COMPILER

    page.goto(f"{live_server.url}/api/v1/docs/")
    expect(page.locator('[data-path="/api/v1/tokens/"]').first).to_be_visible()
