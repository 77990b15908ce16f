/** The cells of the file, fetched as they are scrolled to. */

import { get } from "../api.js";

// The server sends this many columns at a time.
const BAND = 100;
const MOST_ROWS_KEPT = 5000;

export function columnLetters(column) {
  const rest = Math.floor((column - 1) / 26);
  return (rest ? columnLetters(rest) : "") + String.fromCharCode(65 + ((column - 1) % 26));
}

/** The row and column of "C7", or of the first cell of "C7:D9". Null for any other text. */
export function positionOf(cell) {
  const [, letters, row] = /^([A-Z]{1,3})(\d+)/.exec(cell ?? "") ?? [];
  if (!letters) return null;
  return { row: Number(row), column: [...letters].reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0) };
}

/** Rising numbers as "1-40,512". */
export function spansOf(rows) {
  const spans = [];
  for (const row of rows) {
    if (spans.at(-1)?.[1] === row - 1) spans.at(-1)[1] = row;
    else spans.push([row, row]);
  }
  return spans.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(",");
}

const bandOf = (column) => Math.floor((column - 1) / BAND) * BAND + 1;

export class Cells {
  #rows = new Map();

  /** @param {string} [name] The sheet; by default, the first that is stored. */
  constructor(url, name) {
    this.url = url;
    this.name = name;
  }

  /** Fetch the first rows, and with them the sheet's size. */
  async open() {
    const { sheets } = await this.#fetch(Array.from({ length: 100 }, (unused, at) => at + 1), 1);
    const sheet = sheets.find(({ name }) => name === (this.name ?? name));
    return Object.assign(this, { rows: 0, columns: 0, whole: true }, sheet);
  }

  /** A cell's text, or undefined if it has not been fetched. */
  text(row, column) {
    const texts = this.#rows.get(`${row}:${bandOf(column)}`);
    return texts && (texts[(column - 1) % BAND] ?? "");
  }

  /** Fetch what is lacking of these rows between two columns. */
  async need(rows, firstColumn, lastColumn) {
    if (this.#rows.size > MOST_ROWS_KEPT) this.#rows.clear();
    for (let band = bandOf(firstColumn); band <= lastColumn; band += BAND) {
      const lacking = rows.filter((row) => this.text(row, band) === undefined);
      if (lacking.length) await this.#fetch(lacking, band);
    }
  }

  async #fetch(rows, column) {
    const query = [["rows", spansOf(rows)], ["column", column]];
    if (this.name !== undefined) query.push(["sheet", this.name]);
    const window = await get(this.url, query);
    for (const row of rows) this.#rows.set(`${row}:${column}`, window.rows[row] ?? []);
    return window;
  }
}
