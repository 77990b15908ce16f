/** The tab-separated text that Excel and LibreOffice put on the clipboard. */

// A field is quoted only if its closing quote ends it. Excel leaves `"Old" tip` as it is.
const FIELD = /"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)|[^\t\n]*/y;

/** @returns {string[][]} Rows of equal length. */
export function parseClipboard(clipboard) {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows = [[]];
  for (let position = 0; position <= text.length; position = FIELD.lastIndex + 1) {
    FIELD.lastIndex = position;
    const [field, quoted] = FIELD.exec(text);
    rows.at(-1).push(quoted === undefined ? field : quoted.replaceAll('""', '"'));
    if (text[FIELD.lastIndex] === "\n") rows.push([]);
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) => [...row, ...Array(width - row.length).fill("")]);
}

/** @param {string[][]} rows */
export function writeClipboard(rows) {
  const quote = (text) => (/[\t\r\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  // The last newline keeps an empty last row from being lost.
  return rows.map((row) => `${row.map(quote).join("\t")}\r\n`).join("");
}

/**
 * The range that a pasted block covers. As in Excel, it repeats over a selection that is a whole
 * number of blocks, so one value fills any range.
 * @param {string[][]} block
 * @param {import("./selection.js").Range} selected
 */
export function pasteRange(block, { top, left, bottom, right }) {
  const extent = (selected, own) => (selected % own === 0 ? selected : own);
  return {
    top,
    left,
    bottom: top + extent(bottom - top + 1, block.length) - 1,
    right: left + extent(right - left + 1, block[0].length) - 1,
  };
}
