"""Orders that need no database, and ways to read what they give."""

import io
import re
import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from inventory.analysis.results import calculate
from inventory.analysis.substance_totals import EmissionSum
from inventory.models import Inventory
from inventory.reports.base import ReportRequest
from inventory.reports.jobs.exports import EXPORTS


def order_of(*sources, years=(2000, 2004), name="Test", **settings):
    inventory = Inventory(name=name, first_year=years[0], last_year=years[1], **settings)
    return ReportRequest(
        inventory, [replace(each, id=at) for at, each in enumerate(sources, start=1)]
    )


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def built(kind, order, year):
    return workbook(EXPORTS[kind].build(replace(order, year=year)).content)


def emissions(order, year):
    """The results table, added up by category and substance."""
    results = (result for _, result in calculate(order.inventory.context, order.sources))
    found = EmissionSum(results).emissions()
    return {(at.category, at.substance): each for at, each in found.items() if at.year == year}


def number(value):
    return 0 if value is None or isinstance(value, str) else value


def plain(text):
    """Without footnote marks and spaces, in which the official files are not consistent."""
    return re.sub(r"\(\d\)|\s", "", text) if isinstance(text, str) else text


def texts(sheet):
    return " ".join(c.value for row in sheet.iter_rows() for c in row if isinstance(c.value, str))


def pdf_text(content):
    command = [shutil.which("pdftotext") or pytest.skip("No pdftotext"), "-layout", "-", "-"]
    done = subprocess.run(command, input=content, capture_output=True, check=True)
    return " ".join(done.stdout.decode().split())
