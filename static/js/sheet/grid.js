/**
 * One table on the screen. RevoGrid scrolls and draws only the cells in view. Selecting and editing
 * are ours: its own stop at frozen columns, and its editor opens a frame late, which loses keys.
 */

import "../../vendor/revogrid/revo-grid.esm.js";
import { element } from "./dom.js";
import { headingTemplate, headingWidth, measureHeadings } from "./headings.js";
import { paintCell } from "./paint.js";

const ROW_HEIGHT = 24;
const DEFAULT_WIDTH = 92;
const ROW_NUMBERS = -1;
const REVEAL_TRIES = 10;
const REVEAL_PAUSE_MS = 100;

await customElements.whenDefined("revo-grid");

const total = (widths) => widths.reduce((sum, width) => sum + width, 0);

/** Fires "draw" when cells have been drawn or have moved. */
export class Grid extends EventTarget {
  #grid = document.createElement("revo-grid");
  #context;
  #widths = [];
  #layout = "";
  #numbersWidth = 0;
  #revealTimer;
  #bars = new ResizeObserver((bars) => {
    requestAnimationFrame(() => bars.forEach(({ target }) => this.#makeRoomFor(target)));
  });
  /** Where the grid is scrolling to. Its elements follow a frame later. */
  #scrolled = { rgRow: 0, rgCol: 0 };

  /** @param {{selection: object, saves: object, store: object}} context */
  constructor(table, context) {
    super();
    this.table = table;
    this.#context = context;
    Object.assign(this.#grid, {
      rowSize: ROW_HEIGHT,
      readonly: true,
      canFocus: false,
      useClipboard: false,
      canMoveColumns: false,
      canDrag: false,
      filter: false,
      exporting: false,
      accessible: false,
    });
    this.element = element("div", { class: "sheet-grid", role: "grid" }, this.#grid);
    this.#grid.addEventListener("afterrender", () => this.#drawn());
    this.#grid.addEventListener("afterheaderrender", () => {
      for (const row of this.#grid.querySelectorAll(".header-rgRow")) row.role = "row";
    });
    this.#grid.addEventListener("viewportscroll", ({ detail }) => {
      this.#scrolled[detail.dimension] = Math.max(0, detail.coordinate);
      this.element.style.setProperty("--scrolled", `${this.#scrolled.rgCol}px`);
      this.#drawn();
    });
    this.#grid.addEventListener("wheel", () => clearTimeout(this.#revealTimer), { passive: true });
    this.#grid.addEventListener("aftercolumnresize", ({ detail }) => {
      for (const { prop, size } of Object.values(detail)) if (prop >= 0) this.#widths[prop] = size;
      this.#measure();
      this.repaint();
    });
    this.#grid.addEventListener("beforerowrender", ({ detail }) => {
      detail.node.$attrs$.role = "row";
    });
  }

  /** Catch up with the table. Columns and rows are set only if they differ, which keeps the scroll. */
  update() {
    const { columns, frozen, rowCount, title } = this.table;
    const digits = Math.max(3, String(this.table.rowNumber(rowCount - 1)).length);
    const layout = JSON.stringify([
      frozen,
      digits,
      columns.map(({ letter, width }) => [letter, width]),
    ]);
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#numbersWidth = 12 + digits * 7;
      this.#widths = columns.map((column) =>
        Math.max(column.width ?? DEFAULT_WIDTH, headingWidth(column)),
      );
      this.#grid.columns = [this.#rowNumbers(), ...columns.map((_, index) => this.#column(index))];
    }
    if (this.#grid.source?.length !== rowCount)
      this.#grid.source = Array.from({ length: rowCount }, () => ({}));
    this.element.setAttribute("aria-label", title || this.#context.store.sheet.title);
    this.element.setAttribute("aria-rowcount", rowCount);
    this.#measure();
    this.repaint();
  }

  repaint() {
    this.#grid.additionalData = {};
  }

  /** The element of a cell, if it is drawn. */
  cellElement({ row, column }) {
    return this.element.querySelector(`[data-row="${row}"][data-column="${column}"]`);
  }

  /** The first and last row in view. */
  get rowsInView() {
    const height = this.#rowScroller?.clientHeight ?? 0;
    const top = Math.min(this.#scrolled.rgRow, this.table.rowCount * ROW_HEIGHT - height);
    return [top, top + height].map((y) => Math.max(0, Math.floor(y / ROW_HEIGHT)));
  }

  /** The cell nearest to a point on the screen, which may lie outside the grid during a drag. */
  positionAt(x, y) {
    const rows = this.#rowScroller;
    const row = Math.floor((y - rows.getBoundingClientRect().top + rows.scrollTop) / ROW_HEIGHT);
    const scroller = this.#columnScroller;
    let offset = x - this.#grid.getBoundingClientRect().left - this.#numbersWidth;
    if (scroller && x >= scroller.getBoundingClientRect().left) offset += scroller.scrollLeft;
    let column = 0;
    while (column < this.#widths.length - 1 && (offset -= this.#widths[column]) >= 0) column++;
    return { row, column };
  }

  /** Scroll as little as brings a cell into view. */
  reveal(position, tries = REVEAL_TRIES) {
    clearTimeout(this.#revealTimer);
    if (this.#scrollTo(position) || !tries) return;
    // A new or resized grid takes some frames to learn its size, and ignores a scroll until then.
    this.#revealTimer = setTimeout(() => this.reveal(position, tries - 1), REVEAL_PAUSE_MS);
  }

  /** @returns {boolean} Whether the cell was in view already. */
  #scrollTo(position) {
    const rows = this.#rowScroller;
    if (!rows?.clientHeight || !this.element.isConnected) return false;
    const nearest = (start, size, scrolled, room) =>
      Math.min(start, Math.max(scrolled, start + size - room));
    const { row, column } = position;
    const { frozen } = this.table;
    const y = nearest(row * ROW_HEIGHT, ROW_HEIGHT, this.#scrolled.rgRow, rows.clientHeight);
    const moves = {};
    if (y !== this.#scrolled.rgRow || Math.abs(y - rows.scrollTop) > 1) moves.y = y;
    const scroller = this.#columnScroller;
    if (scroller && column >= frozen) {
      const start = total(this.#widths.slice(frozen, column));
      const x = nearest(start, this.#widths[column], this.#scrolled.rgCol, scroller.clientWidth);
      if (x !== this.#scrolled.rgCol || Math.abs(x - scroller.scrollLeft) > 1) moves.x = x;
    }
    this.#grid.scrollToCoordinate(moves);
    this.#revealInPage(rows.getBoundingClientRect().top + row * ROW_HEIGHT - y, row);
    return !Object.keys(moves).length && this.cellElement(position) !== null;
  }

  #revealInPage(top, row) {
    const page = this.element.closest(".sheet-tables");
    const bounds = page.getBoundingClientRect();
    const start = row === 0 ? this.element.parentElement.getBoundingClientRect().top : top;
    if (start < bounds.top) page.scrollTop += start - bounds.top - 8;
    else if (top + ROW_HEIGHT > bounds.bottom)
      page.scrollTop += top + ROW_HEIGHT - bounds.bottom + 24;
  }

  get #rowScroller() {
    return this.#grid.querySelector(".vertical-inner");
  }

  get #columnScroller() {
    return this.#grid.querySelector("revogr-viewport-scroll.rgCol");
  }

  #drawn() {
    for (const bar of this.#grid.querySelectorAll("revogr-scroll-virtual"))
      this.#bars.observe(bar, { box: "border-box" });
    this.dispatchEvent(new Event("draw"));
  }

  /** A scroll bar adds to the table's size, so that it covers no cell. */
  #makeRoomFor(bar) {
    const { style } = this.element;
    if (bar.matches(".vertical")) style.setProperty("--side-scrollbar", `${bar.offsetWidth}px`);
    else style.setProperty("--scrollbar", `${bar.offsetHeight}px`);
  }

  #measure() {
    const bands = measureHeadings(this.table.columns, this.#widths);
    const sizes = {
      ...Object.fromEntries(
        Object.entries(bands).map(([name, height]) => [`head-${name}`, height]),
      ),
      "rows-height": this.table.rowCount * ROW_HEIGHT,
      "columns-width": this.#numbersWidth + total(this.#widths),
    };
    for (const [name, size] of Object.entries(sizes))
      this.element.style.setProperty(`--${name}`, `${size}px`);
  }

  #isSelected(from, to, index) {
    const { selection } = this.#context;
    return (
      selection.table === this.table &&
      selection.range[from] <= index &&
      index <= selection.range[to]
    );
  }

  #rowNumbers() {
    return {
      prop: ROW_NUMBERS,
      pin: "colPinStart",
      size: this.#numbersWidth,
      columnTemplate: () => null,
      columnProperties: () => ({ class: { corner: true } }),
      cellTemplate: (_, { rowIndex }) => String(this.table.rowNumber(rowIndex)),
      cellProperties: ({ rowIndex }) => ({
        class: { "row-number": true, marked: this.#isSelected("top", "bottom", rowIndex) },
        role: "rowheader",
        "data-row": rowIndex,
      }),
    };
  }

  #column(index) {
    // RevoGrid asks for a cell's properties and then at once for its content.
    let painted;
    return {
      prop: index,
      pin: index < this.table.frozen ? "colPinStart" : undefined,
      size: this.#widths[index],
      columnTemplate: (h) => headingTemplate(h, this.table, this.#widths, index),
      columnProperties: () => ({
        class: { marked: this.#isSelected("left", "right", index) },
        role: "columnheader",
        "data-column": index,
      }),
      cellProperties: ({ rowIndex }) => {
        painted = paintCell(this.#context, this.table, rowIndex, index);
        return painted.attributes;
      },
      cellTemplate: () => painted.text,
    };
  }
}
