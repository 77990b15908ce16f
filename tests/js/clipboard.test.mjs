import assert from "node:assert/strict";
import { test } from "node:test";

import { parseClipboard, pasteRange, readClipboard, writeClipboard } from "../../static/js/sheet/clipboard.js";

const PASTES = [
  [
    "Excel's last newline adds no row",
    "1\t2\r\n3\t4\r\n",
    [
      ["1", "2"],
      ["3", "4"],
    ],
  ],
  ["the last newline may be absent", "1\n2", [["1"], ["2"]]],
  ["an empty last row is kept", "1\r\n\r\n", [["1"], [""]]],
  ["an empty last column is kept", "1\t\r\n", [["1", ""]]],
  ["one empty cell", "\r\n", [[""]]],
  [
    "short rows are padded",
    "1\t2\n3\n",
    [
      ["1", "2"],
      ["3", ""],
    ],
  ],
  ["a quoted field holds tabs, lines and quotes", '"a\tb\r\n""c"""\td\r\n', [['a\tb\n"c"', "d"]]],
  [
    "a quote that does not end its field is text",
    '"Old" tip\t6" pipe\n',
    [['"Old" tip', '6" pipe']],
  ],
  [
    "a quote that is never closed swallows nothing",
    '"Old\t1\n2\t3\n',
    [
      ['"Old', "1"],
      ["2", "3"],
    ],
  ],
];

for (const [name, text, rows] of PASTES) {
  test(name, () => assert.deepEqual(parseClipboard(text), rows));
}

test("what is copied pastes back unchanged", () => {
  const rows = [
    ['"quoted"', "two\nlines", "a\tb"],
    ["=1+1", '6" pipe', ""],
    ["", "", ""],
  ];
  assert.deepEqual(parseClipboard(writeClipboard(rows)), rows);
});

test("a block repeats only over a whole number of itself", () => {
  const selected = { top: 2, left: 1, bottom: 5, right: 3 };
  assert.deepEqual(pasteRange([["1"]], selected), selected);
  assert.deepEqual(
    pasteRange(
      [
        ["1", "2"],
        ["3", "4"],
      ],
      selected,
    ),
    { ...selected, right: 2 },
  );
  assert.deepEqual(pasteRange(Array(9).fill(["1"]), selected), { ...selected, bottom: 10 });
});

const clipboardOf = (text, html) => ({ getData: (type) => ({ "text/plain": text, "text/html": html })[type] ?? "" });

test("Excel's HTML states its decimal mark", () => {
  const html = '<style><!--table\n\t{mso-displayed-decimal-separator:"\\,";\n\tmso-displayed-thousand-separator:"\\.";}';
  assert.equal(readClipboard(clipboardOf("2.497", html)).mark, ",");
  assert.equal(readClipboard(clipboardOf("2.497", "<p>2.497</p>")).mark, undefined);
});

test("a raw value is taken only where the text is that value rounded", () => {
  const cells = [
    ["2.497", 'sdval="2497.3"', 2497.3],
    ["2.497", 'x:num="2.4971"', 2.4971],
    ["47,3%", 'sdval="0.4731"', 0.4731],
    ["01.02.2020", 'sdval="43862"', undefined],
    ["FALSO", 'sdval="0"', undefined],
    ["2.497", 'sdval="2497000000"', undefined],
    ["2.497", "x:num", undefined],
  ];
  const html = `<tr>${cells.map(([text, raw]) => `<td ${raw}>${text}</td>`).join("")}</tr>`;
  const { numbers } = readClipboard(clipboardOf(cells.map(([text]) => text).join("\t"), html));
  assert.deepEqual(numbers, [cells.map(([, , number]) => number)]);
});
