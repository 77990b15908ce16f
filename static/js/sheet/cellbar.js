/** The line above the tables, which says all that is known of the active cell. */

import { _, ngettext, sentences } from "../text.js";
import { ACTIONS } from "./actions.js";
import { isHeld, isTicked } from "./edits.js";
import { setText } from "./dom.js";
import { formatNumber, fullText, inputText } from "./format.js";
import { positions } from "./selection.js";

export const STATES = {
  typed: _("Typed"),
  default: _("Default"),
  carried: _("From an earlier year"),
  filled: _("Filled"),
  overridden: _("Overridden"),
  derived: _("Calculated"),
  missing: _("Missing"),
  empty: _("Empty"),
};
const EDITS = {
  saving: _("Saving"),
  saved: _("Saved"),
  refused: _("Refused"),
  conflict: _("In conflict"),
  unnamed: _("Not saved"),
};

/** The count, sum and mean of a range, as in Excel's status bar. */
function summary({ table, range }) {
  if (!table.has(range.top, range.bottom)) {
    return ngettext("{count} row", "{count} rows", range.bottom - range.top + 1);
  }
  const cells = [];
  for (const [row, column] of positions(range)) {
    const cell = table.cell(row, column);
    if (typeof cell?.value === "number" && cell.state !== "label") cells.push(cell);
  }
  if (cells.length < 2) return "";
  const sum = cells.reduce((total, { value }) => total + value, 0);
  const isPercent = cells.every(({ format }) => format === "percent");
  const shown = (value) =>
    formatNumber(isPercent ? value * 100 : value, { significant: 6 }) + (isPercent ? "%" : "");
  return _("Count {count} · Sum {sum} · Mean {mean}", {
    count: cells.length,
    sum: shown(sum),
    mean: shown(sum / cells.length),
  });
}

/** Say where a cell's value comes from, or what became of its edit. */
function stateLabel(cell, edit, isStale) {
  if (edit) return EDITS[edit.status];
  if (cell?.method) return _("Filled: {method}", { method: cell.method.toLowerCase() });
  if (isStale && cell?.state === "derived") return _("Calculated, out of date");
  return STATES[cell?.state] ?? "";
}

const PROMPTS = {
  reference: [_("Reference"), _("Where this value comes from")],
  note: [_("Explanation of the key"), _("Why this key applies")],
};

/** A notation key has an explanation where a value has a reference. */
const partBeside = (cell) => (cell?.entry?.notation ? "note" : "reference");

export class CellBar {
  #parts;
  #context;
  /** The reference being typed, with the cell as it was when the user began. */
  #reference = null;

  constructor(parts, context) {
    this.#parts = parts;
    this.#context = context;
    const { reference } = parts;
    reference.addEventListener("focus", () => this.#beginReference());
    reference.addEventListener("blur", () => document.hasFocus() && this.#saveReference());
    reference.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#reference = null;
      else if (event.key !== "Enter") return;
      event.preventDefault();
      context.editor.focus();
    });
    parts.value.addEventListener(
      "click",
      () => context.selection.cell?.editable && context.editor.open(),
    );
  }

  render() {
    const { selection, saves, store, editor } = this.#context;
    const { table, active, cell } = selection;
    if (!table) return;
    const parts = this.#parts;
    const column = table.columns[active.column];
    const seen = table.row(active.row)?.seen;
    const edit = saves.editAt(cell, seen);
    const about = cell?.about ?? {};
    const label = [about.label ?? column?.heading, cell?.year].filter(Boolean).join(", ");
    const state = stateLabel(cell, edit, store.stale);
    const problem = isHeld(edit) ? { severity: "error", message: edit.message } : cell?.problem;
    let value = edit ? inputText(edit) : fullText(cell);
    if (cell?.format === "tick") value = isTicked(cell, edit) ? _("Ticked") : _("Not ticked");
    const hasUnit = typeof cell?.value === "number" && cell.format !== "percent" && !edit;
    const lock = cell?.locked && store.sheet.locks[cell.year];
    const note = cell?.entry?.note && _("Note: {note}", { note: cell.entry.note });

    setText(parts.name, selection.name);
    setText(parts.label, label);
    setText(parts.value, value);
    setText(parts.unit, hasUnit ? (about.unit ?? "") : "");
    setText(parts.state, state);
    setText(parts.hint, sentences(lock, note, about.hint));
    setText(parts.problem, problem?.message ?? "");
    setText(parts.summary, selection.isSingle ? "" : summary(selection));
    parts.label.title = label;
    parts.value.title = value;
    parts.state.dataset.state = edit?.status ?? cell?.state ?? "";
    parts.problem.dataset.severity = problem?.severity ?? "";
    this.#renderReference(cell, seen);

    const spoken = [selection.name, label, value, parts.unit.textContent, state, problem?.message];
    if (!editor.isOpen) setText(parts.spoken, spoken.filter(Boolean).join(", "));
  }

  #renderReference(cell, seen) {
    if (this.#reference) return;
    const { reference } = this.#parts;
    const part = partBeside(cell);
    const unsaved = cell && this.#context.saves.editAt({ ...cell, part }, seen);
    reference.value = unsaved?.input ?? cell?.entry?.[part] ?? "";
    const [label, placeholder] = PROMPTS[part];
    reference.previousSibling.textContent = `${label} `;
    reference.placeholder = placeholder;
    reference.readOnly = !cell?.editable;
    const applies = cell?.quantity && cell.quantity !== "name" && !cell.part && !cell.draft;
    reference.parentElement.hidden = !applies || !(cell.editable || reference.value);
  }

  #beginReference() {
    const { selection, commands } = this.#context;
    if (this.#reference || !selection.cell?.editable) return;
    const edit = commands.editAt(
      selection.table,
      selection.active.row,
      selection.active.column,
      "",
    );
    const cell = { ...edit.cell, part: partBeside(edit.cell), tick: undefined };
    this.#reference = { edit: { ...edit, cell }, unchanged: this.#parts.reference.value };
  }

  #saveReference() {
    const { edit, unchanged } = this.#reference ?? {};
    const input = this.#parts.reference.value;
    this.#reference = null;
    if (edit && input !== unchanged)
      this.#context.saves.save([{ ...edit, input }], ACTIONS[edit.cell.part](edit.name));
    this.render();
  }
}
