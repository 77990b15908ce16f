/** Excel's keys, and its clipboard. */

import { fullText } from "./format.js";
import { redo, undo } from "./undo.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** Where Ctrl and an arrow stop: at the end of a run of values, or at the start of the next. */
function edge(table, { row, column }, [down, across]) {
  if (table.register && down) return [down < 0 ? 0 : table.rows.length - 1, column];
  const inside = (r, c) => r >= 0 && c >= 0 && r < table.rowCount && c < table.columns.length;
  const filled = (r, c) => fullText(table.cell(r, c)) !== "";
  const inRun = filled(row, column) && filled(row + down, column + across);
  while (inside(row + down, column + across)) {
    if (inRun && !filled(row + down, column + across)) break;
    [row, column] = [row + down, column + across];
    if (!inRun && filled(row, column)) break;
  }
  return [row, column];
}

export function bindKeyboard(context) {
  const { editor, selection, commands, store, tables, notices, registerBar } = context;
  /** After a run of Tabs, Enter goes back to the column where the run began. */
  let tabbedFrom = null;
  /** Tab moves between cells, so Esc and then Tab is the way out for those without a mouse. */
  let leaving = false;
  selection.addEventListener("change", () => (tabbedFrom = null));

  function moveTo(row, column, extend) {
    if (extend) return selection.extend(row, column);
    const { table } = selection;
    const step = row < 0 ? -1 : Number(row >= table.rowCount);
    const next = step && store.tables[store.tables.indexOf(table) + step];
    if (!next) return selection.select(table, row, column);
    const sameLetter = next.columns.findIndex(
      ({ letter }) => letter === table.columns[column]?.letter,
    );
    selection.select(next, step < 0 ? next.rowCount - 1 : 0, sameLetter < 0 ? column : sameLetter);
  }

  function tab(backwards) {
    const { row, column } = selection.active;
    const from = tabbedFrom ?? column;
    selection.select(selection.table, row, column + (backwards ? -1 : 1));
    tabbedFrom = from;
  }

  /** @returns {boolean} Whether the key was a move. */
  function move({ key, shiftKey: shift }, control) {
    const { table, active } = selection;
    const from = shift ? selection.end : active;
    const [first, last] = tables.gridOf(table).rowsInView;
    const page = Math.max(1, last - first - 1);
    const arrow = ARROWS[key];
    if (arrow && control) moveTo(...edge(table, from, arrow), shift);
    else if (arrow) moveTo(from.row + arrow[0], from.column + arrow[1], shift);
    else if (key === "Enter") moveTo(active.row + (shift ? -1 : 1), tabbedFrom ?? active.column);
    else if (key === "Tab") tab(shift);
    else if (key === "Home") moveTo(control ? 0 : from.row, control ? table.frozen : 0, shift);
    else if (key === "End")
      moveTo(control ? table.rowCount - 1 : from.row, table.columns.length - 1, shift);
    else if (key === "PageUp") moveTo(Math.max(0, from.row - page), from.column, shift);
    else if (key === "PageDown")
      moveTo(Math.min(table.rowCount - 1, from.row + page), from.column, shift);
    else return false;
    return true;
  }

  function whileEditing(event, control) {
    const { key } = event;
    const arrow = ARROWS[key];
    if (key === "Escape") editor.cancel();
    else if (key === "F2") editor.caretMode = !editor.caretMode;
    else if (editor.choices.isOpen && arrow?.[0]) editor.choices.move(arrow[0]);
    else if (key === "Enter" || key === "Tab" || (arrow && !editor.caretMode)) {
      editor.commit();
      if (!(key === "Enter" && control)) move(event, false);
    } else return false;
    return true;
  }

  function shortcut(key, shift) {
    const { table, range } = selection;
    const whole = { top: 0, left: 0, bottom: table.rowCount - 1, right: table.columns.length - 1 };
    if (key === "z" && !shift) undo(context);
    else if (key === "y" || key === "z") redo(context);
    else if (key === "d") commands.fillDown();
    else if (key === "a") selection.selectRange(table, whole);
    else if (key === " ") selection.selectRange(table, { ...range, top: 0, bottom: whole.bottom });
    else if (key === "f" && table.register) registerBar.focusSearch();
    else return false;
    return true;
  }

  function whileMoving(event, control) {
    const { key, shiftKey, altKey } = event;
    const { table, range, cell, active } = selection;
    if (key === "Tab" && leaving) return false;
    if (altKey && key === "ArrowDown") {
      if (cell?.format === "choice" || !table.register) editor.open();
      else registerBar.openFilter(active.column);
    } else if (altKey) return false;
    else if (move(event, control)) return true;
    else if (control) return shortcut(key.toLowerCase(), shiftKey);
    else if (key === "F2") editor.open();
    else if (key === "Delete" || key === "Backspace") commands.clear();
    else if (key === "Escape") notices.dismiss();
    else if (key === " " && shiftKey) {
      selection.selectRange(table, { ...range, left: 0, right: table.columns.length - 1 });
    } else if (key === " " && cell?.format === "tick") commands.toggleTick();
    else if (key === " " && cell?.format === "choice") editor.open();
    else return false;
    return true;
  }

  editor.input.addEventListener("keydown", (event) => {
    if (event.isComposing || !selection.table) return;
    const control = event.ctrlKey || event.metaKey;
    const wasEditing = editor.isOpen;
    if (wasEditing ? whileEditing(event, control) : whileMoving(event, control))
      event.preventDefault();
    if (event.key !== "Shift") leaving = event.key === "Escape" && !wasEditing;
  });

  const onClipboard = (type, handle) =>
    editor.input.addEventListener(type, (event) => {
      if (editor.isOpen || !selection.table) return;
      event.preventDefault();
      handle(event.clipboardData);
    });
  onClipboard("copy", (clipboard) => commands.copy(clipboard));
  onClipboard("cut", (clipboard) => commands.copy(clipboard) && commands.clear());
  onClipboard("paste", (clipboard) => {
    // A picture on the clipboard has no text, and must not clear the cells.
    if (clipboard.types.includes("text/plain")) commands.paste(clipboard);
  });
}
