/** The sheet's title, notes, tools, legend and state of saving. */

import { _, ngettext } from "../text.js";
import { STATES } from "./cellbar.js";
import { element, redraw, setText } from "./dom.js";
import { redo, undo } from "./undo.js";

const SAMPLES = { missing: "–" };

/** @returns {[string, string]} A key for the style, and the words. */
function status({ store, saves }) {
  const unsaved = saves.waiting.length;
  const held = saves.held.length;
  if (saves.queue.obstacle || store.error?.passing) {
    if (!unsaved) return ["offline", _("Offline")];
    return ["offline", ngettext("Offline: {count} edit waiting", "Offline: {count} edits waiting", unsaved)];
  }
  if (saves.queue.busy) return ["busy", _("Saving…")];
  if (held) return ["problem", ngettext("{count} value not saved", "{count} values not saved", held)];
  if (store.failure) return ["problem", store.stale ? _("Calculation failed") : _("Checks failed")];
  if (store.error) return ["problem", _("Cannot refresh")];
  if (store.opening) return ["busy", _("Loading…")];
  if (store.stale) return ["busy", _("Recalculating…")];
  return store.sheet.editable ? ["saved", _("Saved")] : ["read-only", _("Read-only")];
}

export class Toolbar {
  #parts;
  #context;

  constructor(parts, context) {
    this.#parts = parts;
    this.#context = context;
    const { commands, editor, navigation } = context;
    const actions = {
      undo: () => undo(context),
      redo: () => redo(context),
      fillDown: () => commands.fillDown(),
      clear: () => commands.clear(),
    };
    for (const [name, run] of Object.entries(actions)) {
      parts[name].addEventListener("click", () => {
        editor.focus();
        run();
      });
    }
    parts.year.addEventListener("change", () => navigation.choose("year", parts.year.value));
    parts.oneYear.addEventListener("click", () => navigation.choose("across", false));
    parts.across.addEventListener("click", () => navigation.choose("across", true));
  }

  render() {
    const parts = this.#parts;
    const { store, saves, commands } = this.#context;
    const [key, words] = status(this.#context);
    parts.status.dataset.status = key;
    setText(parts.status, words);
    const { sheet } = store;
    if (!sheet) return;
    setText(parts.title, sheet.title);
    parts.title.title = sheet.title;
    parts.editing.hidden = !sheet.editable;
    parts.undo.disabled = !saves.canUndo;
    parts.redo.disabled = !saves.canRedo;
    const { clears } = commands;
    parts.clear.disabled = !clears;
    setText(parts.clear, clears === "override" ? _("Remove override") : _("Clear"));
    this.#renderNotes(sheet.notes ?? []);
    const header = sheet.header ?? [];
    parts.header.hidden = !header.length;
    redraw(parts.header, header, () =>
      header.map(([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value))),
    );
    this.#renderName(sheet.source_name);
    this.#renderYears(sheet);
    this.#renderLegend(sheet.legend ?? []);
  }

  /** The page around the sheet was drawn with the name that its source had then. */
  #renderName(name) {
    const heading = document.querySelector("[data-source-name]");
    if (!name || !heading || heading.textContent === name) return;
    document.title = document.title.replace(heading.textContent, () => name);
    for (const each of document.querySelectorAll("[data-source-name]")) setText(each, name);
    const link = document.querySelector('.sidebar a[aria-current][href*="/sources/"]');
    if (link) link.title = link.textContent = name;
  }

  #renderNotes(notes) {
    const parts = this.#parts;
    parts.notes.hidden = !notes.length;
    parts.notes.dataset.label = _("Notes");
    setText(parts.firstNote, notes.join(" "));
    redraw(parts.allNotes, notes, () => notes.map((note) => element("p", {}, note)));
  }

  #renderYears({ year, years, across }) {
    const parts = this.#parts;
    parts.year.hidden = year == null || across === true;
    redraw(parts.year, [years, year], () =>
      (years ?? []).map((value) => element("option", { selected: value === year }, value)),
    );
    parts.across.parentElement.hidden = across == null;
    parts.across.setAttribute("aria-pressed", across === true);
    parts.oneYear.setAttribute("aria-pressed", across === false);
  }

  #renderLegend(legend) {
    const item = (classes, sample, label, fill) => {
      const swatch = element("span", { class: `cell ${classes}`, "aria-hidden": "true" }, sample);
      if (fill) swatch.style.setProperty("--fill", fill);
      return element("li", {}, swatch, label);
    };
    const { colours, states } = this.#parts;
    redraw(colours, legend, () =>
      legend.map(({ colour, label, fill }) => item(`colour-${colour}`, "", label, fill)),
    );
    const cells = this.#context.store.tables.flatMap(({ rows }) =>
      rows.slice(0, 200).flatMap((row) => row.cells),
    );
    const present = new Set(cells.map((cell) => cell?.state));
    const shown = Object.entries(STATES).filter(
      ([state]) => present.has(state) && !["empty", "derived"].includes(state),
    );
    const marks = [
      cells.some((cell) => cell?.locked) && ["locked", _("Approved and locked")],
      cells.some((cell) => cell?.comments) && ["commented", _("Open comment")],
    ].filter(Boolean);
    redraw(states, [shown, marks], () => [
      ...shown.map(([state, label]) => item(`state-${state}`, SAMPLES[state] ?? "12", label)),
      ...marks.map(([mark, label]) => item(mark, "", label)),
    ]);
  }
}
