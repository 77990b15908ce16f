/** The commands that act on the selection: copy, paste, fill down, clear, tick and delete rows. */

import { decimalMark } from "../decimal.js";
import { _, ngettext, sentences } from "../text.js";
import { ACTIONS } from "./actions.js";
import { MARK_FLAVOUR, pasteRange, readClipboard, writeClipboard } from "./clipboard.js";
import { holdsNumber, isHeld, isTicked, slotOf, withoutBlankTicks } from "./edits.js";
import { fullText, inputText } from "./format.js";
import { positions } from "./selection.js";
import { undo } from "./undo.js";

const hasValue = ({ entry, part }) =>
  part
    ? Boolean(entry?.[part])
    : ["number", "text", "notation"].some((field) => entry?.[field] != null);

function overrunMessage(cell, extraColumns, extraRows) {
  if (extraColumns > 0) {
    return ngettext(
      "Nothing was pasted: from {cell} it would run {count} column past the end of the table.",
      "Nothing was pasted: from {cell} it would run {count} columns past the end of the table.",
      extraColumns,
      { cell },
    );
  }
  return ngettext(
    "Nothing was pasted: from {cell} it would run {count} row past the end of the table.",
    "Nothing was pasted: from {cell} it would run {count} rows past the end of the table.",
    extraRows,
    { cell },
  );
}

function skippedMessage(names) {
  const cells = (names.length > 4 ? [...names.slice(0, 4), "…"] : names).join(", ");
  return ngettext(
    "Skipped {count} cell that cannot be edited: {cells}.",
    "Skipped {count} cells that cannot be edited: {cells}.",
    names.length,
    { cells },
  );
}

/** The number behind a pasted text where there is one, since no decimal mark can mislead there. */
function pastedInput(cell, text, number) {
  if (number === undefined || !cell?.editable || !holdsNumber(cell)) return text;
  // The server knows whether "47%" is 0.47 or 47 in this cell, or is not allowed.
  if (text.includes("%") && cell.format !== "percent") return text;
  return number;
}

export class Commands {
  #context;

  constructor(context) {
    this.#context = context;
  }

  /** @returns {import("./edits.js").Edit} */
  editAt(table, row, column, input) {
    return {
      cell: table.cell(row, column),
      input,
      seen: table.row(row).seen,
      sheet: this.#context.store.sheet.key,
      name: table.cellName(row, column),
    };
  }

  /** Whether the active cell can be edited. If not, the user is told why. */
  mayEdit() {
    const { selection, notices, store } = this.#context;
    const { cell, table, active } = selection;
    if (!this.#mayWrite()) return false;
    if (cell?.editable) return true;
    const name = table.cellName(active.row, active.column);
    if (!table.row(active.row) && store.register) notices.tell(_("{cell} is still loading.", { cell: name }));
    else if (cell?.locked) notices.tell(store.sheet.locks[cell.year]);
    else if (cell?.state === "derived") notices.tell(_("{cell} is calculated, and cannot be edited.", { cell: name }));
    else notices.tell(_("{cell} cannot be edited.", { cell: name }));
    return false;
  }

  /** @param {DataTransfer} clipboard */
  copy(clipboard) {
    const { selection, notices } = this.#context;
    const { table, range, name } = selection;
    const text = () =>
      writeClipboard(this.#grid(range, (row, column) => this.#textAt(table, row, column)));
    if (table.isCurrent(range.top, range.bottom)) {
      clipboard.setData("text/plain", text());
      clipboard.setData(MARK_FLAVOUR, decimalMark());
      return true;
    }
    // The clipboard event cannot wait for rows, and a browser may refuse a later write.
    table
      .load(range.top, range.bottom)
      .then(() => navigator.clipboard.writeText(text()))
      .then(() => notices.tell(_("Copied {cells}.", { cells: name })))
      .catch(() => notices.warn(_("{cells} was not loaded in time to be copied. Copy it again.", { cells: name })));
    return false;
  }

  /** @param {DataTransfer} clipboard */
  paste(clipboard) {
    const { selection, notices } = this.#context;
    const { table } = selection;
    if (!this.#mayWrite()) return;
    const { texts: block, mark, numbers } = readClipboard(clipboard);
    const range = pasteRange(block, selection.range);
    const extraColumns = range.right + 1 - table.columns.length;
    const extraRows = table.canAdd ? 0 : range.bottom + 1 - table.rowCount;
    if (extraColumns > 0 || extraRows > 0) {
      notices.warn(overrunMessage(table.cellName(range.top, range.left), extraColumns, extraRows));
      return;
    }
    this.#withRows(table, range, () => {
      table.grow?.(range.bottom + 1);
      selection.selectRange(table, range);
      const inputAt = (row, column) => {
        const [down, across] = [(row - range.top) % block.length, (column - range.left) % block[0].length];
        return pastedInput(table.cell(row, column), block[down][across], numbers[down][across]);
      };
      const { edits, saving } = this.#write(table, range, ACTIONS.paste(), inputAt, mark ?? decimalMark());
      if (!mark) saving?.then(() => notices.tellReading(edits));
    });
  }

  /** As in Excel: the top row fills the range, and a single row takes the one above it. */
  fillDown() {
    const { table, range } = this.#context.selection;
    const from = range.top === range.bottom ? range.top - 1 : range.top;
    if (!this.#mayWrite() || from < 0) return;
    this.#withRows(table, { ...range, top: from }, () => {
      // The blank last row of a register is only an invitation.
      const bottom = table.canAdd ? Math.min(range.bottom, table.rowCount - 2) : range.bottom;
      const target = { ...range, top: from + 1, bottom };
      this.#write(table, target, ACTIONS.fillDown(), (row, column) =>
        this.#inputAt(table, from, column),
      );
    });
  }

  /** Empty the range, which brings back each cell's default or formula. */
  clear() {
    const { selection, saves } = this.#context;
    const { table, range, name } = selection;
    if (selection.isSingle ? !this.mayEdit() : !this.#mayWrite()) return;
    this.#withRows(table, range, () => {
      const edits = [];
      const held = [];
      for (const [row, column] of positions(range)) {
        const cell = table.cell(row, column);
        const unsaved = this.#unsavedAt(table, row, column);
        if (isHeld(unsaved)) held.push(unsaved);
        else if (
          cell?.editable &&
          (unsaved || hasValue(cell) || ["typed", "carried"].includes(cell.state))
        ) {
          edits.push(this.editAt(table, row, column, ""));
        }
      }
      saves.discard(held);
      this.save(edits, ACTIONS.clear(name));
    });
  }

  /** Whether `clear` would take away an override, a typed value, or neither. */
  get clears() {
    const { table, range } = this.#context.selection;
    let found = null;
    for (const [row, column] of table ? positions(range) : []) {
      const cell = table.cell(row, column);
      if (!cell?.editable) continue;
      if (cell.state === "overridden") return "override";
      if (cell.state === "typed" && cell.quantity !== "name") found = "value";
      if (found && row > range.top + 200) break;
    }
    return found;
  }

  toggleTick() {
    const { table, active, cell } = this.#context.selection;
    if (cell?.format !== "tick" || !this.mayEdit()) return;
    const on = isTicked(cell, this.#unsavedAt(table, active.row, active.column));
    const edit = this.editAt(table, active.row, active.column, on ? "" : "x");
    this.#context.saves.save([edit], ACTIONS.tick(edit.name));
  }

  deleteRows() {
    const { selection, saves, notices } = this.#context;
    const { table, range } = selection;
    this.#withRows(table, range, async () => {
      const rows = Array.from({ length: range.bottom - range.top + 1 }, (unset, at) =>
        table.row(range.top + at),
      );
      const cells = rows.filter(({ draft }) => draft).flatMap((row) => row.cells);
      saves.discard(cells.map((cell) => saves.editAt(cell, 0)).filter(isHeld));
      const sources = rows.map(({ source }) => source).filter((source) => source != null);
      if (!sources.length) return;
      await saves.deleteSources(sources, ACTIONS.deleteRows(sources.length));
      selection.select(table, range.top, selection.active.column);
      const deleted = ngettext("Deleted {count} row.", "Deleted {count} rows.", sources.length);
      notices.tell(deleted, { label: _("Undo"), run: () => undo(this.#context) });
    });
  }

  #mayWrite() {
    const { store, notices, selection } = this.#context;
    // What is typed just after choosing a tab or a year is not meant for the cells still shown.
    if (store.opening) notices.tell(_("The sheet is still loading."));
    else if (!store.sheet.editable) notices.tell(_("This sheet is read-only for you."));
    else return selection.table !== null;
    return false;
  }

  /** Run `action` once a register has the rows; at once if it can, to keep edits in their order. */
  async #withRows(table, { top, bottom }, action) {
    const { notices, store } = this.#context;
    try {
      if (!table.has(top, bottom)) {
        notices.tell(_("Loading the rows…"));
        await table.load(top, bottom);
        notices.dismiss();
      }
      await action();
    } catch (error) {
      notices.warn(sentences(_("Nothing was changed."), error.message));
      store.refresh();
    }
  }

  #write(table, range, action, inputAt, pastedWith) {
    const edits = [];
    const skipped = [];
    let lock = "";
    for (const [row, column] of positions(range)) {
      const cell = table.cell(row, column);
      const input = inputAt(row, column);
      if (!cell?.editable) {
        if (cell?.locked) lock = this.#context.store.sheet.locks[cell.year];
        if (input !== "" && input !== fullText(cell)) skipped.push(table.cellName(row, column));
      } else if (input !== "" || !cell.draft) edits.push(this.editAt(table, row, column, input));
    }
    const saving = this.save(edits, action, pastedWith);
    if (skipped.length) this.#context.notices.warn(sentences(skippedMessage(skipped), lock));
    return { edits, saving };
  }

  /** Save edits, less the words for no that would clear another tick of their group. */
  save(edits, action, pastedWith) {
    const { saves, store } = this.#context;
    const seen = new Map(edits.map((edit) => [slotOf(edit.cell), edit.seen]));
    const isOn = (cell) => isTicked(cell, saves.editAt(cell, seen.get(slotOf(cell))));
    const kept = withoutBlankTicks(edits, isOn, store.sheet.words_for_no);
    return kept.length ? saves.save(kept, action, pastedWith) : undefined;
  }

  #unsavedAt(table, row, column) {
    return this.#context.saves.editAt(table.cell(row, column), table.row(row)?.seen);
  }

  /** What would give a cell's value if typed. A number stays one, so that it is not parsed again. */
  #inputAt(table, row, column) {
    const cell = table.cell(row, column);
    const isPlain = typeof cell?.value === "number" && !this.#unsavedAt(table, row, column);
    return isPlain ? cell.value : this.#textAt(table, row, column);
  }

  #textAt(table, row, column) {
    const cell = table.cell(row, column);
    const unsaved = this.#unsavedAt(table, row, column);
    if (cell?.format === "tick") return isTicked(cell, unsaved) ? "x" : "";
    return unsaved ? inputText(unsaved) : fullText(cell);
  }

  #grid({ top, left, bottom, right }, valueAt) {
    return Array.from({ length: bottom - top + 1 }, (unset, row) =>
      Array.from({ length: right - left + 1 }, (unset, column) => valueAt(top + row, left + column)),
    );
  }
}
