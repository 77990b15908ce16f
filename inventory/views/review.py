"""The pages of a review: quality checks, comments and reporting years."""

from collections import Counter

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.access import EDITORS
from inventory.services.common.access import APPROVERS, CONTRIBUTORS, require_role
from inventory.services.common.paging import paged
from inventory.services.common.refusals import Refusal
from inventory.services.editing.inventories import change_settings
from inventory.services.results import findings
from inventory.services.results.recompute import failure_of
from inventory.services.review.comments import continue_thread, thread_url, threads_of
from inventory.services.review.years import State, move_years, reporting_years
from inventory.sheets.check_names import CHECK_NAMES
from inventory.text import _, ngettext
from inventory.views.acting import flashing_outcome, page_number, same_page, whole_number
from inventory.views.base import InventoryPage


class ReviewPage(InventoryPage):
    writers = CONTRIBUTORS


class Checks(ReviewPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        asked = request.GET
        wanted = findings.FindingFilter(
            asked.get("state", "open"),
            asked.get("severity", ""),
            asked.get("code", ""),
            whole_number(asked.get("source")),
            asked.get("search", "").strip(),
        )
        checking = findings.being_checked(self.inventory)
        found = findings.all_findings(self.inventory)
        matching = list(wanted.of(found))
        page = paged(matching, page_number(request))
        codes = Counter(finding.get("code", "") for finding in found)
        return self.render(
            "checks",
            page=page,
            findings=[findings.with_url(self.inventory, finding) for finding in page.items],
            count=len(matching),
            counts=findings.tally(found),
            codes=[
                (code, CHECK_NAMES.get(code, code), n) for code, n in sorted(codes.items()) if code
            ],
            wanted=wanted,
            checking=checking,
            failure=failure_of(self.inventory),
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        sent = request.POST
        if "withdraw" in sent:
            found = get_object_or_404(self.inventory.acceptances, pk=whole_number(sent["withdraw"]))
            with flashing_outcome(request, _("The acceptance is withdrawn.")):
                findings.withdraw(found, self.user)
        else:
            source, key = whole_number(sent.get("source")), sent.get("key", "")
            with flashing_outcome(request, _("The finding is accepted.")):
                why = sent.get("justification", "")
                findings.accept(self.inventory.pk, self.user, source, key, why)
        return same_page(request)


class Acceptances(ReviewPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        found = findings.all_findings(self.inventory)
        return self.render(
            "acceptances",
            page=paged(self.inventory.acceptances.select_related("source"), page_number(request)),
            in_force={each["acceptance"]["id"] for each in found if each["acceptance"]},
        )


class Comments(ReviewPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        resolved = "resolved" in request.GET
        page = paged(threads_of(self.inventory, resolved), page_number(request))
        threads = [(thread, thread_url(self.inventory, thread)) for thread in page.items]
        return self.render("comments", page=page, threads=threads, resolved=resolved)

    def post(self, request: HttpRequest) -> HttpResponse:
        sent = request.POST
        thread = get_object_or_404(self.inventory.threads, pk=whole_number(sent.get("thread")))
        resolved, done = None, _("Your answer is added.")
        if "resolve" in sent:
            resolved, done = True, _("It is resolved.")
        elif "reopen" in sent:
            resolved, done = False, _("It is open again.")
        with flashing_outcome(request, done):
            continue_thread(thread, self.user, sent.get("text", ""), resolved)
        return same_page(request)


class Years(ReviewPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self.render(
            "years",
            checking=findings.being_checked(self.inventory),
            years=reporting_years(self.inventory)[::-1],
            can_approve=self.role in APPROVERS,
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        sent = request.POST
        if added := whole_number(sent.get("add")):
            return self._add_year(added)
        years = {year for year in map(whole_number, sent.getlist("year")) if year}
        done = ngettext("The year is moved.", "The years are moved.", len(years))
        with flashing_outcome(request, done):
            if (state := sent.get("state", "")) not in State.values:
                raise Refusal(_("Choose what to do with these years."))
            move_years(
                self.inventory.pk, self.user, self.role, years, state, sent.get("reason", "")
            )
        return same_page(request)

    def _add_year(self, year: int) -> HttpResponse:
        require_role(self.role, EDITORS)
        done = _(
            "{year} is added. Factors and landfills' records carry on; type its amounts.", year=year
        )
        with flashing_outcome(self.request, done):
            last_year = max(year, self.inventory.last_year or year)
            change_settings(self.inventory.pk, self.user, {"last_year": last_year})
        return same_page(self.request)
