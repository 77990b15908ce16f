/** The buttons with which a question is answered, in the grid and in the panel. */

import { element } from "../sheet/dom.js";
import { _ } from "../text.js";
import { columnLetters } from "./cells.js";
import { ALL_ROWS, CONTAINS } from "./mapping.js";
import { openPicker } from "./picker.js";

/** Put the focus on the control of this name, which may have been drawn again since it had it. */
export function focusControl(name) {
  const control = document.querySelector(`[data-control="${CSS.escape(name)}"]`);
  control?.focus({ preventScroll: true });
  return Boolean(control);
}

/** A button that goes to a cell, or to a column if `position` has no row. */
export function placeButton(position, reveal) {
  const place = `${columnLetters(position.column)}${position.row ?? ""}`;
  const label = _("Show {place} in the table", { place });
  return element("button", { type: "button", class: "place", title: label, "aria-label": label, onclick: () => reveal(position) }, place);
}

export class Controls {
  /** The mapping of the latest preview, or null before the first. */
  mapping = null;

  constructor(session, canEdit) {
    this.session = session;
    this.canEdit = canEdit;
  }

  /** The answer to show. One that was just given is shown before its preview comes. */
  answerOf(question) {
    const given = this.session.work ? this.session.options.choices[question.key] : undefined;
    return given ?? (question.open ? undefined : question.answer);
  }

  /** A question's own options, without the "Choose…" that leads those of an open one. */
  optionsOf(question) {
    return question.options.filter(([value], at) => !(question.open && at === 0 && value === question.answer)).map(([value, label]) => ({ value, label }));
  }

  labelOf(question) {
    const answer = this.answerOf(question);
    if (answer === undefined) return undefined;
    const option = this.#allOptions(question).find(({ value }) => value === answer);
    if (option || !this.mapping.isFilter(question.key)) return option?.label ?? answer;
    return answer.startsWith(CONTAINS) ? containing(answer.slice(CONTAINS.length)).label : answer.replaceAll("\n", ", ");
  }

  #allOptions(question) {
    const own = this.optionsOf(question);
    if (this.mapping.isFilter(question.key)) {
      return own.map((option) => ({ ...option, tickable: option.value !== ALL_ROWS && !option.value.startsWith(CONTAINS) }));
    }
    if (!this.mapping.isMeaning(question.key)) return own;
    const listed = new Set(own.map(({ value }) => value));
    const others = this.mapping.table.meanings.filter(([value]) => !listed.has(value));
    return [...own, ...others.map(([value, label]) => ({ value, label, group: _("Other meanings") }))];
  }

  /** Open the list of a question's options below `anchor`. */
  choose(question, anchor, onClose) {
    if (!this.canEdit) return;
    const isFilter = this.mapping.isFilter(question.key);
    const answer = this.answerOf(question);
    openPicker(anchor, {
      title: question.label,
      options: this.#allOptions(question),
      chosen: answer?.split("\n") ?? [],
      typed: isFilter ? (text) => [containing(text)] : undefined,
      onPick: (values) => this.session.answer(question.key, values.length ? values.join("\n") : ALL_ROWS),
      onClose,
    });
  }

  /** A button that shows a question's answer, and opens its options. */
  list(question, name, text, attributes = {}) {
    const control = element(
      "button",
      {
        type: "button",
        class: "select",
        title: text,
        disabled: !this.canEdit,
        "data-control": name,
        "aria-haspopup": "listbox",
        "aria-label": _("{question}: {answer}", { question: question.label, answer: text }),
        onclick: () => this.choose(this.mapping.question(question.key) ?? question, control, () => focusControl(name)),
        ...attributes,
      },
      element("span", {}, text),
    );
    return control;
  }

  /** A box for an answer that is typed. */
  box(question, name) {
    return element("input", {
      value: this.answerOf(question) ?? question.answer,
      disabled: !this.canEdit,
      autocomplete: "off",
      "data-control": name,
      "aria-label": question.label,
      onchange: ({ target }) => this.session.answer(question.key, target.value),
    });
  }

  /** A box to tick for a correction that a finding offers. */
  correction({ key, description, accepted }, place) {
    const all = this.session.preview.findings.map((finding) => finding.correction);
    const others = all.filter((each) => each?.accepted && each.key !== key).map((each) => each.key);
    const onchange = ({ target }) => this.session.correct(target.checked ? [...others, key] : others);
    const box = element("input", { type: "checkbox", checked: accepted, disabled: !this.canEdit, "data-control": `${place} ${key}`, onchange });
    return element("label", { class: "correction" }, box, " ", _("Correct it: {correction}", { correction: description }));
  }

  /** What stands above a column or beside a row: its meaning, and its unit or filter. */
  chips(field) {
    const [meaning, unit, filter] = [field.meaning_key, field.unit_key, field.filter_key].map((key) => this.mapping.question(key));
    const chip = (question, kind, text) => {
      const state = this.answerOf(question) === undefined ? "open" : "";
      return this.list(question, `chip ${question.key}`, text, { class: `chip ${kind} ${state}`, tabindex: -1 });
    };
    const chips = [];
    if (meaning) {
      const isLeftOut = this.answerOf(meaning) === "";
      const isUndecided = isLeftOut && this.mapping.waitsForSource && !(meaning.key in this.session.options.choices);
      const text = isUndecided ? _("Undecided") : (this.labelOf(meaning) ?? _("What is this?"));
      chips.push(chip(meaning, isLeftOut ? "meaning left-out" : "meaning", text));
    } else if (field.meaning_label) {
      chips.push(element("span", { class: "chip meaning fixed" }, element("span", {}, field.meaning_label)));
    }
    if (unit) chips.push(chip(unit, "unit", this.labelOf(unit) ?? _("Which unit?")));
    else if (field.unit) chips.push(element("span", { class: "chip unit fixed" }, element("span", {}, field.unit)));
    if (filter) {
      const keepsAll = [ALL_ROWS, ""].includes(this.answerOf(filter));
      chips.push(chip(filter, keepsAll ? "filter idle" : "filter", this.labelOf(filter) ?? _("Which rows?")));
    }
    return chips;
  }
}

const containing = (text) => ({ value: CONTAINS + text, label: _('All that contain "{text}"', { text }) });
