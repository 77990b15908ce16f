/** A table with a row for each source. The server sorts and filters; rows come as they are needed. */

import { decimalMark } from "../decimal.js";
import { _ } from "../text.js";
import { Table } from "./table.js";

export const WINDOW = 100;
const LARGEST_REQUEST = 200;

let drafts = 0;

/** Rows were needed that no longer line up with those on the screen. */
export class RowsMoved extends Error {
  message = _("The rows have moved since they were sorted or filtered. Check the selection and try again.");
}

export class Register extends Table {
  /** A column letter, after "-" to descend. */
  sort = "";
  search = "";
  /** @type {Map<string, string>} By column letter. */
  filters = new Map();
  /** The first and last row on the screen, and whether they are being loaded. */
  inView = [0, 0];
  loadingView = false;
  /** Rows past the end that are not saved yet. The last is always blank. */
  #drafts = [];
  #firstNumber = 1;
  #serverCount = 0;
  /** Counts refreshes. A row is current if it was asked for since the last. */
  #refresh = 0;
  #fetchSheet;
  #turn = Promise.resolve();

  /** @param {(query: [string, string|number][]) => Promise<object>} fetchSheet */
  constructor(fetchSheet) {
    super();
    this.#fetchSheet = fetchSheet;
  }

  get query() {
    const filters = [...this.filters].map(([letter, text]) => ["filter", `${letter}:${text}`]);
    if (filters.length) filters.push(["decimal_mark", decimalMark()]);
    return [["sort", this.sort], ["search", this.search], ...filters].filter(([, value]) => value);
  }

  describe(table) {
    super.describe(table);
    this.#serverCount = table.row_count;
    if (table.rows.length) this.#firstNumber = table.rows[0].number - table.offset;
  }

  /** Start again from the server's order, of which `table` is one window. */
  update(table, revision, refresh = ++this.#refresh) {
    this.describe(table);
    this.rows = Array(table.row_count);
    // The blank cells are made again, since they name the year that is shown.
    const unsaved = this.#drafts.filter(({ draft }) => draft.source == null);
    this.#drafts = unsaved.map(({ draft }) => this.#blankRow(draft));
    this.#place(table, revision, refresh);
    this.grow(this.rows.length + 1);
  }

  get canAdd() {
    return this.columns.some(({ blank }) => blank?.editable && blank.quantity === "name");
  }

  get rowCount() {
    return this.rows.length + this.#drafts.length;
  }

  row(index) {
    return index < this.rows.length ? this.rows[index] : this.#drafts[index - this.rows.length];
  }

  rowNumber(index) {
    return this.#firstNumber + index;
  }

  rowIndex(number) {
    const index = number - this.#firstNumber;
    return index < this.rowCount ? index : -1;
  }

  /** Add blank rows until there are `count` rows. */
  grow(count) {
    while (this.canAdd && this.rowCount < count) {
      this.#drafts.push(this.#blankRow({ id: ++drafts, kind: this.register.kind, source: null }));
    }
  }

  #blankRow(draft) {
    const cellOf = ({ blank }) => blank && { ...blank, value: null, state: "empty", draft };
    return { draft, cells: this.columns.map(cellOf), seen: 0 };
  }

  /** Keep new rows where they were typed once they are saved, and drop those that hold nothing. */
  settleDrafts(holdsEdit) {
    const created = this.#drafts.filter(({ draft }) => draft.source != null);
    for (const row of created)
      this.rows.push({ ...row, source: row.draft.source, draft: undefined });
    const rest = this.#drafts.filter(({ draft }) => draft.source == null);
    const last = rest.findLastIndex(({ cells }) => cells.some(holdsEdit));
    this.#drafts = rest.slice(0, last + 2);
    this.grow(this.rows.length + last + 2);
  }

  has(top, bottom) {
    return this.#gap(top, bottom, (row) => !row) === null;
  }

  isCurrent(top, bottom) {
    return this.#gap(top, bottom, (row) => row?.refresh !== this.#refresh) === null;
  }

  /**
   * Mark every row as out of date. `table` is any window of the server's order.
   * @returns {boolean} Whether the rows can stay in place: true after the user's own edit, so that
   *   a row does not slip away from under the cursor, and otherwise if none came or went.
   */
  advance(table, ownEdit) {
    const keep = ownEdit || table.row_count === this.#serverCount;
    this.describe(table);
    this.#refresh++;
    return keep;
  }

  /** Bring rows `top` to `bottom` here and up to date. Throws RowsMoved if it had to start again. */
  load(top, bottom) {
    const loading = this.#turn.then(async () => {
      await this.#loadMissing(top, bottom);
      await this.#loadExpired(top, bottom);
    });
    this.#turn = loading.catch(() => {});
    return loading;
  }

  async #loadMissing(top, bottom) {
    for (let first; (first = this.#gap(top, bottom, (row) => !row)) !== null;) {
      const rows = this.rows;
      // The overlap with the row above shows whether the order still holds.
      const offset = Math.max(0, first - 1);
      const limit = Math.min(LARGEST_REQUEST, Math.max(WINDOW, bottom - offset + 2));
      const { table, revision, refresh } = await this.#fetch([
        ...this.query,
        ["offset", offset],
        ["limit", limit],
      ]);
      if (rows !== this.rows) throw new RowsMoved();
      if (!this.#linesUp(table, first)) {
        this.update(table, revision, refresh);
        throw new RowsMoved();
      }
      this.#place(table, revision, refresh);
    }
  }

  async #loadExpired(top, bottom) {
    const expired = this.rows.slice(top, bottom + 1).filter((row) => row.refresh !== this.#refresh);
    while (expired.length) {
      const batch = expired.splice(0, LARGEST_REQUEST);
      const sources = batch.map(({ source }) => source).join(",");
      const { table, revision, refresh } = await this.#fetch([
        ["sources", sources],
        ["limit", batch.length],
      ]);
      const fresh = new Map(table.rows.map((row) => [row.source, row]));
      for (const row of batch) {
        // A row that someone has deleted stays empty until the order is read again.
        Object.assign(row, fresh.get(row.source) ?? { cells: [] }, {
          seen: revision,
          refresh,
        });
      }
    }
  }

  async #fetch(query) {
    const refresh = this.#refresh;
    const { tables, revision } = await this.#fetchSheet(query);
    return { table: tables.find(({ key }) => key === this.key), revision, refresh };
  }

  #linesUp({ rows, offset }, wanted) {
    if (offset + rows.length <= wanted) return false;
    const placed = new Set(this.rows.map(({ source }) => source));
    return rows.every(({ source }, index) => {
      const here = this.rows[offset + index];
      return here ? here.source === source : !placed.has(source);
    });
  }

  #place({ rows, offset }, revision, refresh) {
    rows.slice(0, this.rows.length - offset).forEach((row, index) => {
      this.rows[offset + index] = { ...row, seen: revision, refresh };
    });
  }

  #gap(top, bottom, isWanting) {
    for (let index = Math.max(0, top); index <= Math.min(bottom, this.rows.length - 1); index++) {
      if (isWanting(this.rows[index])) return index;
    }
    return null;
  }
}
