/**
 * The spreadsheet. docs/sheet-protocol.md describes what it reads and writes.
 *
 * `store`, `saves` and `selection` hold all of its state and announce each change; the rest draw
 * from them. A further panel needs only a place in the template's <aside>, and a `render` below.
 */

import { post } from "../api.js";
import { _ } from "../text.js";
import { CellBar } from "./cellbar.js";
import { Commands } from "./commands.js";
import { DetailsPanel } from "./details/panel.js";
import { parts as partsOf } from "./dom.js";
import { Editor } from "./editor.js";
import { bindKeyboard } from "./keyboard.js";
import { Navigation } from "./navigation.js";
import { Notices } from "./notices.js";
import { bindPointer } from "./pointer.js";
import { ask } from "./question.js";
import { RegisterBar } from "./registerbar.js";
import { Saves } from "./saves.js";
import { Selection } from "./selection.js";
import { SidePanel } from "./side.js";
import { SheetStore } from "./store.js";
import { Tables } from "./tables.js";
import { Toolbar } from "./toolbar.js";

const root = document.querySelector("[data-sheet-url]");
const parts = partsOf(root);
const { sheetUrl, apiUrl } = root.dataset;
const [, sheetsUrl, firstKey] = /^(.*\/)([^/]+)\/$/.exec(new URL(sheetUrl, location).pathname);

const store = new SheetStore(sheetsUrl, apiUrl);
const saves = new Saves((path, body) => post(apiUrl + path, body), askUser);
const selection = new Selection();

const context = { store, saves, selection };
const tables = (context.tables = new Tables(parts.tables, context));
const notices = (context.notices = new Notices(parts, context));
context.commands = new Commands(context);
const editor = (context.editor = new Editor(parts.editor, parts.choices, context));
const navigation = (context.navigation = new Navigation(parts, context));
const registerBar = (context.registerBar = new RegisterBar(parts, context));
const toolbar = new Toolbar(parts, context);
const panels = [
  navigation,
  new CellBar(parts, context),
  registerBar,
  new SidePanel(parts, context),
  new DetailsPanel(parts, context, root.dataset),
];
bindKeyboard(context);
bindPointer(parts.tables, context);

async function askUser(question) {
  const answer = await editor.whileAway(() => ask(parts.question, question, { typingAhead: editor.isOpen }));
  if (answer === null) notices.tell(_("Nothing was changed."));
  return answer;
}

/** Start on the first cell that can be typed in, among those in view. */
function selectFirst() {
  for (const table of store.tables) {
    for (let row = 0; row < Math.min(table.rowCount, 10); row++) {
      const column =
        table
          .row(row)
          ?.cells.slice(0, 6)
          .findIndex((cell) => cell?.editable) ?? -1;
      if (column >= 0) return selection.select(table, row, column, { reveal: false });
    }
  }
  const table = store.tables.at(-1) ?? null;
  selection.select(table, 0, table?.frozen ?? 0, { reveal: false });
}

function renderPanels() {
  toolbar.render();
  notices.render();
  if (store.sheet) for (const panel of panels) panel.render();
}

function render() {
  root.toggleAttribute("data-stale", store.stale);
  root.setAttribute("aria-busy", store.opening && !store.error);
  store.register?.settleDrafts((cell) => saves.editAt(cell, 0));
  if (store.sheet) {
    tables.update();
    if (store.tables.includes(selection.table)) selection.fit();
    else selectFirst();
  }
  renderPanels();
}

store.addEventListener("change", render);
saves.addEventListener("change", render);
saves.addEventListener("saved", ({ detail }) =>
  store.refresh({ ownEdit: true, reorder: detail.reshaped }),
);
selection.addEventListener("change", ({ detail }) => {
  if (detail.reveal) tables.reveal(selection.table, detail.reveal);
  tables.repaint();
  renderPanels();
});

window.addEventListener("online", () => saves.queue.retryNow());
window.addEventListener("beforeunload", (event) => {
  editor.commit();
  if (saves.queue.busy || saves.held.length) event.preventDefault();
});

navigation.start(decodeURIComponent(firstKey));
