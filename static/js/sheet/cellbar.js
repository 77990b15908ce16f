/** The line above the tables, which says all that is known of the active cell. */

import { isHeld, isTicked } from "./edits.js";
import { setText } from "./dom.js";
import { counted, formatNumber, fullText } from "./format.js";
import { positions } from "./selection.js";

export const STATES = {
  typed: "Typed",
  default: "Default",
  carried: "From an earlier year",
  filled: "Filled",
  overridden: "Overridden",
  derived: "Calculated",
  missing: "Missing",
  empty: "Empty",
};
const EDITS = {
  saving: "Saving",
  saved: "Saved",
  refused: "Refused",
  conflict: "In conflict",
  unnamed: "Not saved",
};

/** The count, sum and mean of a range, as in Excel's status bar. */
function summary({ table, range }) {
  if (!table.has(range.top, range.bottom)) return counted(range.bottom - range.top + 1, "row");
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
  return `Count ${cells.length} · Sum ${shown(sum)} · Mean ${shown(sum / cells.length)}`;
}

const PROMPTS = {
  reference: ["Reference ", "Where this value comes from"],
  note: ["Explanation of the key ", "Why this key applies"],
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
    const isStale = store.stale && cell?.state === "derived";
    const state = edit
      ? EDITS[edit.status]
      : (STATES[cell?.state] ?? "") + (cell?.method ? `: ${cell.method.toLowerCase()}` : "") + (isStale ? ", out of date" : "");
    const problem = isHeld(edit) ? { severity: "error", message: edit.message } : cell?.problem;
    let value = edit ? String(edit.input) : fullText(cell);
    if (cell?.format === "tick") value = isTicked(cell, edit) ? "Ticked" : "Not ticked";
    const hasUnit = typeof cell?.value === "number" && cell.format !== "percent" && !edit;
    const lock = cell?.locked && store.sheet.locks[cell.year];
    const note = [lock, cell?.entry?.note && `Note: ${cell.entry.note}`, about.hint].filter(Boolean).join(" ");

    setText(parts.name, selection.name);
    setText(parts.label, label);
    setText(parts.value, value);
    setText(parts.unit, hasUnit ? (about.unit ?? "") : "");
    setText(parts.state, state);
    setText(parts.hint, note);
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
    [reference.previousSibling.textContent, reference.placeholder] = PROMPTS[part];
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
      this.#context.saves.save([{ ...edit, input }], `the ${edit.cell.part} of ${edit.name}`);
    this.render();
  }
}
