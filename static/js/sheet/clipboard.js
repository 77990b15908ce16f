/** What Excel and LibreOffice put on the clipboard: tab-separated text, and HTML that says more. */

import { decimalMark, localised, otherMark, withMarksSwapped } from "../decimal.js";

/** Beside our own copies, so that they are read rightly after a change of the decimal mark. */
export const MARK_FLAVOUR = "application/x-wasteledger-decimal-mark";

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

/**
 * Read a clipboard: its texts, the decimal mark that it states, and the numbers behind its texts.
 * @param {{getData: (type: string) => string}} clipboard
 * @returns {{texts: string[][], mark?: string, numbers: (number|undefined)[][]}}
 */
export function readClipboard(clipboard) {
  const texts = parseClipboard(clipboard.getData("text/plain"));
  const html = clipboard.getData("text/html");
  const mark =
    /^[.,]$/.exec(clipboard.getData(MARK_FLAVOUR))?.[0] ??
    /mso-displayed-decimal-separator:\s*["']\\?([.,])["']/.exec(html)?.[1];
  // Split as text: parsing it would break the page's policy against inline styles.
  const rows = html.split(/<tr\b/i).slice(1);
  const numbers = texts.map((line, row) => {
    const cells = rows.length === texts.length ? (rows[row].match(/<td\b[^>]*>/gi) ?? []) : [];
    return line.map((text, column) => (cells.length === line.length ? numberBehind(text, cells[column]) : undefined));
  });
  return { texts, mark, numbers };
}

/**
 * The value that LibreOffice or an older Excel gives in a cell's tag, if the text is that value
 * rounded. A date, a truth value and a number shown in thousands have other values behind them.
 */
function numberBehind(text, tag) {
  const raw = /\s(?:sdval|x:num)="(-?[\d.]+(?:e[+-]?\d+)?)"/i.exec(tag)?.[1];
  const [, digits, percent] = /^(-?[\d.,]*\d)(%?)$/.exec(text.replace(/[\s'’]/g, "").replace("−", "-")) ?? [];
  if (!raw || !digits) return undefined;
  const value = Number(raw) * (percent ? 100 : 1);
  const isRounded = (mark) => {
    const [whole, fraction = "", ...more] = digits.replaceAll(otherMark(mark), "").split(mark);
    return !more.length && Math.abs(Number(`${whole}.${fraction}`) - value) <= 0.5000001 * 10 ** -fraction.length;
  };
  return isRounded(".") || isRounded(",") ? Number(raw) : undefined;
}

/**
 * Paste into a text box with the user's decimal mark, where the clipboard shows that it has another.
 * @param {ClipboardEvent} event
 */
export function pasteWithUsersMark(event) {
  const { texts, mark = decimalMark(), numbers } = readClipboard(event.clipboardData);
  const rewritten = (text, number) => {
    if (number !== undefined && !text.includes("%")) return localised(String(number));
    return mark !== decimalMark() && !/\p{L}{2}/u.test(text) ? withMarksSwapped(text) : text;
  };
  const rows = texts.map((line, row) => line.map((text, column) => rewritten(text, numbers[row][column])));
  const pasted = writeClipboard(rows);
  if (pasted === writeClipboard(texts)) return;
  event.preventDefault();
  const box = event.target;
  box.setRangeText(pasted.replaceAll("\r", "").replace(/\n$/, ""), box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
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
