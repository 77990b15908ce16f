"""Makes the preview of a file that has been read."""

from inventory.models import Inventory
from inventory.services.importing.merge import plan_of
from inventory.services.importing.preview import Preview
from inventory.sheets.findings import SEVERITIES, Finding
from inventory.text import _
from inventory.workbooks.reading import Reading

# A table's preview is made again at each answer, so its size must not grow with the table.
MOST_NAMES, MOST_FINDINGS = 5_000, 1_000

REMEMBERED = _("Answers from an earlier import of a table like this one were used.")


def preview_of(inventory: Inventory, reading: Reading) -> Preview:
    plan, table = plan_of(inventory, reading), reading.table
    findings = [*plan.findings, *reading.findings]
    if table and table["remembered"]:
        findings.insert(0, Finding("note", REMEMBERED, code="remembered-answers"))
    findings.sort(key=lambda finding: SEVERITIES.index(finding.severity))
    most_names, most_findings = (MOST_NAMES, MOST_FINDINGS) if table else (None, None)
    preview: Preview = {
        "format": reading.format,
        "summary": [{"label": label, "value": value} for label, value in reading.summary],
        "findings": [finding.as_json() for finding in findings[:most_findings]],
        "reconciliation": [comparison.as_json() for comparison in reading.reconciliation],
        "blocked": reading.blocked,
        "questions": [question.as_json() for question in reading.questions],
        "new": plan.new[:most_names],
        "changed": plan.changed[:most_names],
        "unchanged": plan.unchanged[:most_names],
        "missing": plan.missing[:most_names],
        "counts": {
            "findings": len(findings),
            "new": len(plan.new),
            "changed": len(plan.changed),
            "unchanged": len(plan.unchanged),
            "missing": len(plan.missing),
        },
        "revision": inventory.revision,
    }
    if table:
        preview["table"] = table
    return preview
