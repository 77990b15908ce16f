/** Undo and redo as the user meets them: what was reverted is named, and its cell is shown. */

import { _, sentences } from "../text.js";

export function undo(context) {
  return report(context, context.saves.undo(), {
    done: (action) => action.undone,
    nothing: _("There is nothing to undo."),
    failed: _("Could not undo."),
  });
}

export function redo(context) {
  return report(context, context.saves.redo(), {
    done: (action) => action.redone,
    nothing: _("There is nothing to redo."),
    failed: _("Could not redo."),
  });
}

async function report({ notices, navigation, store, selection }, reverting, { done, nothing, failed }) {
  const { active } = selection;
  try {
    const step = await reverting;
    const first = step?.edits[0];
    const { tabs, key } = store.sheet;
    const elsewhere = tabs.find((tab) => tab.key === first?.sheet && tab.key !== key);
    const place = elsewhere && _("The change is on the sheet {sheet}.", { sheet: elsewhere.label });
    notices.tell(step ? sentences(done(step.action), place) : nothing);
    // A user who has moved on meanwhile must not find the cursor elsewhere.
    const hasMoved =
      selection.active.row !== active.row || selection.active.column !== active.column;
    if (first && !elsewhere && !hasMoved) navigation.revealEdit(first);
  } catch (error) {
    notices.warn(sentences(failed, error.message));
  }
}
