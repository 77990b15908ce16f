/** The panel's questions: those that wait for an answer, and the answers that can be changed. */

import { element } from "../sheet/dom.js";
import { _, ngettext } from "../text.js";
import { positionOf } from "./cells.js";
import { placeButton } from "./controls.js";

const MOST_OPEN_SHOWN = 20;
const MOST_BUTTONS = 4;
// The grid's tabs and bar answer these, unless they are open.
const IN_THE_GRID = ["sheet", "heading_row"];

/** A question's name, after a button that goes to the cell or the column that it is about. */
function nameOf(question, { mapping }, reveal) {
  const field = mapping.fieldOf(question.key);
  const isColumn = field?.axis === "column" && field.row <= mapping.lastHeadingRow;
  const position = isColumn ? { column: field.column } : (positionOf(question.cell) ?? field);
  // The label of a meaning starts with the cell, which the button has already said.
  const isHeading = mapping.isMeaning(question.key) && field.axis !== "values" && field.heading;
  return [position && placeButton(position, reveal), element("b", {}, isHeading ? field.heading : question.label)];
}

/** The likeliest answers as buttons, and a list where there are more. */
function answersTo(question, controls) {
  const { key } = question;
  if (!question.options.length) return [controls.box(question, `open ${key}`)];
  const options = controls.optionsOf(question);
  const answer = controls.answerOf(question);
  const hasMore = options.length > MOST_BUTTONS || controls.mapping.isMeaning(key);
  if (controls.mapping.isFilter(key)) return [controls.list(question, `open ${key}`, controls.labelOf(question) ?? _("Choose…"))];
  const likeliest = options.slice(0, hasMore ? MOST_BUTTONS - 1 : MOST_BUTTONS).map(({ value, label }) =>
    element(
      "button",
      {
        type: "button",
        class: "answer",
        disabled: !controls.canEdit,
        "data-control": `open ${key} ${value}`,
        "aria-pressed": String(value === answer),
        onclick: () => controls.session.answer(key, value),
      },
      label,
    ),
  );
  return hasMore ? [...likeliest, controls.list(question, `open ${key}`, _("Something else…"))] : likeliest;
}

export function openQuestions(controls, reveal) {
  const open = controls.mapping.questions.filter((question) => question.open);
  if (!open.length) return [];
  const card = (question) =>
    element(
      "div",
      { class: "open-question", role: "group", "aria-label": question.label },
      element("p", {}, ...nameOf(question, controls, reveal)),
      question.hint ? element("p", { class: "help" }, question.hint) : null,
      element("div", { class: "answers" }, ...answersTo(question, controls)),
    );
  const heading = element("h2", {}, ngettext("{count} question", "{count} questions", open.length));
  return [heading, ...open.slice(0, MOST_OPEN_SHOWN).map(card)];
}

/** The questions that the grid has no chip for, and those that were answered. */
export function settledQuestions(controls, reveal) {
  const { mapping, session } = controls;
  const remembered = new Set(mapping.table.remembered);
  const isAnswered = (key) => remembered.has(key) || key in (session.preview.options.choices ?? {});
  const settled = mapping.questions.filter(({ key, open }) => !open && (isAnswered(key) || !(mapping.fieldOf(key) || IN_THE_GRID.includes(key))));
  if (!settled.length) return [];
  const line = (question) => {
    const name = `settled ${question.key}`;
    const control = question.options.length ? controls.list(question, name, controls.labelOf(question)) : controls.box(question, name);
    const badge = remembered.has(question.key) && element("span", { class: "badge info" }, _("Remembered"));
    const label = element("span", { title: question.hint || null }, ...nameOf(question, controls, reveal), " ", badge);
    return element("div", { class: "settled-question" }, label, control);
  };
  return [element("h2", {}, _("How it is read")), ...settled.map(line)];
}
