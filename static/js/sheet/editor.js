/**
 * The in-cell editor. It is one text box that keeps the focus while the user moves about, unseen
 * until they type, so no key can fall between two cells and a refresh has nothing to take away.
 */

import { ACTIONS } from "./actions.js";
import { ChoiceList } from "./choices.js";
import { pasteWithUsersMark } from "./clipboard.js";
import { holdsNumber } from "./edits.js";
import { fullText, inputText } from "./format.js";

export class Editor {
  /** The edit in progress: what the user saw when they began, with `table` and `position`. */
  #current = null;
  /** Whether the arrow keys move the caret (after F2) or leave the cell (after typing), as in Excel. */
  caretMode = false;
  #context;
  #away = false;

  constructor(input, list, context) {
    this.input = input;
    this.#context = context;
    this.choices = new ChoiceList(list, input, () => this.commit());
    input.addEventListener("input", () => this.#typed());
    input.addEventListener("paste", (event) => {
      if (this.isOpen && holdsNumber(this.#current.cell)) pasteWithUsersMark(event);
    });
    input.addEventListener("blur", () => document.hasFocus() && !this.#away && this.commit());
    context.tables.addEventListener("draw", () => this.#place());
  }

  get isOpen() {
    return this.#current !== null;
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  /** Lend the focus to a dialog, without saving a value that is only half typed. */
  async whileAway(action) {
    this.#away = true;
    try {
      return await action();
    } finally {
      this.#away = false;
    }
  }

  /** Open the active cell with its full value, or with what was refused there. */
  open() {
    if (this.isOpen || this.#context.selection.cell?.format === "tick" || !this.#begin()) return;
    const { cell, unsaved } = this.#current;
    this.input.value = unsaved ? inputText(unsaved) : fullText(cell);
    this.#current.unchanged = unsaved?.status === "refused" ? null : this.input.value;
    this.caretMode = true;
    this.choices.show(this.#current.cell.choices ?? [], { current: this.input.value });
    this.focus();
    if (this.choices.isOpen) this.input.select();
    this.#place();
  }

  commit() {
    if (!this.isOpen) return;
    const { edit, unchanged } = this.#current;
    const input = this.choices.picked ?? this.input.value;
    this.cancel();
    // Opening a default and leaving it must not turn it into a typed value.
    if (input === unchanged) return;
    const typed = { ...edit, input };
    const { commands, notices } = this.#context;
    commands.save([typed], ACTIONS.edit(edit.name))?.then(() => notices.tellReading([typed], { typed: true }));
  }

  cancel() {
    this.#current = null;
    this.input.value = "";
    this.input.classList.remove("open");
    this.choices.hide();
  }

  #begin() {
    const { selection, commands, saves, tables } = this.#context;
    const { table, active, cell } = selection;
    if (!commands.mayEdit()) return false;
    const edit = commands.editAt(table, active.row, active.column, "");
    this.#current = { edit, cell, table, position: active, unsaved: saves.editAt(cell, edit.seen) };
    this.caretMode = false;
    this.input.classList.add("open");
    tables.reveal(table, active);
    return true;
  }

  #typed() {
    const { selection, commands } = this.#context;
    // An x works like Space. Any other letter begins a word for yes or no, such as "faux".
    const toggles = !this.isOpen && selection.cell?.format === "tick" && /^x$/i.test(this.input.value);
    if (toggles) commands.toggleTick();
    if (toggles || (!this.isOpen && !this.#begin())) {
      this.input.value = "";
      return;
    }
    this.choices.show(this.#current.cell.choices ?? [], { typed: this.input.value });
    this.#place();
  }

  /** Lie over the cell, and grow with the text. */
  #place() {
    if (!this.isOpen) return;
    const { table, position } = this.#current;
    const cell = this.#context.tables.gridOf(table)?.cellElement(position);
    if (!cell) return;
    const { left, top, width, height } = cell.getBoundingClientRect();
    const { style } = this.input;
    Object.assign(style, { left: `${left - 1}px`, top: `${top - 1}px`, width: `${width + 1}px` });
    style.height = `${height + 1}px`;
    style.whiteSpace = "pre";
    const needed = this.input.scrollWidth + 4;
    const room = Math.max(width + 1, Math.min(480, window.innerWidth - left - 12));
    if (needed > width + 1) style.width = `${Math.min(needed + 12, room)}px`;
    style.whiteSpace = "pre-wrap";
    if (this.input.scrollHeight > height) style.height = `${this.input.scrollHeight + 4}px`;
    this.choices.place();
  }
}
