import assert from "node:assert/strict";
import { test } from "node:test";

import { columnLetters, positionOf, spansOf } from "../../static/js/mapping/cells.js";
import { Mapping } from "../../static/js/mapping/mapping.js";
import { chartsOf } from "../../static/js/mapping/outcome.js";
import { matching } from "../../static/js/mapping/picker.js";

test("cells have the names that a spreadsheet gives them", () => {
  assert.deepEqual([1, 26, 27, 702, 703].map(columnLetters), ["A", "Z", "AA", "ZZ", "AAA"]);
  assert.deepEqual(positionOf("AB12:AC20"), { row: 12, column: 28 });
  assert.equal(positionOf(""), null);
  assert.equal(spansOf([1, 2, 3, 7, 9, 10]), "1-3,7,9-10");
});

test("a search ignores accents, and puts the exact name first", () => {
  const options = ["Equatorial Guinea", "Guinea-Bissau", "Guinea", "Côte d'Ivoire"].map((label) => ({ label }));
  const found = (query) => matching(options, query).map(({ label }) => label);
  assert.deepEqual(found("guinea"), ["Guinea", "Guinea-Bissau", "Equatorial Guinea"]);
  assert.deepEqual(found("ivoire cote"), ["Côte d'Ivoire"]);
});

test("a year without a value is a gap in the chart, not a zero", () => {
  const [chart] = chartsOf([{ site: "", label: "Waste", unit: "t", years: [2000, 2002], values: [5, 7] }]);
  assert.deepEqual([chart.years, chart.series[0].values], [[2000, 2001, 2002], [5, null, 7]]);
});

test("values are not shown while a question about more than one row can change them", () => {
  const table = { heading_rows: [1], fields: [], first_rows_read: [] };
  const settled = (key) => new Mapping({ table, questions: [{ key, open: true }] }).areValuesSettled;
  assert.deepEqual(["periods", "unit:C:tonnage", "row:7", "cell:C7"].map(settled), [false, false, true, true]);
});

test("a row is shown as read or as filtered out only where that is known", () => {
  const table = {
    heading_rows: [1],
    fields: [],
    areas: [{ top: 2, left: 1, bottom: 9, right: 1, use: "values", reason: "" }],
    first_rows_read: [3, 5],
    rows_filtered_out: 5,
  };
  const uses = (count) => {
    const mapping = new Mapping({ table: { ...table, rows_read: count }, questions: [] });
    return [3, 4, 6].map((row) => mapping.useOf(row, 1).use);
  };
  assert.deepEqual(uses(2), ["values", "left out", "left out"]);
  assert.deepEqual(uses(3), ["values", "left out", ""]);
});
