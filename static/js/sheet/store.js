/** The open sheet, kept in step with the server. */

import { get } from "../api.js";
import { Register, RowsMoved, WINDOW } from "./register.js";
import { Table } from "./table.js";

const IDLE_POLL_MS = 5000;
const FIRST_STALE_POLL_MS = 80;
const SLOWEST_STALE_POLL_MS = 1500;

/** `about` and `choices` point into one answer, but a register's rows come from many. */
function withListsInCells(sheet) {
  for (const { rows, columns } of sheet.tables) {
    for (const cell of [
      ...rows.flatMap(({ cells }) => cells),
      ...columns.map(({ blank }) => blank),
    ]) {
      if (cell?.about != null) cell.about = sheet.about[cell.about];
      if (cell?.choices) cell.choices = sheet.choices[cell.choices];
    }
  }
  return sheet;
}

/** Fires "change". */
export class SheetStore extends EventTarget {
  /** The sheet as last read; docs/sheet-protocol.md gives its shape. */
  sheet = null;
  /** @type {Table[]} */
  tables = [];
  /** Why the last recompute failed, if it did. */
  failure = null;
  /** The error of the last read, if it failed. */
  error = null;
  /** Which sheet is wanted: `key`, and `year` and `across` where they are chosen. */
  view;
  #shownView = null;
  #sheetsUrl;
  #apiUrl;
  /** What the next read must allow for; null when none is due. */
  #due = null;
  #reading = null;
  #readingAfterEdit = false;
  #timer;
  #staleDelay = FIRST_STALE_POLL_MS;

  constructor(sheetsUrl, apiUrl) {
    super();
    this.#sheetsUrl = sheetsUrl;
    this.#apiUrl = apiUrl;
    document.addEventListener("visibilitychange", () => this.#poll());
  }

  /** Whether the derived numbers on the screen are behind the inputs. */
  get stale() {
    return Boolean(this.sheet?.stale || this.#due?.ownEdit || this.#readingAfterEdit);
  }

  /** Whether the sheet on the screen is not yet the one that is wanted. */
  get opening() {
    return this.view !== this.#shownView;
  }

  get register() {
    return this.tables.find((table) => table.register) ?? null;
  }

  open(view) {
    this.view = view;
    return this.refresh({ reorder: true });
  }

  /**
   * Read the sheet again. Calls made during a read share the next one.
   * @param {{ownEdit?: boolean, reorder?: boolean}} [reason]
   */
  refresh({ ownEdit, reorder } = {}) {
    this.#due = { ownEdit: ownEdit || this.#due?.ownEdit, reorder: reorder || this.#due?.reorder };
    if (ownEdit) this.#staleDelay = FIRST_STALE_POLL_MS;
    this.#reading ??= this.#readWhileDue();
    this.#changed();
    return this.#reading;
  }

  /** Load the register's rows that have scrolled into view. */
  async showRows(top, bottom) {
    const { register } = this;
    if (!register || this.opening) return;
    register.inView = [top, bottom];
    if (register.loadingView || register.isCurrent(top - WINDOW / 4, bottom + WINDOW / 4)) return;
    register.loadingView = true;
    try {
      await register.load(Math.max(0, top - WINDOW / 2), bottom + WINDOW / 2);
    } catch (error) {
      if (!(error instanceof RowsMoved)) return this.#fail(error);
    } finally {
      register.loadingView = false;
    }
    this.#changed();
    await this.showRows(...register.inView);
  }

  async #readWhileDue() {
    clearTimeout(this.#timer);
    do {
      const due = this.#due;
      this.#due = null;
      this.#readingAfterEdit = due.ownEdit;
      try {
        await this.#read(due);
        this.error = null;
      } catch (error) {
        this.#due = {
          ownEdit: due.ownEdit || this.#due?.ownEdit,
          reorder: due.reorder || this.#due?.reorder,
        };
        this.#fail(error);
      }
      this.#readingAfterEdit = false;
      this.#changed();
    } while (this.#due && !this.error);
    this.#reading = null;
    this.#schedule();
  }

  async #read({ ownEdit, reorder }) {
    const { view } = this;
    const register = view.key === this.sheet?.key ? this.register : null;
    const [top, bottom] = register?.inView ?? [0, WINDOW];
    if (register && !reorder) {
      const sheet = await this.#fetch(view, [...register.query, ["limit", 1]]);
      if (view !== this.view) return;
      if (
        register.advance(
          sheet.tables.find(({ key }) => key === register.key),
          ownEdit,
        )
      ) {
        await register.load(top, bottom).catch((error) => {
          if (!(error instanceof RowsMoved)) throw error;
        });
        return this.#adopt(view, sheet, register);
      }
    }
    const window = [
      ["offset", register ? Math.max(0, top - WINDOW / 4) : 0],
      ["limit", WINDOW],
    ];
    const sheet = await this.#fetch(view, [...(register?.query ?? []), ...window]);
    if (view === this.view) this.#adopt(view, sheet);
  }

  /** Tables keep their identity from one read to the next, and with it their scroll and selection. */
  #adopt(view, sheet, upToDate) {
    const known = sheet.key === this.sheet?.key ? this.tables : [];
    this.tables = sheet.tables.map((data) => {
      const table =
        known.find(({ key }) => key === data.key) ??
        (data.register
          ? new Register((query) => this.#fetch(this.#shownView, query))
          : new Table());
      if (table !== upToDate) table.update(data, sheet.revision);
      return table;
    });
    if (this.sheet?.stale && !sheet.stale) this.failure = null;
    this.sheet = sheet;
    this.#shownView = view;
  }

  async #fetch({ key, year, across }, query) {
    const chosen = Object.entries({ year, across }).filter(([, value]) => value != null);
    const url = `${this.#sheetsUrl}${encodeURIComponent(key)}/`;
    return withListsInCells(await get(url, [...chosen, ...query]));
  }

  #schedule() {
    clearTimeout(this.#timer);
    let delay = this.error ? SLOWEST_STALE_POLL_MS : IDLE_POLL_MS;
    if (this.error && !this.error.passing) delay = IDLE_POLL_MS;
    else if (this.sheet?.stale && !this.failure && !this.error) {
      delay = this.#staleDelay;
      this.#staleDelay = Math.min(delay * 1.4, SLOWEST_STALE_POLL_MS);
    }
    this.#timer = setTimeout(() => this.#poll(), delay);
  }

  async #poll() {
    if (this.#reading || document.hidden) return;
    if (this.#due || this.error) return this.refresh();
    try {
      const { revision, stale, failure } = await get(`${this.#apiUrl}status/`);
      if (this.#reading) return;
      this.failure = failure || null;
      if (revision !== this.sheet.revision || (this.sheet.stale && !stale)) return this.refresh();
      this.#changed();
    } catch (error) {
      this.#fail(error);
    }
    this.#schedule();
  }

  #fail(error) {
    if (error.status === undefined) reportError(error);
    this.error = error;
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
