/** The active cell, and the range that runs from it. */

/** @typedef {{top: number, left: number, bottom: number, right: number}} Range Inclusive. */

const clamp = (index, count) => Math.max(0, Math.min(index, count - 1));

/** Every [row, column] of a range, row by row. */
export function* positions({ top, left, bottom, right }) {
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) yield [row, column];
  }
}

/** Fires "change", whose `detail.reveal` is the position to scroll to, if any. */
export class Selection extends EventTarget {
  /** @type {import("./table.js").Table|null} */
  table = null;
  active = { row: 0, column: 0 };
  /** The corner of the range opposite the active cell. */
  end = { row: 0, column: 0 };

  select(table, row, column, { reveal = true } = {}) {
    this.table = table;
    this.active = this.end = this.#within(row, column);
    this.#changed(reveal);
  }

  extend(row, column, { reveal = true } = {}) {
    this.end = this.#within(row, column);
    this.#changed(reveal);
  }

  /** @param {Range} range */
  selectRange(table, { top, left, bottom, right }) {
    this.select(table, top, left, { reveal: false });
    this.extend(bottom, right, { reveal: false });
  }

  /** Stay inside a table that has shrunk. */
  fit() {
    this.active = this.#within(this.active.row, this.active.column);
    this.end = this.#within(this.end.row, this.end.column);
  }

  /** @returns {Range} */
  get range() {
    const { active, end } = this;
    return {
      top: Math.min(active.row, end.row),
      bottom: Math.max(active.row, end.row),
      left: Math.min(active.column, end.column),
      right: Math.max(active.column, end.column),
    };
  }

  get isSingle() {
    return this.active.row === this.end.row && this.active.column === this.end.column;
  }

  get cell() {
    return this.table?.cell(this.active.row, this.active.column) ?? null;
  }

  /** "F31", or "F31:H40". */
  get name() {
    if (!this.table) return "";
    const { top, left, bottom, right } = this.range;
    const first = this.table.cellName(top, left);
    return this.isSingle ? first : `${first}:${this.table.cellName(bottom, right)}`;
  }

  #within(row, column) {
    const { table } = this;
    return {
      row: clamp(row, table?.rowCount ?? 0),
      column: clamp(column, table?.columns.length ?? 0),
    };
  }

  #changed(reveal) {
    this.dispatchEvent(new CustomEvent("change", { detail: { reveal: reveal ? this.end : null } }));
  }
}
