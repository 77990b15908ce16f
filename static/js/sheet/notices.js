/** Messages over the foot of the tables: passing ones, and those that wait for a decision. */

import { decimalMark } from "../decimal.js";
import { _, ngettext, sentences } from "../text.js";
import { button, element, redraw } from "./dom.js";
import { holdsNumber } from "./edits.js";
import { inputText } from "./format.js";

const TELL_MS = 5000;
const LISTED = 3;
/** A number that either decimal mark can read, such as "2.497". */
const IN_TWO_WAYS = /^\s*([+-]?[1-9]\d{0,2})([.,])(\d{3})\s*$/;
const SIGNED_OUT = _("Sign in again in another tab of the browser, and then try again here.");
const REASONS = { 401: SIGNED_OUT, 403: SIGNED_OUT, 404: _("It is no longer there. Choose another.") };

/** @param {{label: string, run: () => void}[]} actions */
function notice(kind, lines, actions) {
  const text = element("div", {}, ...lines.map((line) => element("p", {}, line)));
  return element(
    "div",
    { class: `notice ${kind}` },
    text,
    ...actions.map(({ label, run }) => button(label, run)),
  );
}

function listed(edits, describe) {
  const lines = edits.slice(0, LISTED).map(describe);
  const unlisted = edits.length - LISTED;
  if (unlisted > 0) lines.push(ngettext("And {count} more.", "And {count} more.", unlisted));
  return lines;
}

/** Say what a colleague did to a cell before the user's own edit arrived. */
function theirChange(cell, { by: author, shown: value }) {
  if (author && value) return _("{cell}: {author} changed this to {value} first.", { cell, author, value });
  if (author) return _("{cell}: {author} cleared this first.", { cell, author });
  if (value) return _("{cell}: Someone else changed this to {value} first.", { cell, value });
  return _("{cell}: Someone else cleared this first.", { cell });
}

export class Notices {
  #parts;
  #context;
  #timer;

  constructor(parts, context) {
    this.#parts = parts;
    this.#context = context;
  }

  /** Say something that needs no answer. It goes by itself. */
  tell(message, action) {
    this.#show("info", message, action ? [action] : []);
    this.#timer = setTimeout(() => this.dismiss(), action ? 2 * TELL_MS : TELL_MS);
  }

  /**
   * Say how a saved number was read where only the user's mark decided it. The mark may be the
   * browser's, and not that of the program which the number was copied from.
   * @param {{typed?: boolean}} [how] One who types her own mark needs no telling.
   */
  tellReading(edits, { typed = false } = {}) {
    const mark = decimalMark();
    const texts = edits
      .filter(({ cell, input, status }) => status === "saved" && holdsNumber(cell) && typeof input === "string")
      .map(({ input }) => input);
    const isSettled = texts.some((text) => /\d/.test(text) && /[.,]/.test(text) && !IN_TWO_WAYS.test(text));
    const [text, whole, found, rest] = texts.map((each) => IN_TWO_WAYS.exec(each)).find(Boolean) ?? [];
    if (!text || isSettled || (typed && found === mark) || this.#parts.message.querySelector(".warning")) return;
    const reading =
      found === mark
        ? _('"{text}" was read as a number with decimals, and not as {number}.', { text, number: whole + rest })
        : _('"{text}" was read as {number}.', { text, number: whole + rest });
    const why = mark === "," ? _("Your decimal mark is the comma.") : _("Your decimal mark is the point.");
    this.tell(sentences(reading, why), { label: _("Change it"), run: () => this.#parts.decimalMark.showPopover() });
  }

  /** Say that something was not done. It stays until it is dismissed or replaced. */
  warn(message) {
    this.#show("warning", message, [{ label: _("Dismiss"), run: () => {} }]);
  }

  dismiss() {
    clearTimeout(this.#timer);
    this.#parts.message.replaceChildren();
  }

  render() {
    const notices = [
      this.#connection(),
      this.#failure(),
      this.#conflicts(),
      this.#refusals(),
    ].filter(Boolean);
    const words = notices.map(([, lines]) => lines);
    if (!redraw(this.#parts.alerts, words, () => notices.map((each) => this.#notice(...each))))
      return;
    // The tables have just lost some height, which may have held the active cell.
    const { tables, selection } = this.#context;
    if (notices.length) tables.reveal(selection.table, selection.end);
  }

  #show(kind, message, actions) {
    this.dismiss();
    const dismissing = actions.map(({ label, run }) => ({
      label,
      run: () => (this.dismiss(), run()),
    }));
    this.#parts.message.append(this.#notice(kind, [message], dismissing));
  }

  #notice(kind, lines, actions) {
    const back = ({ label, run }) => ({ label, run: () => (this.#context.editor.focus(), run()) });
    return notice(kind, lines, actions.map(back));
  }

  #connection() {
    const { saves, store } = this.#context;
    const retry = { label: _("Try now"), run: () => (saves.queue.retryNow(), store.refresh()) };
    if (saves.queue.obstacle) {
      const kept = _("Your edits are kept here and will be sent when it is back. Leave this page open.");
      const { message, status } = saves.queue.obstacle;
      const skip = { label: _("Skip this edit"), run: () => saves.queue.giveUp() };
      return ["warning", [sentences(message, kept)], status === 500 ? [retry, skip] : [retry]];
    }
    if (!store.error || (store.error.passing && !store.opening)) return null;
    const reason = REASONS[store.error.status] ?? store.error.message;
    return ["error", [sentences(_("The sheet could not be loaded."), reason)], [retry]];
  }

  #failure() {
    const { failure, stale } = this.#context.store;
    const what = stale ? _("The calculated values are out of date.") : _("The quality checks failed to run.");
    return failure && ["error", [sentences(what, failure, _("It is tried again every minute."))], []];
  }

  #conflicts() {
    const { saves } = this.#context;
    const conflicts = () => saves.held.filter(({ status }) => status === "conflict");
    if (!conflicts().length) return null;
    const describe = (edit) => {
      const mine = edit.input === "" ? _("You cleared it.") : _("You typed {value}.", { value: inputText(edit) });
      return sentences(theirChange(this.#place(edit), edit.conflict), mine);
    };
    const actions = [
      { label: _("Keep theirs"), run: () => saves.discard(conflicts()) },
      { label: _("Use mine"), run: () => saves.resend(conflicts()) },
    ];
    return ["warning", listed(conflicts(), describe), actions];
  }

  #refusals() {
    const { saves, navigation } = this.#context;
    const refused = () => saves.held.filter(({ status }) => status !== "conflict");
    const edits = refused().sort((a, b) => (a.status === "unnamed") - (b.status === "unnamed"));
    if (!edits.length) return null;
    const lines = listed(edits, (edit) => `${this.#place(edit)}: ${edit.message}`);
    if (edits.length > 1) {
      lines.unshift(ngettext("{count} value was not saved.", "{count} values were not saved.", edits.length));
    }
    const actions = [
      { label: _("Show"), run: () => navigation.showEdit(refused()[0]) },
      { label: _("Try again"), run: () => saves.resend(refused()) },
      { label: _("Discard"), run: () => saves.discard(refused()) },
    ];
    return ["error", lines, actions];
  }

  #place({ sheet, name }) {
    const { tabs, key } = this.#context.store.sheet;
    return sheet === key
      ? name
      : `${tabs.find((tab) => tab.key === sheet)?.label ?? sheet}!${name}`;
  }
}
