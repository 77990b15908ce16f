/** Saving edits, keeping those that were not saved, and undoing those that were. */

import { decimalMark } from "../decimal.js";
import { _ } from "../text.js";
import { ACTIONS } from "./actions.js";
import { draftOf, inputUnderOtherMark, isHeld, requestFor, slotOf } from "./edits.js";
import { WriteQueue } from "./queue.js";

/** @typedef {import("./edits.js").Edit} Edit */

/**
 * @typedef {object} Step One action, as undo sees it.
 * @property {import("./actions.js").Action} action
 * @property {Edit[]} edits
 * @property {number|null} changeSet The change set to revert next.
 * @property {[string, unknown][]} restores The entries that reverting it brings back, by slot.
 * @property {{decimal_mark: string, years?: string, ask: string[]}} [meaning] As `POST edits/` takes them.
 * @property {Set<Edit>} [pasted]
 * @property {boolean} [reshapes] Whether it adds or deletes sources.
 */

/** Fires "change" when there is something to repaint, and "saved" when the server has changed. */
export class Saves extends EventTarget {
  queue = new WriteQueue(() => this.#changed());
  /** The latest edit of each slot, for as long as the sheet may not show it. */
  #shown = new Map();
  /** What this page last stored in each slot, and at which revision. */
  #written = new Map();
  #done = [];
  #undone = [];
  #post;
  #ask;

  /**
   * @param {(path: string, body?: object) => Promise<object>} post
   * @param {(question: object) => Promise<string|null>} ask Gives the user's answer, or null to save nothing.
   */
  constructor(post, ask) {
    super();
    this.#ask = ask;
    this.#post = post;
  }

  /** The edit to show in place of a cell that was read at revision `seen`. */
  editAt(cell, seen) {
    const edit = cell?.quantity && this.#shown.size ? this.#shown.get(slotOf(cell)) : undefined;
    return edit?.status === "saved" && edit.revision <= seen ? undefined : edit;
  }

  /** @returns {Edit[]} */
  get held() {
    return [...this.#shown.values()].filter(isHeld);
  }

  get waiting() {
    return [...this.#shown.values()].filter(({ status }) => status === "saving");
  }

  get canUndo() {
    return this.queue.busy || this.#done.some((step) => this.#matters(step));
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  /**
   * Save `edits` as one change set. Those that are refused stay in their cells; the rest go on.
   * @param {string} [pastedWith] Of a paste: the decimal mark that its texts are taken to have.
   */
  save(edits, action, pastedWith) {
    if (pastedWith && pastedWith !== decimalMark()) swapMarks(edits);
    const named = new Set(edits.filter(isName).map(({ cell }) => draftOf(cell)));
    const released = named.size ? this.held.filter((e) => e.status === "unnamed") : [];
    const batch = [...released.filter(({ cell }) => named.has(draftOf(cell))), ...edits];
    for (const edit of batch) {
      Object.assign(edit, { status: "saving", message: undefined });
      this.#shown.set(slotOf(edit.cell), edit);
    }
    const ask = pastedWith ? ["decimal_mark", "years"] : ["years"];
    const meaning = { decimal_mark: pastedWith ?? decimalMark(), ask };
    const step = { action, edits: batch, meaning, changeSet: null, restores: [] };
    // Those that waited for their row's name were typed earlier, so a paste's mark is not theirs.
    step.pasted = new Set(pastedWith ? edits : []);
    const sending = this.queue.add(async () => {
      await this.#send(step);
      if (this.#matters(step)) this.#record(step);
    });
    return sending.catch((error) => {
      hold(batch, error);
      this.#changed();
    });
  }

  /** Send held edits again. One in conflict then replaces the value that its user has been shown. */
  resend(edits) {
    return this.save(edits, edits.length === 1 ? ACTIONS.edit(edits[0].name) : ACTIONS.edits());
  }

  discard(edits) {
    for (const edit of edits) {
      if (this.#shown.get(slotOf(edit.cell)) === edit) this.#shown.delete(slotOf(edit.cell));
      edit.status = undefined;
    }
    this.#changed();
  }

  deleteSources(sources, action) {
    return this.queue.add(async () => {
      const answer = await this.#post("sources/delete/", { sources });
      this.#record({
        action,
        edits: [],
        changeSet: answer.change_set,
        restores: [],
        reshapes: true,
      });
      this.#saved({ reshaped: true });
    });
  }

  /** @returns {Promise<Step|undefined>} The step that was undone. */
  undo() {
    return this.queue.add(() => this.#revert(this.#done, this.#undone));
  }

  redo() {
    return this.queue.add(() => this.#revert(this.#undone, this.#done));
  }

  /** Whether undoing a step would do anything: its refused values may have been retyped since. */
  #matters({ changeSet, edits }) {
    const isShown = (edit) => this.#shown.get(slotOf(edit.cell)) === edit;
    return changeSet !== null || edits.some((edit) => isHeld(edit) && isShown(edit));
  }

  #record(step) {
    this.#done.push(step);
    this.#undone.length = 0;
  }

  /** What the user saw, unless they have since replaced it themselves. */
  #expected({ cell, seen, conflict }) {
    if (conflict) return conflict.current ?? null;
    const own = this.#written.get(slotOf(cell));
    return (own && own.revision > seen ? own.entry : cell.entry) ?? null;
  }

  async #send(step) {
    for (;;) {
      holdUnnamed(step.edits);
      const edits = step.edits.filter(({ status }) => status === "saving");
      if (!edits.length) return;
      const newRows = new Set(edits.map(({ cell }) => draftOf(cell)).filter(Boolean));
      const drafts = new Map([...newRows].map((draft, row) => [draft, row]));
      const expected = edits.map((edit) => this.#expected(edit));
      try {
        // They go as they were pasted, so that a refusal quotes what the user copied.
        const isForeign = step.meaning.decimal_mark !== decimalMark();
        const requests = edits.map((edit, index) =>
          requestFor(isForeign ? { ...edit, input: inputUnderOtherMark(edit) } : edit, expected[index], drafts),
        );
        const answer = await this.#post("edits/", { edits: requests, ...step.meaning });
        return this.#accept(step, edits, expected, drafts, answer);
      } catch (error) {
        if (error.passing) throw error;
        if (error.body?.question) {
          await this.#answer(step, error.body.question);
          continue;
        }
        hold(edits, error);
        if (error.status === 409) this.#saved({});
      }
    }
  }

  async #answer(step, question) {
    const answer = await this.#ask(question);
    if (answer === null) return this.discard(step.edits);
    const { meaning } = step;
    if (question.field === "decimal_mark" && answer !== meaning.decimal_mark) swapMarks(step.pasted);
    meaning[question.field] = answer;
    meaning.ask = meaning.ask.filter((field) => field !== question.field);
  }

  #accept(step, edits, expected, drafts, { change_set: changeSet, revision, created, entries }) {
    if (drafts.size) {
      drafts.forEach((row, draft) => (draft.source = created[row]));
      this.#shown = new Map([...this.#shown.values()].map((edit) => [slotOf(edit.cell), edit]));
    }
    edits.forEach((edit, index) => {
      Object.assign(edit, { status: "saved", revision });
      this.#written.set(slotOf(edit.cell), { entry: entries[index], revision });
    });
    step.changeSet = changeSet;
    step.restores = edits.map(({ cell }, index) => [slotOf(cell), expected[index]]);
    step.reshapes = drafts.size > 0;
    this.#saved({});
  }

  async #revert(from, to) {
    while (from.length && !this.#matters(from.at(-1))) from.pop();
    const step = from.at(-1);
    if (!step) return undefined;
    if (step.changeSet !== null) {
      let answer;
      try {
        answer = await this.#post(`changes/${step.changeSet}/revert/`);
      } catch (error) {
        // A step that cannot be reverted must not bar the way to earlier ones.
        if (!error.passing) from.pop();
        throw error;
      }
      const replaced = step.restores.map(([slot]) => [slot, this.#written.get(slot).entry]);
      for (const [slot, entry] of step.restores) {
        this.#written.set(slot, { entry, revision: answer.revision });
      }
      Object.assign(step, { changeSet: answer.change_set, restores: replaced });
      to.push(step);
      this.#saved({ reshaped: step.reshapes });
    }
    from.pop();
    this.discard(step.edits);
    return step;
  }

  #saved(detail) {
    this.dispatchEvent(new CustomEvent("saved", { detail }));
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}

function swapMarks(edits) {
  for (const edit of edits) edit.input = inputUnderOtherMark(edit);
}

const isName = ({ cell, input }) => cell.quantity === "name" && !cell.part && input !== "";

/** A source cannot be created without a name, so the rest of its row waits for one. */
function holdUnnamed(edits) {
  const saving = edits.filter(({ status }) => status === "saving");
  const named = new Set(saving.filter(isName).map(({ cell }) => draftOf(cell)));
  for (const edit of saving) {
    const draft = draftOf(edit.cell);
    if (draft && !named.has(draft)) {
      Object.assign(edit, { status: "unnamed", message: _("This row is saved once it has a name.") });
    }
  }
}

/** Mark the edits that the server named, or all of them if it named none. */
function hold(edits, { status, body, message }) {
  const named = body?.errors?.filter?.(({ index }) => edits[index]) ?? [];
  for (const error of named.length ? named : edits.map((edit, index) => ({ index, message }))) {
    const edit = edits[error.index];
    if (edit.status !== "saving") continue;
    const conflict = status === 409 && "current" in error ? error : undefined;
    Object.assign(edit, {
      // It is stored already, as after an answer that was lost: there is nothing to choose.
      status: conflict?.same ? "saving" : conflict ? "conflict" : "refused",
      message: error.message,
      conflict,
    });
  }
}
