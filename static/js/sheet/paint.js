/** Gives one cell its text, classes and attributes. */

import { _ } from "../text.js";
import { isHeld, isTicked } from "./edits.js";
import { shownText } from "./format.js";

function textOf(table, cell, decimals, edit) {
  if (cell.format === "tick") {
    if (isHeld(edit) && edit.cell.tick === cell.tick) return String(edit.input);
    return isTicked(cell, edit) ? "✓" : "";
  }
  if (typeof edit?.input === "number")
    return shownText({ ...cell, value: edit.input, state: "typed" });
  if (edit) return edit.input === "" && isHeld(edit) ? _("(cleared)") : edit.input;
  if (cell.draft && cell.quantity === "name") return _("+ New {noun}", { noun: table.register.noun });
  if (cell.state === "missing" && cell.value == null) return "–";
  return shownText(cell, decimals);
}

function isText(cell) {
  if (cell.format) return cell.format === "text" || cell.format === "choice";
  return cell.state === "label" && typeof cell.value === "string";
}

function selectionClasses(selection, table, row, column) {
  if (selection.table !== table) return [];
  const { top, left, bottom, right } = selection.range;
  if (row < top || row > bottom || column < left || column > right) return [];
  return [
    row === selection.active.row && column === selection.active.column ? "active" : "selected",
    row === top && "edge-top",
    row === bottom && "edge-bottom",
    column === left && "edge-left",
    column === right && "edge-right",
  ];
}

/** @returns {{text: string, attributes: object}} */
export function paintCell({ selection, saves, store }, table, row, column) {
  const line = table.row(row);
  const cell = table.cell(row, column);
  const edit = saves.editAt(cell, line?.seen);
  const text = cell ? textOf(table, cell, table.decimalsAt(row, column), edit) : "";
  const colour = cell && (cell.colour ?? table.columns[column]?.colour);
  const selected = selectionClasses(selection, table, row, column);
  const classes = [
    "cell",
    !cell && (line ? "blank" : "loading"),
    line?.style && `row-${line.style}`,
    colour && `colour-${colour}`,
    cell && (edit ? `edit-${edit.status}` : `state-${cell.state}`),
    cell && (isText(cell) ? "format-text" : `format-${cell.format ?? "number"}`),
    cell?.editable && "editable",
    cell?.locked && "locked",
    cell?.comments && "commented",
    cell?.editable && cell.format === "choice" && "has-choices",
    cell?.problem && !edit && `problem-${cell.problem.severity}`,
    cell?.draft && !edit && "placeholder",
    line?.style === "heading" && text && !table.cell(row, column + 1) && "spills",
    ...selected,
  ];
  const fill = store.sheet.legend?.find((item) => item.colour === colour)?.fill;
  return {
    text,
    attributes: {
      class: Object.fromEntries(classes.filter(Boolean).map((name) => [name, true])),
      style: fill ? { "--fill": fill } : {},
      title: edit?.message ?? cell?.problem?.message ?? (text.length > 14 ? text : undefined),
      role: "gridcell",
      "aria-selected": String(selected.length > 0),
      "data-cell": table.cellName(row, column),
      "data-row": row,
      "data-column": column,
    },
  };
}
