/** The file as a grid. Only the cells in sight are drawn. */

import { element } from "../sheet/dom.js";
import { columnLetters } from "./cells.js";

const ROW_HEIGHT = 24;
const NUMBER_WIDTH = 56;
const ROW_CHIPS_WIDTH = 300;
const [NARROWEST, WIDEST] = [110, 220];
const LETTER_WIDTH = 6.6;
const SPARE_ROWS = 8;
const MOST_RUN_OVER = 8;
const RETRY_MS = 2000;
const NUMERIC = /^[-+−]?[\d\s.,']+(e[-+]?\d+)?%?$/i;

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const from = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (unused, at) => first + at);

/** The width that fits the texts of a column's first rows. */
function textWidth(cells, column) {
  const lengths = from(1, 40).map((row) => cells.text(row, column)?.length ?? 0);
  // The longest two may be a title and a note, which must not widen a column of numbers.
  const usual = lengths.filter(Boolean).sort((a, b) => b - a).slice(0, 3).at(-1) ?? 0;
  return usual * LETTER_WIDTH + 18;
}

export class Grid {
  active = { row: 1, column: 1 };
  cells = null;
  /** Null for a sheet that is not the one being read. */
  mapping = null;
  // The numbers of the rows that are shown, or null for all.
  #only = null;
  #edges = [0];
  #drawnHead = "";
  #isFetching = false;

  constructor(root, controls, onSelect) {
    Object.assign(this, { root, controls, onSelect });
    this.head = element("div", { class: "table-head", role: "row", "aria-rowindex": 1 });
    this.body = element("div", { class: "table-body", role: "rowgroup" });
    root.append(this.head, this.body);
    root.addEventListener("scroll", () => this.#draw());
    root.addEventListener("keydown", (event) => this.#press(event));
    root.addEventListener("mousedown", (event) => this.#point(event));
    new ResizeObserver(() => this.#draw()).observe(root);
  }

  /** Show a sheet. The place in it is kept for as long as it is the same sheet. */
  show(cells, mapping, only) {
    if (cells.name !== this.cells?.name) {
      this.active = { row: 1, column: 1 };
      this.root.scrollTo(0, 0);
    }
    const firstColumn = this.cells ? this.#columnAt(this.root.scrollLeft) : 1;
    const leftEdge = this.#edges[firstColumn - 1];
    this.#edges = this.#edgesFor(cells, mapping);
    const hasOtherRows = String(only) !== String(this.#only);
    const topRow = this.cells ? this.#rowAt(Math.round(this.root.scrollTop / ROW_HEIGHT)) : 1;
    [this.cells, this.mapping, this.#only, this.#drawnHead] = [cells, mapping, only, ""];
    this.root.classList.toggle("mapped", Boolean(mapping));
    this.root.classList.toggle("filtered", Boolean(only));
    this.root.style.setProperty("--gutter", `${this.#gutter}px`);
    this.root.style.setProperty("--width", `${this.#gutter + this.#edges.at(-1)}px`);
    this.root.setAttribute("aria-rowcount", this.#count + 1);
    this.root.setAttribute("aria-colcount", cells.columns + 1);
    this.body.style.height = `${this.#count * ROW_HEIGHT}px`;
    this.root.scrollLeft += (this.#edges[firstColumn - 1] ?? leftEdge) - leftEdge || 0;
    if (hasOtherRows) {
      this.active.row = this.#rowAt(this.#indexOf(this.active.row)) ?? 1;
      this.root.scrollTop = this.#indexOf(topRow ?? 1) * ROW_HEIGHT;
    }
    this.#draw();
  }

  /** Where each column starts, and the last one ends. A column widens for its chips, and never narrows. */
  #edgesFor(cells, mapping) {
    const edges = [0];
    for (const column of from(1, cells.columns)) {
      const before = cells === this.cells ? this.#edges[column] - this.#edges[column - 1] : textWidth(cells, column);
      const isOnlyOneOfValues = column === mapping?.valuesField?.column && mapping.table.years_run !== "across";
      const fields = isOnlyOneOfValues ? [mapping.valuesField] : (mapping?.columnFields.get(column) ?? []);
      const chips = fields.flatMap((field) => this.controls.chips(field));
      const widths = chips.filter((chip) => !chip.matches(".left-out, .idle")).map((chip) => chip.textContent.length * LETTER_WIDTH + 56);
      edges.push(edges.at(-1) + Math.round(clamp(Math.max(before, ...widths), NARROWEST, WIDEST)));
    }
    return edges;
  }

  hides(row) {
    return this.#only !== null && !this.#only.includes(row);
  }

  /** Make a cell the active one, and bring it into sight. */
  select(row, column) {
    const { root } = this;
    const index = this.#indexOf(row);
    this.active = { row: this.#rowAt(index) ?? 1, column: clamp(column, 1, this.cells.columns) };
    const [left, right] = this.#edges.slice(this.active.column - 1);
    const height = root.clientHeight - this.head.offsetHeight;
    root.scrollTop = clamp(root.scrollTop, (index + 1) * ROW_HEIGHT - height, index * ROW_HEIGHT);
    root.scrollLeft = clamp(root.scrollLeft, right - root.clientWidth + this.#gutter, left);
    this.#draw();
    this.onSelect();
  }

  get #count() {
    return this.#only?.length ?? this.cells.rows;
  }

  get #gutter() {
    return NUMBER_WIDTH + (this.mapping?.rowFields.size ? ROW_CHIPS_WIDTH : 0);
  }

  #rowAt(index) {
    return this.#only ? this.#only[index] : index + 1;
  }

  /** The place of a row among those shown, or of the next that is. */
  #indexOf(row) {
    const index = this.#only ? this.#only.findIndex((each) => each >= row) : row - 1;
    return clamp(index < 0 && this.#only ? Infinity : index, 0, this.#count - 1);
  }

  #columnAt(x) {
    const after = this.#edges.findIndex((edge) => edge > x);
    return after < 0 ? this.cells.columns : after;
  }

  #draw() {
    if (!this.cells) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.root;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const last = Math.min(this.#count - 1, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    const columns = from(Math.max(1, this.#columnAt(scrollLeft) - 1), this.#columnAt(scrollLeft + clientWidth));
    const focused = this.root.contains(document.activeElement) ? document.activeElement : null;
    this.#drawHead(columns);
    this.body.replaceChildren(...from(first, last).map((index) => this.#row(index, columns)));
    this.root.setAttribute("aria-activedescendant", this.body.querySelector("#active-cell")?.id ?? "");
    if (focused && !focused.isConnected) {
      const again = this.root.querySelector(`[data-control="${CSS.escape(focused.dataset.control)}"]`);
      (again ?? this.root).focus({ preventScroll: true });
    }
    this.#fetch(first, last, columns);
  }

  async #fetch(first, last, columns) {
    const isLacking = (index) => columns.some((column) => this.cells.text(this.#rowAt(index), column) === undefined);
    if (this.#isFetching || !from(first, last).some(isLacking)) return;
    this.#isFetching = true;
    const around = from(Math.max(0, first - 40), Math.min(this.#count - 1, last + 80, first + 350));
    try {
      const rows = new Set([this.mapping?.lastHeadingRow || 1, ...around.map((index) => this.#rowAt(index))]);
      await this.cells.need([...rows], columns[0], columns.at(-1));
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    this.#isFetching = false;
    this.#draw();
    this.onSelect();
  }

  #placed(column, lastColumn = column) {
    const left = this.#edges[column - 1];
    return `left: ${this.#gutter + left}px; width: ${this.#edges[lastColumn] - left}px`;
  }

  #drawHead(columns) {
    const { row, column: activeColumn } = this.active;
    const fields = columns.map((column) => this.mapping?.columnField(column, row));
    const headings = columns.map((column, at) => fields[at]?.heading ?? (this.mapping && this.cells.text(this.mapping.lastHeadingRow, column)));
    const state = JSON.stringify([columns, headings, activeColumn, fields.map((field) => field?.row)]);
    if (state === this.#drawnHead) return;
    this.#drawnHead = state;
    const heads = columns.map((column, at) =>
      element(
        "div",
        { role: "columnheader", class: column === activeColumn && "marked", style: this.#placed(column), "data-column": column, "aria-colindex": column + 1 },
        element("div", { class: "letter", title: headings[at] }, element("b", {}, columnLetters(column)), headings[at]),
        fields[at] && this.#chips(fields[at], column === activeColumn),
      ),
    );
    this.head.replaceChildren(element("div", { class: "corner", role: "presentation" }), ...heads, ...this.#valuesHead());
  }

  /** One set of chips stands over all the columns that are years or sites. */
  #valuesHead() {
    const field = this.mapping?.valuesField;
    if (!field || field.column > this.cells.columns) return [];
    let last = field.column;
    while (last < this.cells.columns && !this.mapping.columnFields.has(last + 1)) last += 1;
    const isActive = !this.mapping.columnFields.has(this.active.column);
    return [element("div", { class: "over-values", role: "columnheader", style: this.#placed(field.column, last) }, this.#chips(field, isActive))];
  }

  /** Tab stops only at the chips of the active cell, or a wide table would have hundreds of stops. */
  #chips(field, isActive) {
    const chips = this.controls.chips(field);
    if (isActive) for (const chip of chips) chip.removeAttribute("tabindex");
    return element("div", { class: "chips" }, ...chips);
  }

  #row(index, columns) {
    const row = this.#rowAt(index);
    const [field, isActive] = [this.mapping?.rowFields.get(row), row === this.active.row];
    const number = element("div", { role: "rowheader", class: isActive && "marked" }, element("b", {}, row), field && this.#chips(field, isActive));
    const attributes = { role: "row", style: `top: ${index * ROW_HEIGHT}px`, "data-row": row, "aria-rowindex": index + 2 };
    return element("div", attributes, number, ...columns.map((column) => this.#cell(row, column)));
  }

  #cell(row, column) {
    const text = this.cells.text(row, column) ?? "";
    const { use, reason } = this.mapping?.useOf(row, column) ?? {};
    const isActive = row === this.active.row && column === this.active.column;
    const attributes = {
      role: "gridcell",
      id: isActive && "active-cell",
      class: NUMERIC.test(text) && "number",
      style: this.#placed(column),
      title: reason || null,
      "data-use": use || null,
      "data-column": column,
      "data-cell": `${columnLetters(column)}${row}`,
      "aria-colindex": column + 1,
    };
    const style = text && !attributes.class && `width: ${this.#roomFrom(row, column) - 14}px`;
    return element("div", attributes, element("span", { style }, text));
  }

  /** The width that a text can take. As in a spreadsheet, it runs on over empty cells. */
  #roomFrom(row, column) {
    let last = column;
    while (last < Math.min(this.cells.columns, column + MOST_RUN_OVER) && this.cells.text(row, last + 1) === "") last += 1;
    return this.#edges[last] - this.#edges[column - 1];
  }

  #point(event) {
    if (event.target.closest("button")) return;
    const row = event.target.closest("[data-row]")?.dataset.row;
    const column = event.target.closest("[data-column]")?.dataset.column;
    if (!row && !column) return;
    // Drawing again removes the target, after which the browser would drop the focus.
    event.preventDefault();
    this.root.focus({ preventScroll: true });
    this.active = { row: Number(row ?? this.active.row), column: Number(column ?? this.active.column) };
    this.#draw();
    this.onSelect();
  }

  #press(event) {
    if (event.target !== this.root || !this.cells || event.altKey) return;
    const { row, column } = this.active;
    const far = event.ctrlKey || event.metaKey;
    const step = far ? Infinity : 1;
    const page = Math.floor((this.root.clientHeight - this.head.offsetHeight) / ROW_HEIGHT);
    const move = {
      ArrowDown: [step, 0],
      ArrowUp: [-step, 0],
      ArrowRight: [0, step],
      ArrowLeft: [0, -step],
      PageDown: [page, 0],
      PageUp: [-page, 0],
      Home: [far ? -Infinity : 0, -Infinity],
      End: [far ? Infinity : 0, Infinity],
    }[event.key];
    if (move) this.select(this.#rowAt(clamp(this.#indexOf(row) + move[0], 0, this.#count - 1)), column + move[1]);
    else if (event.key === "Enter") this.#askMeaning();
    else return;
    event.preventDefault();
  }

  #askMeaning() {
    this.select(this.active.row, this.active.column);
    const question = this.mapping?.question(this.mapping.fieldAt(this.active.row, this.active.column)?.meaning_key);
    const cell = this.body.querySelector("#active-cell");
    if (question && cell) this.controls.choose(question, cell, () => this.root.focus());
  }
}
