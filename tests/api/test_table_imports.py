"""What is stored around the import of a table: its questions, its cells and remembered answers."""

from io import BytesIO

import openpyxl
import pytest

from inventory.models import RememberedMapping, Upload, UploadTile, Value
from inventory.services.editing.inventories import create_inventory
from inventory.services.importing import previewing, uploads
from inventory.workbooks.blank_table import blank_workbook
from inventory.workbooks.files import open_workbook
from inventory.workbooks.reading import ReadOptions
from inventory.workbooks.recognise import read_workbook
from inventory.workbooks.tables.templates import templates
from tests.support.inventories import upload
from tests.support.review import Member


def tonnage(*years, heading="Waste"):
    """Hill takes 400 in 2000, and one more each year. Nothing says in which unit."""
    rows = "".join(f"Hill,{year},{year - 1600}\n" for year in years)
    return f"Name,Year,{heading}\n{rows}".encode()


def member_of(user, api_as):
    inventory = create_inventory(user.memberships.get().organisation, user, "Tables")
    return Member(api_as(user), inventory)


@pytest.fixture
def me(owner, api_as):
    return member_of(owner, api_as)


def send(member, content, **options):
    return upload(member.client, member.inventory, "hill.csv", content, **options)


def patch(member, preview, **body):
    member.post(f"imports/{preview['id']}/", 202, "patch", **body)
    return member.get(f"imports/{preview['id']}/")


def open_keys(preview):
    return [question["key"] for question in preview["questions"] if question["open"]]


def tonnes(member):
    stored = Value.objects.filter(source__inventory=member.inventory, quantity="tonnage")
    return dict(stored.values_list("year", "number"))


def import_in(member, unit, content):
    preview = send(member, content)
    (key,) = (each["unit_key"] for each in preview["table"]["fields"] if each["unit_key"])
    assert patch(member, preview, choices={key: unit}, apply=True)["status"] == "applied"


def test_a_question_stops_an_import_that_was_to_be_applied(me):
    preview = send(me, tonnage(2000, 2001), apply=True)
    assert (preview["status"], len(open_keys(preview))) == ("ready", 1)
    assert preview["blocked"]
    assert patch(me, preview, apply=True)["status"] == "ready"
    assert not me.inventory.sources.exists()


def test_only_a_file_without_a_table_fails(me):
    assert send(me, b"Blorp,Fnord\n12,7\n13,9\n", apply=True)["status"] == "ready"
    assert send(me, b"%PDF-1.4", apply=True)["status"] == "failed"


def test_a_table_that_an_approved_year_refuses_stays_open(me):
    import_in(me, "t", tonnage(2000, 2001))
    me.approve(2001)
    preview = send(me, tonnage(2000, 2001, heading="Waste (kt)"), apply=True)
    assert preview["status"] == "ready"
    assert "approved" in preview["blocked"].lower()
    assert tonnes(me) == {2000: 400, 2001: 401}


def test_next_years_file_needs_no_answer_in_this_organisation_only(me, compiler, outsider, api_as):
    import_in(me, "kt", tonnage(2000, 2001))
    colleague = member_of(compiler, api_as)
    again = send(colleague, tonnage(2000, 2001, 2002), apply=True)
    assert tonnes(colleague) == {2000: 400_000, 2001: 401_000, 2002: 402_000}
    assert again["table"]["remembered"]
    assert "remembered-answers" in [finding.get("code") for finding in again["findings"]]
    assert open_keys(send(member_of(outsider, api_as), tonnage(2000, 2001)))


def yearly(member, filename, heading, last_year, **options):
    rows = "".join(f"{year},{year - 2000}\n" for year in range(2018, last_year + 1))
    content = f"Year,{heading}\n{rows}".encode()
    return upload(member.client, member.inventory, filename, content, **options)


@pytest.mark.parametrize(
    ("kind", "heading"), [("disposal", "Population (millions)"), ("landfill", "Gas flow (m3/min)")]
)
def test_next_years_file_is_for_the_source_that_last_years_added(me, kind, heading):
    patch(
        me, yearly(me, "data_2020.csv", heading, 2020), choices={"source": f"{kind}:"}, apply=True
    )
    again = yearly(me, "data_2021.csv", heading, 2021, apply=True)
    assert (again["status"], again["new"], again["changed"]) == ("applied", [], ["data_2020"])


def test_a_model_that_was_renamed_is_not_added_again(me):
    heading = "Population (millions)"
    patch(me, yearly(me, "2020.csv", heading, 2020), choices={"source": "disposal:"}, apply=True)
    me.inventory.sources.filter(kind="disposal").update(name="Austria")
    again = yearly(me, "2021.csv", heading, 2021)
    assert (again["new"], again["changed"]) == ([], ["Austria"])


def test_a_number_in_a_file_name_may_be_that_of_another_site(me):
    heading = "Gas flow (m3/min)"
    patch(
        me, yearly(me, "cdm_1910.csv", heading, 2020), choices={"source": "landfill:"}, apply=True
    )
    assert open_keys(yearly(me, "cdm_1913.csv", heading, 2020)) == ["source"]


@pytest.mark.parametrize("template", templates(), ids=lambda template: template.key)
def test_a_downloaded_blank_table_takes_every_choice_of_its_lists(template):
    workbook, content = openpyxl.load_workbook(BytesIO(blank_workbook(template))), BytesIO()
    sheet, lists = workbook.active, {}
    for rule in sheet.data_validations.dataValidation:
        name, cells = rule.formula1.split("!")
        (cell_range,) = rule.sqref.ranges
        lists[cell_range.min_col] = [cell.value for (cell,) in workbook[name][cells]]
    assert len(lists) == len(template.choices)

    def filled(row, column, heading):
        if column in lists:
            return lists[column][row % len(lists[column])]
        if heading.casefold().endswith("year"):
            return 1990 if heading == "Opening year" else 2020
        return 5 if "(" in heading else f"Site {row}"

    count = max(map(len, lists.values()), default=1)
    for row in range(count):
        sheet.append([filled(row, at, each) for at, each in enumerate(template.headings, 1)])
    workbook.save(content)
    reading = read_workbook(open_workbook(content.getvalue(), "filled.xlsx"), ReadOptions())
    assert (reading.blocked, len(reading.sources)) == ("", count)
    assert {each.severity for each in reading.findings if each.sheet == "Choices"} <= {"note"}


def test_answers_are_remembered_only_once_they_are_applied(me):
    preview = send(me, tonnage(2000, 2001))
    assert not patch(me, preview, choices={open_keys(preview)[0]: "kt"})["blocked"]
    assert open_keys(send(me, tonnage(2000, 2001)))


def test_a_preview_keeps_its_answers_when_others_are_remembered(me, compiler, api_as):
    import_in(me, "kt", tonnage(2000, 2001))
    colleague = member_of(compiler, api_as)
    preview = send(colleague, tonnage(2000, 2001))
    import_in(me, "t", tonnage(2000, 2001))
    send(me, tonnage(2002, 2003), apply=True)
    assert tonnes(me) == {2000: 400, 2001: 401, 2002: 402, 2003: 403}
    patch(colleague, preview, apply=True)
    assert tonnes(colleague) == {2000: 400_000, 2001: 401_000}


def test_remembered_answers_can_be_forgotten_from_a_preview(me, outsider, api_as):
    for member in (me, member_of(outsider, api_as)):
        import_in(member, "kt", tonnage(2000, 2001))
    path = f"imports/{send(me, tonnage(2000, 2001))['id']}/"
    me.post(f"{path}remembered/", 202, "delete")
    assert open_keys(me.get(path))
    assert RememberedMapping.objects.get().organisation == outsider.memberships.get().organisation


def test_the_import_page_forgets_only_its_own_organisations(me, owner, outsider, api_as, client):
    import_in(me, "kt", tonnage(2000, 2001))
    form = {"mapping": RememberedMapping.objects.get().pk}
    for user, member, left in ((outsider, member_of(outsider, api_as), 1), (owner, me, 0)):
        client.force_login(user)
        page = f"/inventories/{member.inventory.pk}/imports/"
        assert ("Remembered answers" in client.get(page).text) == (user == owner)
        client.post(f"{page}forget/", form)
        assert RememberedMapping.objects.count() == left


def test_any_window_of_the_cells_is_fetched_until_the_file_is_imported(me):
    rows = "".join(f"Site {row},2000,{row * 10}\n" for row in range(2, 451))
    preview = send(me, f"Name,Year,Waste (tonnes)\n{rows}".encode())
    path = f"imports/{preview['id']}/cells/"
    window = me.get(path, rows="1,200-201,450-460")
    assert window["sheets"] == [{"name": "hill", "rows": 450, "columns": 3, "whole": True}]
    assert window["rows"] == {
        "1": ["Name", "Year", "Waste (tonnes)"],
        "200": ["Site 200", "2000", "2000"],
        "201": ["Site 201", "2000", "2010"],
        "450": ["Site 450", "2000", "4500"],
    }
    assert me.get(path, sheet="other")["rows"] == {}
    assert "at most 400 rows" in me.get(path, 400, rows="1-401")["message"]
    me.get(path, 400, rows="all")
    me.post(f"imports/{preview['id']}/", 202, "patch", choices={"filter:A": "Site 2"}, apply=True)
    assert not UploadTile.objects.exists()


def test_a_workbooks_numbers_take_the_readers_mark_and_its_texts_do_not(me, owner, client):
    workbook, content = openpyxl.Workbook(), BytesIO()
    workbook.active.append(["Landfill", "Year", "Waste (t)", "Methane in the gas (%)"])
    workbook.active.append(["Cell 1.5", 2020, 2.497, 0.475])
    workbook.active["D2"].number_format = "0.0%"
    workbook.save(content)
    preview = upload(me.client, me.inventory, "sites.xlsx", content.getvalue())
    owner.decimal_mark = ","
    owner.save()
    client.force_login(owner)
    url = f"/api/v1/inventories/{me.inventory.pk}/imports/{preview['id']}/"
    assert client.get(f"{url}cells/").json()["rows"]["2"] == ["Cell 1.5", "2020", "2,497", "47,5%"]
    samples = client.get(url).json()["table"]["samples"]
    assert [each["original"] for each in samples] == ["2,497", "47,5%"]


def test_columns_come_in_bands(me):
    years = range(1901, 2021)
    lines = [["Name", *years], ["Hill", *(year * 2 for year in years)]]
    preview = send(me, "\n".join(",".join(map(str, line)) for line in lines).encode())
    window = me.get(f"imports/{preview['id']}/cells/", rows="1-2", column=121)
    assert (window["left"], window["rows"]["1"][0], window["rows"]["2"][-1]) == (
        101,
        "2000",
        "4040",
    )


def test_a_long_list_of_names_is_cut_short_and_counted(me, monkeypatch):
    monkeypatch.setattr(previewing, "MOST_NAMES", 2)
    rows = "".join(f"{name},2000,{at + 5}00\n" for at, name in enumerate(["Hill", "Bay", "Moor"]))
    preview = send(me, f"Name,Year,Waste (tonnes)\n{rows}".encode())
    assert (preview["new"], preview["counts"]["new"]) == (["Hill", "Bay"], 3)


def test_the_first_rows_are_shown_while_the_rest_is_read(me, viewer, client, monkeypatch):
    read, seen = uploads.read_workbook, {}
    client.force_login(viewer)

    def look_then_read(workbook, options):
        path = f"imports/{Upload.objects.get().pk}/"
        seen.update(me.get(path), **me.get(f"{path}cells/", rows="2,300"))
        seen["page"] = client.get(f"/inventories/{me.inventory.pk}/{path}").text
        return read(workbook, options)

    monkeypatch.setattr(uploads, "read_workbook", look_then_read)
    send(me, tonnage(*range(1801, 2101)))
    assert (seen["status"], seen["has_cells"]) == ("running", True)
    assert (seen["sheets"][0]["whole"], seen["rows"]) == (False, {"2": ["Hill", "1801", "201"]})
    # A viewer may look, and has nothing to answer or import with.
    assert "data-mapping" in seen["page"]
    assert "data-can-edit" not in seen["page"]
    assert 'data-part="apply"' not in seen["page"]
