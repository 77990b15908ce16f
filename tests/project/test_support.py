"""Other tests would pass without checking anything if these helpers failed silently."""

import openpyxl
import xlsxwriter

from tests.support.browser import open_page
from tests.support.libreoffice import recalculate
from tests.support.processes import wait_until


def test_recalculation_ignores_cached_values(tmp_path, soffice):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 21)
        sheet.write_formula("B1", "=A1*2", None, 999)
        sheet.write_formula("C1", '=IF(A1>0,"fresh","")', None, "stale")
        sheet.write_array_formula("D1", "{=SUM(A1:B1*2)}", None, 999)
    result = openpyxl.load_workbook(recalculate(tmp_path / "book.xlsx"), data_only=True)
    assert list(result.active.values) == [(21, 42, "fresh", 126)]


def test_script_errors_and_policy_violations_are_noticed():
    with open_page() as (page, problems):
        page.goto(
            "data:text/html,<head><script>throw new Error('broken')</script>"
            '<meta http-equiv="Content-Security-Policy" content="script-src \'self\'">'
            "<script>1</script></head>"
        )
        wait_until(lambda: page.evaluate("1") and len(problems) == 2, "both problems", timeout=20)
    assert sorted(problem.split(":")[0] for problem in problems) == ["CSP violation", "Uncaught"]
