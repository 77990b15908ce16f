/** The list under the editor of a choice cell. Typing narrows it. */

import { element } from "./dom.js";

export class ChoiceList {
  #list;
  #input;
  #labels = [];
  #index = -1;

  constructor(list, input, onPick) {
    this.#list = list;
    this.#input = input;
    // The editor must keep the focus, or it would close before the click.
    list.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("click", ({ target }) => {
      this.#index = [...list.children].indexOf(target);
      if (this.#index >= 0) onPick();
    });
  }

  get isOpen() {
    return this.#labels.length > 0;
  }

  /** @returns {string|undefined} */
  get picked() {
    return this.#labels[this.#index];
  }

  show(labels, { current, typed = "" }) {
    const sought = typed.trim().toLowerCase();
    const rank = (label) =>
      label.toLowerCase().indexOf(sought) + (label.length === sought.length ? 0 : 1);
    this.#labels = labels.filter((label) => label.toLowerCase().includes(sought));
    if (sought) this.#labels.sort((a, b) => Math.min(rank(a), 2) - Math.min(rank(b), 2));
    this.#list.replaceChildren(
      ...this.#labels.map((label, index) =>
        element("li", { role: "option", id: `choice-${index}` }, label),
      ),
    );
    this.#list.hidden = !this.isOpen;
    this.#highlight(sought ? 0 : this.#labels.indexOf(current));
  }

  hide() {
    this.show([], {});
  }

  move(step) {
    this.#highlight(Math.max(0, Math.min(this.#index + step, this.#labels.length - 1)));
  }

  place() {
    const { left, top, bottom, width } = this.#input.getBoundingClientRect();
    const { style, offsetHeight } = this.#list;
    style.minWidth = `${width}px`;
    style.left = `${Math.min(left, window.innerWidth - this.#list.offsetWidth - 8)}px`;
    style.top = `${bottom + offsetHeight + 8 > window.innerHeight ? top - offsetHeight - 2 : bottom + 2}px`;
  }

  #highlight(index) {
    this.#list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    this.#index = index;
    const option = this.#list.children[index];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    if (option) this.#input.setAttribute("aria-activedescendant", option.id);
    else this.#input.removeAttribute("aria-activedescendant");
  }
}
