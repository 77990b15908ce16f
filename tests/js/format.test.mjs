import assert from "node:assert/strict";
import { test } from "node:test";

import {
  columnDecimals,
  formatNumber,
  fullText,
  shownText,
} from "../../static/js/sheet/format.js";

test("numbers are rounded to four digits, but keep all of their whole part", () => {
  const values = [0, 0.5, 1 / 3, -12.3456, 999.99, 1234567.8, 1.5e-9, 2e15];
  const shown = ["0", "0.5", "0.3333", "-12.35", "1,000", "1,234,568", "1.5E-9", "2E+15"];
  assert.deepEqual(
    values.map((value) => formatNumber(value)),
    shown,
  );
});

test("a number that is not zero never reads as zero", () => {
  for (let exponent = -320; exponent < 30; exponent++) {
    for (const value of [Number(`4.9e${exponent}`), Number(`-1e${exponent}`)]) {
      const read = Number(formatNumber(value, { decimals: 0 }).replaceAll(",", ""));
      assert.ok(Math.abs(read / value - 1) < 0.05, `${value} reads as ${read}`);
    }
  }
});

test("a column lines up on the decimals that it needs", () => {
  const column = (...values) => columnDecimals(values.map((value) => ({ value })));
  assert.equal(column(10, 11, null, "NE"), 0);
  assert.equal(column(10, 10.5), 1);
  assert.equal(column(1.23456, 123.456), 1);
  assert.equal(shownText({ value: 10, state: "typed" }, 1), "10.0");
});

test("percentages gain no stray digits", () => {
  assert.equal(fullText({ value: 0.07, format: "percent" }), "7%");
  assert.equal(fullText({ value: 0.123456789, format: "percent" }), "12.3456789%");
  assert.equal(shownText({ value: 0.123456789, format: "percent", state: "derived" }), "12.35%");
});

test("editing and copying keep every digit", () => {
  assert.equal(Number(fullText({ value: 0.1 + 0.2 })), 0.1 + 0.2);
});

test("years, notation keys and postcodes are shown as they are", () => {
  assert.equal(shownText({ value: 1950, format: "year" }), "1950");
  assert.equal(shownText({ value: "NE,NO" }), "NE,NO");
  assert.equal(shownText({ value: "0800", format: "text" }), "0800");
});

test("a share is copied with every digit", () => {
  for (let step = 1; step < 3000; step++) {
    const value = step % 2 ? step / 2999 : 1e-7 / step;
    const [digits, exponent = 0] = fullText({ value, format: "percent" }).slice(0, -1).split("e");
    assert.equal(Number(`${digits}e${exponent - 2}`), value);
  }
});

test("numbers take the user's decimal comma, and texts do not", (t) => {
  globalThis.document = { documentElement: { dataset: { decimalMark: "," } } };
  t.after(() => delete globalThis.document);
  assert.equal(shownText({ value: 12345.6, state: "typed" }), "12\u202f345,6");
  assert.equal(formatNumber(1.5e-9), "1,5E-9");
  assert.equal(fullText({ value: 1234.5 }), "1234,5");
  assert.equal(fullText({ value: 0.473, format: "percent" }), "47,3%");
  assert.equal(fullText({ value: "Table 3.1" }), "Table 3.1");
});
