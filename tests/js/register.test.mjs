import assert from "node:assert/strict";
import { test } from "node:test";

import { Register, RowsMoved } from "../../static/js/sheet/register.js";

/** A register with the first 100 of 1,000 rows loaded, and the order that its server holds. */
function open() {
  const order = Array.from({ length: 1000 }, (_, index) => index + 1);
  const tableOf = (sources, offset) => ({
    key: "input",
    register: { kind: "landfill", noun: "landfill" },
    columns: [{ letter: "A", blank: { quantity: "name", editable: true } }],
    row_count: order.length,
    offset,
    rows: sources.map((source, index) => ({ source, number: 8 + offset + index, cells: [] })),
  });
  const window = (offset, limit) => tableOf(order.slice(offset, offset + limit), offset);
  const register = new Register(async (query) => {
    const { offset, limit, sources } = Object.fromEntries(query);
    const table = sources ? tableOf(sources.split(",").map(Number), 0) : window(offset, limit);
    return { revision: 2, tables: [table] };
  });
  register.update(window(0, 100), 1);
  const sources = (from, to) => register.rows.slice(from, to).map(({ source }) => source);
  return { register, order, window, sources };
}

test("rows are loaded as far as they are needed", async () => {
  const { register, order, sources } = open();
  await register.load(50, 549);
  assert.deepEqual(sources(0, 550), order.slice(0, 550));
  assert.equal(register.has(900, 900), false);
});

test("an edited row stays in place although it now sorts elsewhere", async () => {
  const { register, order, window, sources } = open();
  order.push(order.shift());
  assert.equal(register.advance(window(0, 1), true), true);
  await register.load(0, 20);
  assert.deepEqual(sources(0, 2), [1, 2]);
  assert.equal(register.row(0).seen, 2);
});

test("rows from another order are never joined to those on the screen", async () => {
  const { register, order } = open();
  order.push(order.shift());
  await assert.rejects(register.load(50, 150), RowsMoved);
});

test("a row that was on its way during a refresh is read again", async () => {
  const { register, window } = open();
  const loading = register.load(100, 120);
  await null;
  register.advance(window(0, 1), true);
  await loading;
  assert.equal(register.isCurrent(100, 120), true);
  assert.equal(register.isCurrent(150, 150), false);
});

test("the blank row follows a change of year", () => {
  const { register, window } = open();
  const columns = [{ letter: "A", blank: { quantity: "rate", year: 2001, editable: true } }];
  register.update({ ...window(0, 100), columns }, 1);
  assert.equal(register.cell(1000, 0).year, 2001);
});

test("one blank row follows the last", () => {
  const { register } = open();
  register.row(1000).draft.source = 1001;
  register.settleDrafts(() => false);
  assert.equal(register.row(1000).source, 1001);
  assert.equal(register.rowCount, 1002);
  assert.equal(register.cellName(1001, 0), "A1009");
});
