/** An edit: what was typed, where, and what the user saw there. */

import { withMarksSwapped } from "../decimal.js";

/**
 * @typedef {object} Edit
 * @property {object} cell The cell as it was when the user began.
 * @property {string|number} input A text has the user's decimal mark, whichever it was pasted with.
 * @property {number} seen The revision at which `cell` was read.
 * @property {string} sheet The sheet's key.
 * @property {string} name Such as "F31".
 * @property {"saving"|"saved"|"refused"|"conflict"|"unnamed"} [status] An edit is "unnamed" while
 *   its new row waits for a name.
 * @property {string} [message] Why it was refused.
 * @property {{current: unknown, shown: string, by: string}} [conflict]
 * @property {number} [revision] The revision that saved it.
 */

/** A register's new row has a `draft`, which learns its source once that is created. */
export const sourceOf = (cell) => cell.source ?? cell.draft?.source;

/** The draft of a row that the server does not have yet. */
export const draftOf = (cell) => (sourceOf(cell) == null ? cell.draft : undefined);

/** Names a stored value, or its reference. The ticks of a group share one slot. */
export function slotOf(cell) {
  const source = sourceOf(cell) ?? `new ${cell.draft?.id}`;
  return [source, cell.quantity, cell.year, cell.part].join("|");
}

/** Whether an edit is still the user's to fix or discard. */
export const isHeld = (edit) => ["refused", "conflict", "unnamed"].includes(edit?.status);

/** Whether a cell takes a number, so that a decimal mark matters in it. */
export const holdsNumber = (cell) => !cell.part && ["number", "percent", undefined].includes(cell.format);

/** Whether a tick cell is on, given the unsaved edit of its group. */
export function isTicked(cell, edit) {
  if (!edit || edit.status === "refused") return cell.value === true;
  return edit.cell.tick === cell.tick && edit.input !== "";
}

/**
 * Leave out the blanks beside a pasted tick. They would clear it again, since its group shares one address.
 * @param {string[]} [wordsForNo] The sheet's. Any other text is the server's to judge.
 */
export function withoutBlankTicks(edits, isOn, wordsForNo = []) {
  const blanks = new Set(["", ...wordsForNo]);
  const isBlank = ({ cell, input }) => cell.tick != null && blanks.has(String(input).trim().toLowerCase());
  const ticked = new Set(
    edits
      .filter((edit) => edit.cell.tick != null && !isBlank(edit))
      .map(({ cell }) => slotOf(cell)),
  );
  return edits
    .filter((edit) => !isBlank(edit) || (!ticked.has(slotOf(edit.cell)) && isOn(edit.cell)))
    .map((edit) => (isBlank(edit) ? { ...edit, input: "" } : edit));
}

/** An edit's input as it is written under the other decimal mark. */
export function inputUnderOtherMark({ cell, input }) {
  const isNumber = typeof input === "string" && holdsNumber(cell) && /\p{Nd}/u.test(input);
  return isNumber ? withMarksSwapped(input) : input;
}

/** An edit as `POST edits/` takes it. `drafts` lists the new rows of its request. */
export function requestFor({ cell, input }, expected, drafts) {
  const { quantity, year, part, tick } = cell;
  const draft = draftOf(cell);
  const target = draft
    ? { new: { kind: draft.kind, row: drafts.get(draft) } }
    : { source: sourceOf(cell), expected };
  return { ...target, quantity, year, part, tick, input };
}
