/** The note on the active cell's value. It is saved like any other edit, and so can be undone. */

import { ACTIONS } from "../actions.js";

export class NoteField {
  #input;
  #context;
  /** The edit being typed, with the cell as it was when the user began. */
  #begun = null;

  constructor(input, context) {
    this.#input = input;
    this.#context = context;
    input.addEventListener("focus", () => this.#begin());
    input.addEventListener("blur", () => document.hasFocus() && this.#save());
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#begun = null;
      else if (event.key !== "Enter") return;
      event.preventDefault();
      context.editor.focus();
    });
  }

  render(isValue) {
    if (this.#begun) return;
    const { selection, saves } = this.#context;
    const { cell, table, active } = selection;
    const unsaved = cell && saves.editAt({ ...cell, part: "note" }, table.row(active.row)?.seen);
    this.#input.value = unsaved?.input ?? cell?.entry?.note ?? "";
    this.#input.readOnly = !cell?.editable;
    const applies = isValue && cell.quantity !== "name" && (cell.editable || this.#input.value);
    this.#input.parentElement.hidden = !applies;
  }

  #begin() {
    const { selection, commands } = this.#context;
    if (this.#begun || !selection.cell?.editable) return;
    const { table, active } = selection;
    const edit = commands.editAt(table, active.row, active.column, this.#input.value);
    this.#begun = { ...edit, cell: { ...edit.cell, part: "note", tick: undefined } };
  }

  #save() {
    const [edit, input] = [this.#begun, this.#input.value];
    this.#begun = null;
    if (edit && input !== edit.input) this.#context.saves.save([{ ...edit, input }], ACTIONS.note(edit.name));
    else this.render(true);
  }
}
