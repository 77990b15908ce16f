/** A list to choose from, with a search box, below the button that opened it. */

import { element } from "../sheet/dom.js";
import { _, ngettext } from "../text.js";

const MOST_SHOWN = 200;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The options that have every word of `query`: first an exact match, then those that start with it. */
export function matching(options, query) {
  const sought = folded(query).trim();
  if (!sought) return options;
  const words = sought.split(/\s+/);
  const rank = (label) => (label === sought ? 0 : label.startsWith(sought) ? 1 : 2);
  return options
    .map((option) => ({ option, label: folded(option.label) }))
    .filter(({ label }) => words.every((word) => label.includes(word)))
    .sort((a, b) => rank(a.label) - rank(b.label))
    .map(({ option }) => ({ ...option, group: "" }));
}

/**
 * @param {HTMLElement} anchor
 * @param {{title: string, options: {value: string, label: string, group?: string, tickable?: boolean}[],
 *   chosen: string[], typed?: (text: string) => object[], onPick: (values: string[]) => void,
 *   onClose: () => void}} list `typed` gives further options for a search. Several of those that
 *   are `tickable` can be chosen together.
 */
export function openPicker(anchor, { title, options, chosen, typed, onPick, onClose }) {
  let shown = [];
  let active = 0;
  let ticked = chosen;
  const listbox = element("div", { id: "picker-options", role: "listbox", "aria-label": title, tabindex: -1 });
  const foot = element("p", { class: "help", role: "status" });
  const search = element("input", {
    type: "search",
    role: "combobox",
    placeholder: _("Search"),
    autocomplete: "off",
    "aria-label": title,
    "aria-expanded": "true",
    "aria-controls": listbox.id,
    oninput: list,
    onkeydown: press,
  });
  const box = element("div", { class: "picker", popover: "auto" }, element("b", {}, title), search, listbox, foot);
  const canTick = options.some((option) => option.tickable);
  if (canTick) listbox.setAttribute("aria-multiselectable", "true");

  function list() {
    const query = search.value.trim();
    const found = matching(options, query);
    shown = [...found.slice(0, MOST_SHOWN), ...(query && typed ? typed(query) : [])];
    listbox.replaceChildren(...shown.flatMap(rowsOf));
    const more = found.length - MOST_SHOWN;
    if (more > 0) foot.textContent = ngettext("{count} more. Type to find it.", "{count} more. Type to find them.", more);
    else if (!shown.length) foot.textContent = _("Nothing matches.");
    else foot.textContent = canTick ? _("To keep several, tick their boxes or press Shift+Enter.") : "";
    activate(query ? 0 : shown.findIndex(({ value }) => ticked.includes(value)));
  }

  function rowsOf(option, at) {
    const row = element(
      "div",
      {
        id: `picker-option-${at}`,
        role: "option",
        "aria-selected": String(ticked.includes(option.value)),
        onclick: (event) => pick(option, event.shiftKey || event.target.matches(".tick")),
      },
      element("span", { class: option.tickable ? "tick" : "mark" }),
      option.label,
    );
    const startsGroup = option.group && option.group !== shown[at - 1]?.group;
    return startsGroup ? [element("p", { role: "presentation" }, option.group), row] : [row];
  }

  function activate(at) {
    listbox.querySelector(".active")?.classList.remove("active");
    active = Math.max(0, Math.min(at, shown.length - 1));
    const row = listbox.querySelector(`#picker-option-${active}`);
    row?.classList.add("active");
    row?.scrollIntoView({ block: "nearest" });
    search.setAttribute("aria-activedescendant", row?.id ?? "");
  }

  function pick(option, besideOthers) {
    if (!(besideOthers && option.tickable)) {
      close();
      return onPick([option.value]);
    }
    const others = options.filter((each) => each.tickable && each.value !== option.value && ticked.includes(each.value));
    const values = others.map((each) => each.value);
    ticked = ticked.includes(option.value) ? values : [...values, option.value];
    listbox.querySelectorAll("[role=option]").forEach((row, at) => {
      row.setAttribute("aria-selected", String(ticked.includes(shown[at].value)));
    });
    search.focus();
    onPick(ticked);
  }

  function press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (step) activate(active + step);
    else if (event.key === "Enter" && shown.length) pick(shown[active], event.shiftKey);
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
  }

  function close() {
    box.remove();
    onClose();
  }

  document.querySelector(".picker")?.remove();
  document.body.append(box);
  // A click elsewhere closes it, and the focus stays where that click put it.
  box.addEventListener("toggle", (event) => event.newState === "closed" && box.remove());
  box.showPopover();
  list();
  place(box, anchor.getBoundingClientRect());
  activate(active);
  search.focus();
}

function place(box, anchor) {
  const margin = 8;
  const below = innerHeight - anchor.bottom - margin;
  const opensDown = below >= box.offsetHeight || below >= anchor.top;
  Object.assign(box.style, {
    left: `${Math.max(margin, Math.min(anchor.left, innerWidth - box.offsetWidth - margin))}px`,
    top: opensDown ? `${anchor.bottom + 4}px` : "auto",
    bottom: opensDown ? "auto" : `${innerHeight - anchor.top + 4}px`,
    maxHeight: `${Math.min(440, opensDown ? below : anchor.top - margin)}px`,
  });
}
