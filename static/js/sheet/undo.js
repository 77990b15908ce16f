/** Undo and redo as the user meets them: what was reverted is named, and its cell is shown. */

export function undo(context) {
  return report(context, context.saves.undo(), "Undid", "undo");
}

export function redo(context) {
  return report(context, context.saves.redo(), "Redid", "redo");
}

async function report({ notices, navigation, store, selection }, reverting, done, verb) {
  const { active } = selection;
  try {
    const step = await reverting;
    const first = step?.edits[0];
    const { tabs, key } = store.sheet;
    const elsewhere = tabs.find((tab) => tab.key === first?.sheet && tab.key !== key);
    const place = elsewhere ? ` on ${elsewhere.label}` : "";
    notices.tell(step ? `${done} ${step.label}${place}.` : `There is nothing to ${verb}.`);
    // A user who has moved on meanwhile must not find the cursor elsewhere.
    const hasMoved =
      selection.active.row !== active.row || selection.active.column !== active.column;
    if (first && !elsewhere && !hasMoved) navigation.revealEdit(first);
  } catch (error) {
    notices.warn(`Could not ${verb}. ${error.message}`);
  }
}
