/** The panel's questions: those that wait for an answer, and the answers that can be changed. */

import { element } from "../sheet/dom.js";
import { _, ngettext } from "../text.js";
import { positionOf } from "./cells.js";
import { placeButton } from "./controls.js";

const MOST_OPEN_SHOWN = 20;
const MOST_SETTLED_SHOWN = 5;
const MOST_BUTTONS = 4;
// The grid's tabs and bar answer these, unless they are open.
const IN_THE_GRID = ["sheet", "heading_row"];
const FILLED_DOWN = ["blank_names", "blank_years"];

/** A question's name, after a button that goes to the cell or the column that it is about. */
function nameOf(question, { mapping }, reveal) {
  const field = mapping.fieldOf(question.key);
  const isColumn = field?.axis === "column" && field.row <= mapping.lastHeadingRow;
  const position = isColumn ? { column: field.column } : (positionOf(question.cell) ?? field);
  // The label of a meaning starts with the cell, which the button has already said.
  const isHeading = mapping.isMeaning(question.key) && field.axis !== "values" && field.heading;
  const isUnit = field?.unit_key === question.key && field.axis !== "values" && field.heading;
  const name = isHeading ? field.heading : isUnit ? _('Unit of "{heading}"', { heading: field.heading }) : question.label;
  return [position && placeButton(position, reveal), element("b", {}, name)];
}

/** The likeliest answers as buttons, and a list where there are more. */
function answersTo(question, controls) {
  const { key } = question;
  // Leaving the box gives its answer, so the button has nothing more to do.
  if (!question.options.length) return [controls.box(question, `open ${key}`), element("button", { type: "button", class: "answer" }, _("OK"))];
  const options = controls.optionsOf(question);
  const answer = controls.answerOf(question);
  const hasMore = options.length > MOST_BUTTONS || controls.mapping.isMeaning(key);
  if (controls.mapping.isFilter(key)) return [controls.list(question, `open ${key}`, controls.labelOf(question) ?? _("Choose…"))];
  const first = options.filter(({ value }) => value).slice(0, hasMore ? MOST_BUTTONS - 1 : MOST_BUTTONS);
  const leavingOut = options.filter(({ value }) => !value);
  const likeliest = [...first, ...leavingOut].map(({ value, label }) =>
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
  const { open } = controls.mapping;
  if (!open.length) return [];
  const otherWay = (question) => [
    element("p", { class: "help" }, _("Or type what to read in {cell}:", question)),
    element("div", { class: "answers" }, ...answersTo(question, controls)),
  ];
  const card = ([question, ...others]) =>
    element(
      "div",
      { class: "open-question", role: "group", "aria-label": question.label },
      element("p", {}, ...nameOf(question, controls, reveal)),
      question.hint ? element("p", { class: "help" }, question.hint) : null,
      element("div", { class: "answers" }, ...answersTo(question, controls)),
      ...others.flatMap(otherWay),
    );
  const heading = element("h2", {}, ngettext("{count} question", "{count} questions", open.length));
  // A correction answers the questions of many rows at once.
  const offered = open.length > 1 ? controls.session.preview.findings.filter(({ correction }) => correction && !correction.accepted) : [];
  const forAll = offered.map(({ correction }) => controls.correction(correction, "for all"));
  return [heading, ...addingUp(controls), ...fillingDown(controls), ...forAll, ...open.slice(0, MOST_OPEN_SHOWN).map(card)];
}

/** Rows of the same year are often deliveries or months, and leaving them out would lose waste. */
function addingUp({ mapping, session, canEdit }) {
  if (!mapping.hasRepeats) return [];
  const attributes = { type: "button", class: "answer", disabled: !canEdit, "data-control": "open repeats add" };
  return [
    element(
      "div",
      { class: "open-question" },
      element("p", {}, element("b", {}, mapping.question("repeats").label)),
      element("p", { class: "help" }, _("If each row is a part of its year, such as a month or a delivery, add them up. Otherwise, answer for each row below.")),
      element("div", { class: "answers" }, element("button", { ...attributes, onclick: () => session.answer("repeats", "add") }, _("Add them up"))),
    ),
  ];
}

/** A name or a year is often written once for several rows, and one answer serves them all. */
function fillingDown({ mapping, session, canEdit }) {
  const hasOpenRows = mapping.open.some(([{ key }]) => key.startsWith("row:"));
  const waiting = hasOpenRows ? mapping.questions.filter(({ key, answer }) => FILLED_DOWN.includes(key) && answer !== "above") : [];
  return waiting.map(({ key, label, options }) => {
    const attributes = { type: "button", class: "answer", disabled: !canEdit, "data-control": `open ${key} above` };
    const button = element("button", { ...attributes, onclick: () => session.answer(key, "above") }, new Map(options).get("above"));
    return element("div", { class: "open-question" }, element("p", {}, element("b", {}, label)), element("div", { class: "answers" }, button));
  });
}

/** The questions that the grid has no chip for, and those that were answered. */
export function settledQuestions(controls, reveal, isUnfolded) {
  const { mapping, session } = controls;
  const remembered = new Set(mapping.table.remembered);
  const isAnswered = (key) => remembered.has(key) || key in (session.preview.options.choices ?? {});
  const isListed = (key) => {
    const field = mapping.fieldOf(key);
    if (field?.axis === "row" && !mapping.hasChips(field)) return false;
    return isAnswered(key) || !(field ? mapping.hasChips(field) : IN_THE_GRID.includes(key));
  };
  const settled = mapping.questions.filter(({ key, open }) => !open && isListed(key));
  if (!settled.length) return [];
  const line = (question) => {
    const name = `settled ${question.key}`;
    const control = question.options.length ? controls.list(question, name, controls.labelOf(question)) : controls.box(question, name);
    const badge = remembered.has(question.key) && element("span", { class: "badge info" }, _("Remembered"));
    const label = element("span", { title: question.hint || null }, ...nameOf(question, controls, reveal), " ", badge);
    return element("div", { class: "settled-question" }, label, control);
  };
  const shown = settled.length > MOST_SETTLED_SHOWN + 1 ? MOST_SETTLED_SHOWN : settled.length;
  const summary = element("summary", {}, ngettext("{count} more answer", "{count} more answers", settled.length - shown));
  const folded = shown < settled.length ? [element("details", { open: isUnfolded }, summary, ...settled.slice(shown).map(line))] : [];
  return [element("h2", {}, _("How it is read")), ...settled.slice(0, shown).map(line), ...folded];
}

/** What each indicator of a long table is. Those that are left out are folded away. */
export function indicators(controls, reveal, isUnfolded) {
  const line = (field) => {
    const chips = controls.chips(field);
    for (const chip of chips) chip.removeAttribute("tabindex");
    const name = element("p", {}, placeButton(field, reveal), field.heading);
    return element("div", { class: "indicator" }, name, element("div", { class: "chips" }, ...chips));
  };
  const all = controls.mapping.indicators.filter(({ state }) => state !== "open");
  if (!all.length) return [];
  const leftOut = all.filter(({ meaning }) => !meaning);
  const summary = element("summary", {}, ngettext("{count} is not imported", "{count} are not imported", leftOut.length));
  const folded = leftOut.length ? [element("details", { open: isUnfolded }, summary, ...leftOut.map(line))] : [];
  return [element("h2", {}, _("What the rows are")), ...all.filter(({ meaning }) => meaning).map(line), ...folded];
}
