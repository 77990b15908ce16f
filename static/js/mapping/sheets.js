/** The left of the screen: the grid, the bar above it, and the tabs of the sheets. */

import { button, element, redraw, setText } from "../sheet/dom.js";
import { formatNumber } from "../sheet/format.js";
import { _, ngettext } from "../text.js";
import { Cells, columnLetters } from "./cells.js";
import { Grid } from "./grid.js";

const USES = {
  headings: _("Read as a heading"),
  values: _("Read as a value"),
  labels: _("Says what the values are of"),
  open: _("Waits for an answer"),
};

export class Sheets {
  // The sheet that the user has turned to, where it is not the one being read.
  #turnedTo = null;
  #showsAllRows = false;
  #opened = new Map();
  #encoding;
  #drawings = 0;

  constructor(ui, controls, url) {
    Object.assign(this, { ui, controls, url });
    this.grid = new Grid(ui.grid, controls, () => this.#drawBar());
    ui.allRows.addEventListener("change", () => {
      this.#showsAllRows = ui.allRows.checked;
      this.draw();
    });
  }

  async draw() {
    const { mapping, session } = this.controls;
    const drawing = ++this.#drawings;
    // Another alphabet gives other texts, and so does the end of the first reading.
    const encoding = session.preview && (session.preview.options.choices?.encoding ?? "");
    if (encoding !== this.#encoding) this.#opened.clear();
    this.#encoding = encoding;
    const name = this.#turnedTo ?? mapping?.table.sheet;
    if (!this.#opened.has(name)) this.#opened.set(name, new Cells(this.url, name).open());
    let cells;
    try {
      cells = await this.#opened.get(name);
    } catch (error) {
      this.#opened.delete(name);
      return setText(this.ui.size, error.message);
    }
    if (drawing !== this.#drawings) return;
    const shown = name === mapping?.table.sheet ? mapping : null;
    const canHide = Boolean(shown?.isFiltered && shown.table.first_rows_read.length);
    this.ui.allRows.parentElement.hidden = !canHide;
    this.ui.allRows.checked = this.#showsAllRows;
    this.ui.grid.classList.toggle("unread", Boolean(mapping && !shown));
    this.grid.show(cells, shown, canHide && !this.#showsAllRows ? shown.rowsKept : null);
    setText(this.ui.size, sizeOf(cells, shown));
    this.#drawTabs(cells.name);
    this.#drawBar();
  }

  /** Go to a cell, on its own sheet and even if a filter hides its row. */
  async reveal({ row, column, sheet }) {
    const { table } = this.controls.mapping;
    this.#turnedTo = sheet !== table.sheet && table.sheets.some(({ name }) => name === sheet) ? sheet : null;
    await this.draw();
    if (row && this.grid.hides(row)) {
      this.#showsAllRows = true;
      await this.draw();
    }
    this.grid.select(row ?? this.grid.active.row, column);
  }

  #drawTabs(current) {
    const { sheets = [{ name: current }], sheet: read } = this.controls.mapping?.table ?? {};
    const tab = ({ name, hidden }) =>
      element(
        "button",
        { type: "button", class: name === read && "read", "aria-current": name === current && "true", onclick: () => this.#turnTo(name) },
        hidden ? _("{sheet} (hidden)", { sheet: name }) : name,
      );
    const hadFocus = this.ui.tabs.contains(document.activeElement);
    redraw(this.ui.tabs, [sheets, read, current], () => sheets.map(tab));
    if (hadFocus) this.ui.tabs.querySelector("[aria-current]").focus();
  }

  #turnTo(name) {
    this.#turnedTo = name === this.controls.mapping?.table.sheet ? null : name;
    this.draw();
  }

  #drawBar() {
    const { active, cells, mapping } = this.grid;
    if (!cells) return;
    const { use, reason } = mapping?.useOf(active.row, active.column) ?? {};
    const isUnread = this.controls.mapping && !mapping;
    const said = isUnread ? _("This sheet is not read.") : use === "left out" ? reason || _("Left out") : USES[use];
    setText(this.ui.address, `${columnLetters(active.column)}${active.row}`);
    setText(this.ui.content, cells.text(active.row, active.column) ?? "");
    setText(this.ui.use, said ?? "");
    this.ui.use.title = said ?? "";
    this.ui.use.dataset.use = isUnread ? "left out" : (use ?? "");
    const offer = this.controls.canEdit ? this.#offer(isUnread) : null;
    redraw(this.ui.offer, offer, () => (offer ? [button(offer.label, () => this.#accept(offer))] : []));
  }

  /** The answer that pointing at the active cell can give. */
  #offer(isUnread) {
    const { active, cells, mapping } = this.grid;
    if (isUnread) return cells.rows ? { label: _("Read this sheet instead"), key: "sheet", value: cells.name } : null;
    if (!mapping) return null;
    if (active.row === mapping.lastHeadingRow) return { label: _("The table has no headings"), key: "heading_row", value: "0" };
    return { label: _("Use row {row} as headings", active), key: "heading_row", value: String(active.row) };
  }

  #accept({ key, value }) {
    this.controls.session.answer(key, value);
    this.ui.grid.focus();
  }
}

function sizeOf(cells, mapping) {
  if (!cells.whole) return ngettext("The first row", "The first {count} rows", cells.rows);
  if (!mapping?.isFiltered) return ngettext("{count} row", "{count} rows", cells.rows);
  const { rows_read: kept, rows_filtered_out: leftOut } = mapping.table;
  const slots = { kept: formatNumber(kept) };
  return ngettext("{kept} of {count} row kept", "{kept} of {count} rows kept", kept + leftOut, slots);
}
