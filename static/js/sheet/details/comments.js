/** The threads on the active cell and on its sheet. */

import { get, post } from "../../api.js";
import { _, pgettext } from "../../text.js";
import { button, element } from "../dom.js";
import { byline, queryOf } from "./shared.js";

/** Text not yet sent, by its box, so that a redraw or a look at another cell loses none. */
const unsent = new Map();

/** A box for text, with a button for each `[label, path, body]`. */
function composer(key, placeholder, actions, { apiUrl, store }) {
  const box = element("textarea", { rows: 2, maxlength: 2000, placeholder, "aria-label": placeholder });
  box.value = unsent.get(key) ?? "";
  box.addEventListener("input", () => unsent.set(key, box.value));
  const fault = element("p", { class: "errorlist", role: "alert" });
  const send = async (path, body, pressed) => {
    pressed.disabled = true;
    try {
      await post(apiUrl + path, { ...body, text: box.value });
      unsent.delete(key);
      box.value = fault.textContent = "";
      await store.refresh();
    } catch (error) {
      fault.textContent = error.message;
    }
    pressed.disabled = false;
  };
  const buttons = actions.map(([label, ...call]) => button(label, ({ target }) => send(...call, target)));
  return element("div", {}, box, fault, element("div", { class: "actions" }, ...buttons));
}

function thread({ id, quantity, label, comments, resolved_at: resolved, resolved_by: by }, context) {
  const path = `threads/${id}/`;
  const actions = [
    [pgettext("verb", "Answer"), path, {}],
    [resolved ? _("Reopen") : _("Resolve"), path, { resolved: !resolved }],
  ];
  const place = quantity ? _("This cell") : label;
  const heading = resolved ? _("{place}, resolved by {author}", { place, author: by }) : place;
  return element(
    "li",
    {},
    element(
      "details",
      { open: !resolved },
      element("summary", {}, heading),
      ...comments.flatMap(({ author, at, text }) => [byline(author, at), element("p", { class: "said" }, text)]),
      context.canComment && composer(path, _("Answer"), actions, context),
    ),
  );
}

export const commentsTab = {
  key: "comments",
  label: _("Comments"),

  async load({ cell, sheet }, { apiUrl }) {
    const places = [cell, sheet].filter(Boolean);
    const pages = await Promise.all(places.map((each) => get(`${apiUrl}threads/`, queryOf(each))));
    // A register's sheet is also a sheet of each of its sources, whose threads are their own.
    const own = ({ quantity, source }) => quantity || source === (sheet.source ?? null);
    return pages.flatMap(({ results }) => results).filter(own);
  },

  draw(threads, { cell, sheet }, context) {
    const actions = [cell && [_("Comment on the cell"), "threads/", cell], [_("On the sheet"), "threads/", sheet]];
    return [
      threads.length
        ? element("ul", {}, ...threads.map((each) => thread(each, context)))
        : element("p", { class: "help" }, _("No comments here.")),
      context.canComment && composer(JSON.stringify(cell ?? sheet), _("New comment"), actions.filter(Boolean), context),
    ].filter(Boolean);
  },
};
