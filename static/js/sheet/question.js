/** Puts the server's question about an edit to the user, in a dialog. */

import { _ } from "../text.js";
import { element } from "./dom.js";

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function answerButton({ value, label, outcome }, choose) {
  return element(
    "button",
    { type: "button", class: "sheet-answer", onclick: () => choose(value) },
    element("b", {}, label),
    ...outcome.map((line) => element("span", {}, line)),
  );
}

/**
 * @param {HTMLDialogElement} dialog
 * @param {{text: string, about: string, answers: object[]}} question As in docs/sheet-protocol.md.
 * @param {{typingAhead?: boolean}} [state] Whether the user has gone on to type in another cell.
 * @returns {Promise<string|null>} The answer's value, or null if the user cancels.
 */
export function ask(dialog, { text, about, answers }, { typingAhead = false } = {}) {
  const buttons = answers.map((answer) => answerButton(answer, (value) => dialog.close(value)));
  const heading = element("h2", { id: "sheet-question", tabindex: "-1" }, text);
  const cancel = element("button", { type: "button", class: "button", onclick: () => dialog.close("") }, _("Cancel"));
  dialog.replaceChildren(
    heading,
    element("p", { class: "muted" }, about),
    element("div", { class: "sheet-answers" }, ...buttons),
    element("div", { class: "actions" }, element("span", { class: "help" }, _("Arrows choose, Enter confirms, Esc cancels.")), cancel),
  );
  dialog.onkeydown = (event) => {
    if (event.key in STEPS) {
      event.preventDefault();
      const at = buttons.indexOf(document.activeElement);
      buttons.at(at < 0 ? 0 : (at + STEPS[event.key]) % buttons.length).focus();
    } else if (event.key.length === 1 && event.key !== " ") {
      // The Enter of someone who is typing the next value must not answer unseen.
      heading.focus();
    }
  };
  dialog.returnValue = "";
  dialog.showModal();
  (typingAhead ? heading : buttons[0]).focus();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue || null), { once: true });
  });
}
