/** Who changed the active cell, when, and from what. */

import { get } from "../../api.js";
import { element } from "../dom.js";
import { byline, queryOf } from "./shared.js";

function move(what, before, after, nothing) {
  return element("p", {}, what, `${before || nothing} → `, element("b", {}, after || nothing));
}

function change({ id, author, at, reason, upload, summary, reverts, cells: [cell] }, pagesUrl) {
  const origin = upload ? `Imported from ${upload.filename}` : reverts ? summary : "The whole change";
  return element(
    "li",
    {},
    cell.before !== cell.after && move("", cell.before, cell.after, "not typed"),
    ...cell.remarks.map(({ part, before, after }) => move(`The ${part}: `, before, after, "none")),
    byline(author, at),
    reason ? element("p", { class: "said" }, reason) : null,
    element("a", { href: `${pagesUrl}history/${id}/` }, origin),
  );
}

export const historyTab = {
  label: "History",

  load: ({ cell }, { apiUrl }) => (cell ? get(`${apiUrl}changes/`, queryOf(cell)) : null),

  draw(page, { cell, sheet }, { pagesUrl }) {
    const link = (address, text) =>
      element("p", {}, element("a", { href: `${pagesUrl}history/?${new URLSearchParams(queryOf(address))}` }, text));
    const source = cell?.source ?? sheet.source;
    const none = cell ? "Nothing has ever been typed in this cell." : "Select a value to see its history.";
    return [
      page?.results.length
        ? element("ul", {}, ...page.results.map((each) => change(each, pagesUrl)))
        : element("p", { class: "help" }, none),
      page?.next && link(cell, "Earlier changes"),
      source && link({ source }, "History of this source"),
    ].filter(Boolean);
  },
};
