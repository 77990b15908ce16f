/** One table of a sheet, with all of its rows. */

import { columnDecimals } from "./format.js";

// Only down a time series does a column hold values of one size.
const isYear = (row) => row.source == null && /^\d{4}$/.test(row.key);

export class Table {
  /** @type {{kind: string, noun: string}|null} */
  register = null;
  /** Each row also has `seen`, the revision at which it was read. */
  rows = [];
  #decimals = [];

  describe({ key, title, frozen, columns, register }) {
    Object.assign(this, { key, title, frozen, columns, register });
  }

  update(table, revision) {
    this.describe(table);
    this.rows = table.rows.map((row) => ({ ...row, seen: revision }));
    const series = this.rows.filter(isYear);
    this.#decimals = this.columns.map((_, column) =>
      columnDecimals(series.map(({ cells }) => cells[column])),
    );
  }

  /** The decimals that line a cell up with its column, if it is to be lined up. */
  decimalsAt(row, column) {
    return isYear(this.row(row)) ? this.#decimals[column] : undefined;
  }

  get rowCount() {
    return this.rows.length;
  }

  row(index) {
    return this.rows[index];
  }

  cell(row, column) {
    return this.row(row)?.cells[column] ?? null;
  }

  rowNumber(index) {
    return this.row(index)?.number ?? index + 1;
  }

  cellName(row, column) {
    return `${this.columns[column]?.letter ?? ""}${this.rowNumber(row)}`;
  }

  /** @returns {{row: number, column: number}|null} Where a cell such as "F31" is. */
  find(name) {
    const [, letter, number] = /^([A-Z]+)(\d+)$/.exec(name.toUpperCase()) ?? [];
    const column = this.columns.findIndex((candidate) => candidate.letter === letter);
    const row = this.rowIndex(Number(number));
    return column < 0 || row < 0 ? null : { row, column };
  }

  rowIndex(number) {
    return this.rows.findIndex((row) => row.number === number);
  }

  /** Whether rows `top` to `bottom` are here to be read or edited. */
  has() {
    return true;
  }

  /** Whether they are also as fresh as the last refresh. */
  isCurrent() {
    return true;
  }
}
