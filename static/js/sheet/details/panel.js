/**
 * The panel about the active cell. It only hosts tabs: to add one, list it in `TABS`.
 *
 * A tab has a `key`, a `label`, `load(place, context)`, which fetches what it shows, and
 * `draw(data, place, context)`, which returns its nodes. Both are called again when the cell or
 * the inventory changes.
 */

import { _ } from "../../text.js";
import { element, redraw, setText } from "../dom.js";
import { commentsTab } from "./comments.js";
import { explainTab } from "./explain.js";
import { historyTab } from "./history.js";
import { NoteField } from "./note.js";

const TABS = [explainTab, historyTab, commentsTab];
const CHOICE = "wasteledger.details";
/** Long enough that running through cells with an arrow key fetches nothing. */
const SETTLE_MS = 120;

/**
 * @typedef {object} Place
 * @property {{source: number, quantity: string, year?: number}|null} cell Null on a label.
 * @property {{source?: number, kind?: string, sheet: string}} sheet
 */

export class DetailsPanel {
  #parts;
  #context;
  #note;
  #owner;
  #tab = TABS.find(({ key }) => key === sessionStorage.getItem(CHOICE)) ?? null;
  #wanted = "";
  #timer;

  constructor(parts, context, { sheetUrl, apiUrl, pagesUrl, canComment }) {
    this.#parts = parts;
    this.#context = { ...context, apiUrl, pagesUrl, canComment: canComment != null };
    this.#note = new NoteField(parts.note, context);
    const [, list, id] = /\/(sources|registers)\/([^/]+)\/sheets\//.exec(sheetUrl);
    this.#owner = list === "sources" ? { source: Number(id) } : { kind: id };
    parts.toggleDetails.addEventListener("click", () => this.#show(this.#tab ? null : TABS[0]));
  }

  #show(tab) {
    this.#tab = tab;
    sessionStorage.setItem(CHOICE, tab?.key ?? "");
    this.render();
  }

  render() {
    const [parts, tab] = [this.#parts, this.#tab];
    const { selection, store } = this.#context;
    parts.detailsPanel.hidden = !tab;
    parts.toggleDetails.setAttribute("aria-pressed", Boolean(tab));
    if (!tab) return;
    const { source, quantity, year, about } = selection.cell ?? {};
    const cell = source != null && quantity ? { source, quantity, year } : null;
    const place = { cell, sheet: { ...this.#owner, sheet: store.sheet.key } };
    setText(parts.detailsTitle, cell ? [about?.label, year].filter(Boolean).join(", ") : _("This sheet"));
    this.#note.render(cell);
    const tabButton = (each) =>
      element(
        "button",
        { type: "button", class: "button small", "aria-pressed": String(each === tab), onclick: () => this.#show(each) },
        each.label,
      );
    if (!parts.detailsTabs.children.length) parts.detailsTabs.append(...TABS.map(tabButton));
    TABS.forEach((each, at) => parts.detailsTabs.children[at].setAttribute("aria-pressed", each === tab));

    const subject = JSON.stringify([tab.key, place]);
    const wanted = `${subject} ${store.sheet.revision} ${store.stale}`;
    if (wanted === this.#wanted) return;
    // What is shown belongs to another cell, and must not be read or answered as this one's.
    if (!this.#wanted.startsWith(subject)) this.#say(_("Loading…"));
    this.#wanted = wanted;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fill(tab, place, wanted), SETTLE_MS);
  }

  async #fill(tab, place, wanted) {
    try {
      const data = await tab.load(place, this.#context);
      if (wanted !== this.#wanted) return;
      redraw(this.#parts.details, [tab.key, place, data], () => tab.draw(data, place, this.#context));
    } catch (error) {
      if (error.status === undefined) throw error;
      if (wanted === this.#wanted) this.#say(error.message);
    }
  }

  #say(text) {
    redraw(this.#parts.details, text, () => [element("p", { class: "help" }, text)]);
  }
}
