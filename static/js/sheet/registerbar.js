/** A register's own tools: search, sort, filter, and adding and deleting rows. */

import { _, ngettext } from "../text.js";
import { button, redraw, setText } from "./dom.js";

const SEARCH_PAUSE_MS = 250;

export class RegisterBar {
  #parts;
  #context;
  #filtered = null;
  #timer;

  constructor(parts, context) {
    this.#parts = parts;
    this.#context = context;
    const { editor, commands, selection } = context;
    parts.search.addEventListener("input", () => {
      clearTimeout(this.#timer);
      const search = () =>
        this.#requery((register) => (register.search = parts.search.value.trim()));
      this.#timer = setTimeout(search, SEARCH_PAUSE_MS);
    });
    parts.search.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      editor.focus();
    });
    parts.sort.addEventListener("click", () => this.sortBy(selection.active.column));
    parts.filter.addEventListener("click", () => this.openFilter(selection.active.column));
    parts.addRow.addEventListener("click", () => this.#addRow());
    parts.deleteRows.addEventListener("click", () => {
      editor.focus();
      commands.deleteRows();
    });
    parts.filterForm.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#applyFilter(parts.filterText.value.trim());
    });
    parts.clearFilter.addEventListener("click", () => this.#applyFilter(""));
  }

  focusSearch() {
    this.#parts.search.select();
  }

  /** Ascending, then descending, then the plain order. */
  sortBy(column) {
    return this.#requery((register) => {
      const { letter } = register.columns[column];
      register.sort = { [letter]: `-${letter}`, [`-${letter}`]: "" }[register.sort] ?? letter;
    });
  }

  openFilter(column) {
    const { store, tables } = this.#context;
    const { filterForm, filterLabel, filterText, filterHint, filter } = this.#parts;
    const { letter, heading, blank } = store.register.columns[column];
    this.#filtered = letter;
    setText(filterLabel, _("Filter by {heading}", { heading }));
    const isTick = blank?.format === "tick";
    setText(
      filterHint,
      isTick ? _("Type yes or no.") : _("Text to look for, or a comparison such as >1990 or =0."),
    );
    filterText.value = store.register.filters.get(letter) ?? "";
    const grid = tables.gridOf(store.register).element;
    const anchor = grid.querySelector(`[role=columnheader][data-column="${column}"]`) ?? filter;
    const { left, bottom } = anchor.getBoundingClientRect();
    if (!filterForm.matches(":popover-open")) filterForm.showPopover();
    filterForm.style.left = `${Math.min(left, window.innerWidth - filterForm.offsetWidth - 12)}px`;
    filterForm.style.top = `${bottom + 4}px`;
    filterText.select();
  }

  reset() {
    this.#parts.search.value = "";
    return this.#requery((register) =>
      Object.assign(register, { sort: "", search: "", filters: new Map() }),
    );
  }

  render() {
    const parts = this.#parts;
    const { store, selection } = this.#context;
    const { register } = store;
    parts.registerBar.hidden = !register;
    if (!register) return;
    const { noun } = register.register;
    const isNarrowed = register.search || register.filters.size;
    if (document.activeElement !== parts.search) parts.search.value = register.search;
    const count = register.rows.length;
    setText(
      parts.rowCount,
      isNarrowed
        ? ngettext("{count} row found", "{count} rows found", count)
        : ngettext("{count} row", "{count} rows", count),
    );
    setText(parts.addRow, _("Add {noun}", { noun }));
    parts.addRow.hidden = parts.deleteRows.hidden = !register.canAdd;
    const isHere = selection.table === register;
    const { top, bottom } = selection.range;
    const selected = isHere ? Math.min(bottom, register.rowCount - 2) - top + 1 : 0;
    parts.deleteRows.disabled = selected < 1;
    parts.sort.disabled = parts.filter.disabled = !isHere;
    setText(
      parts.deleteRows,
      selected > 1 ? ngettext("Delete {count} row", "Delete {count} rows", selected) : _("Delete row"),
    );
    const url = isHere && register.row(selection.active.row)?.url;
    parts.rowLink.hidden = !url;
    if (url) parts.rowLink.href = url;
    setText(parts.rowLink, _("Open this {noun}", { noun }));
    redraw(parts.filters, [...register.filters], () =>
      [...register.filters].map((filter) => this.#chip(...filter)),
    );
  }

  #chip(letter, text) {
    const { heading } = this.#context.store.register.columns.find(
      (column) => column.letter === letter,
    );
    const remove = () => this.#requery((register) => register.filters.delete(letter));
    const attributes = {
      class: "sheet-chip",
      "aria-label": _("Remove the filter {heading}: {filter}", { heading, filter: text }),
    };
    return button(`${heading}: ${text}`, remove, attributes);
  }

  #applyFilter(text) {
    const letter = this.#filtered;
    this.#parts.filterForm.hidePopover();
    this.#context.editor.focus();
    this.#requery(({ filters }) => (text ? filters.set(letter, text) : filters.delete(letter)));
  }

  async #requery(change) {
    const { store, selection, tables } = this.#context;
    const { register } = store;
    if (!register) return;
    change(register);
    register.inView = [0, 0];
    await store.refresh({ reorder: true });
    selection.select(register, 0, selection.active.column, { reveal: false });
    tables.reveal(register, { row: 0, column: 0 });
  }

  #addRow() {
    const { store, selection, editor } = this.#context;
    const { register } = store;
    const name = register.columns.findIndex(({ blank }) => blank?.quantity === "name");
    selection.select(register, register.rowCount - 1, name);
    editor.open();
  }
}
