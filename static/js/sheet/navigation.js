/** Tabs, the address bar, and going to a cell. Tabs open in place, so unsaved edits and undo carry over. */

import { element, redraw } from "./dom.js";
import { slotOf } from "./edits.js";

const folderOf = (path) => path.replace(/[^/]+\/?$/, "");

export class Navigation {
  #context;
  #parts;
  /** The cell that was active on each sheet. */
  #places = new Map();
  /** The sheet that the page was opened with, whose address need not be a tab's. */
  #firstKey;

  constructor(parts, context) {
    this.#context = context;
    this.#parts = parts;
    window.addEventListener("popstate", () => this.#open(new URL(location)));
    parts.tabs.addEventListener("click", (event) => this.follow(event));
    parts.tabs.addEventListener("scroll", () => this.#showArrows());
    new ResizeObserver(() => this.#showArrows()).observe(parts.tabs);
    parts.earlierTabs.addEventListener("click", () =>
      parts.tabs.scrollBy({ left: -400, behavior: "smooth" }),
    );
    parts.laterTabs.addEventListener("click", () =>
      parts.tabs.scrollBy({ left: 400, behavior: "smooth" }),
    );
  }

  start(key) {
    this.#firstKey = key;
    return this.#open(new URL(location));
  }

  /** Handle a click on a link, if it leads to one of these sheets. */
  follow(event) {
    const link = event.target.closest("a[href]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const url = new URL(link.href);
    if (!this.#tabAt(url)) return;
    event.preventDefault();
    this.#go(url);
  }

  /** Change the year, or between one year and a time series. */
  choose(name, value) {
    const url = new URL(location.pathname + location.search, location);
    url.searchParams.set(name, value);
    history.replaceState(null, "", url);
    return this.#open(url);
  }

  /** Go to the cell of an edit, on whichever sheet it was made. */
  async showEdit(edit) {
    const { store, editor } = this.#context;
    const tab = store.sheet.tabs.find(({ key }) => key === edit.sheet);
    if (tab && tab.key !== store.sheet.key) await this.#go(new URL(tab.url, location));
    this.revealEdit(edit);
    editor.focus();
  }

  /** Select an edit's cell. It is found by its address, since a register's rows move. */
  revealEdit({ cell: edited }) {
    const { store, selection, editor } = this.#context;
    const matches = (cell) =>
      cell?.editable &&
      cell.quantity === edited.quantity &&
      cell.tick === edited.tick &&
      slotOf(cell) === slotOf(edited);
    if (editor.isOpen || matches(selection.cell)) return;
    for (const table of store.tables) {
      for (let row = 0; row < table.rowCount; row++) {
        const column = table.row(row)?.cells.findIndex(matches) ?? -1;
        if (column >= 0) return selection.select(table, row, column);
      }
    }
  }

  render() {
    const { tabs, key } = this.#context.store.sheet;
    const link = (tab) =>
      element("a", { href: tab.url, "aria-current": tab.key === key && "page" }, tab.label);
    if (!redraw(this.#parts.tabs, [tabs, key], () => tabs.map(link))) return;
    this.#showArrows();
    this.#parts.tabs
      .querySelector("[aria-current]")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #tabAt(url) {
    if (folderOf(url.pathname) !== folderOf(location.pathname)) return undefined;
    return this.#context.store.sheet?.tabs.find(
      (tab) => new URL(tab.url, location).pathname === url.pathname,
    );
  }

  #go(url) {
    if (!url.search) url.search = location.search;
    if (url.href !== location.href) history.pushState(null, "", url);
    return this.#open(url);
  }

  async #open(url) {
    const { store, selection, editor, notices } = this.#context;
    const key = this.#tabAt(url)?.key ?? this.#firstKey;
    editor.commit();
    notices.dismiss();
    const { table, active } = selection;
    if (table) this.#places.set(store.sheet.key, table.cellName(active.row, active.column));
    const view = {
      key,
      year: url.searchParams.get("year"),
      across: url.searchParams.get("across"),
    };
    const isOpen = JSON.stringify(view) === JSON.stringify(store.view);
    if (!isOpen) await store.open(view);
    if (store.opening) return;
    const name = url.hash.slice(1);
    // A finding names a register's row by its place in the plain order.
    if (name && store.register?.query.length) await this.#context.registerBar.reset();
    this.#select(name) || this.#select(this.#places.get(key) ?? "");
    if (document.activeElement !== this.#parts.year) editor.focus();
  }

  #select(name) {
    const { store, selection } = this.#context;
    for (const table of store.tables) {
      const found = table.find(name);
      if (!found) continue;
      selection.select(table, found.row, found.column);
      return true;
    }
    return false;
  }

  #showArrows() {
    const { tabs, earlierTabs, laterTabs } = this.#parts;
    earlierTabs.hidden = laterTabs.hidden = tabs.scrollWidth <= tabs.parentElement.clientWidth;
    earlierTabs.disabled = tabs.scrollLeft < 1;
    laterTabs.disabled = tabs.scrollLeft + tabs.clientWidth >= tabs.scrollWidth - 1;
  }
}
