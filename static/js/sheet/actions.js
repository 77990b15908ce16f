/** What undo and redo say of each action that they revert. */

import { _, ngettext } from "../text.js";

/** @typedef {{undone: string, redone: string}} Action */

export const ACTIONS = {
  edit: (cell) => ({
    undone: _("Undid the edit of {cell}.", { cell }),
    redone: _("Redid the edit of {cell}.", { cell }),
  }),
  edits: () => ({ undone: _("Undid the edits."), redone: _("Redid the edits.") }),
  reference: (cell) => ({
    undone: _("Undid the reference of {cell}.", { cell }),
    redone: _("Redid the reference of {cell}.", { cell }),
  }),
  note: (cell) => ({
    undone: _("Undid the note of {cell}.", { cell }),
    redone: _("Redid the note of {cell}.", { cell }),
  }),
  tick: (cell) => ({
    undone: _("Undid the tick in {cell}.", { cell }),
    redone: _("Redid the tick in {cell}.", { cell }),
  }),
  paste: () => ({ undone: _("Undid the paste."), redone: _("Redid the paste.") }),
  fillDown: () => ({ undone: _("Undid the fill down."), redone: _("Redid the fill down.") }),
  clear: (cells) => ({
    undone: _("Undid the clearing of {cells}.", { cells }),
    redone: _("Redid the clearing of {cells}.", { cells }),
  }),
  deleteRows: (count) => ({
    undone: ngettext("Undid the deletion of {count} row.", "Undid the deletion of {count} rows.", count),
    redone: ngettext("Redid the deletion of {count} row.", "Redid the deletion of {count} rows.", count),
  }),
};
