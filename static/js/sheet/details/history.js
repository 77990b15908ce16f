/** Who changed the active cell, when, and from what. */

import { get } from "../../api.js";
import { _ } from "../../text.js";
import { element } from "../dom.js";
import { byline, queryOf } from "./shared.js";

const REMARKS = { reference: _("The reference:"), note: _("The note:") };

function beforeAndAfter(label, before, after, nothing) {
  return element("p", {}, label && `${label} `, `${before || nothing} → `, element("b", {}, after || nothing));
}

function change({ id, author, at, reason, upload, summary, reverts, cells: [cell] }, pagesUrl) {
  let origin = reverts ? summary : _("The whole change");
  if (upload) origin = _("Imported from {file}", { file: upload.filename });
  return element(
    "li",
    {},
    cell.before !== cell.after && beforeAndAfter("", cell.before, cell.after, _("not typed")),
    ...cell.remarks.map(({ part, before, after }) => beforeAndAfter(REMARKS[part], before, after, _("none"))),
    byline(author, at),
    reason ? element("p", { class: "said" }, reason) : null,
    element("a", { href: `${pagesUrl}history/${id}/` }, origin),
  );
}

export const historyTab = {
  key: "history",
  label: _("History"),

  load: ({ cell }, { apiUrl }) => (cell ? get(`${apiUrl}changes/`, queryOf(cell)) : null),

  draw(page, { cell, sheet }, { pagesUrl }) {
    const link = (address, text) =>
      element("p", {}, element("a", { href: `${pagesUrl}history/?${new URLSearchParams(queryOf(address))}` }, text));
    const source = cell?.source ?? sheet.source;
    const none = cell ? _("Nothing has ever been typed in this cell.") : _("Select a value to see its history.");
    return [
      page?.results.length
        ? element("ul", {}, ...page.results.map((each) => change(each, pagesUrl)))
        : element("p", { class: "help" }, none),
      page?.next && link(cell, _("Earlier changes")),
      source && link({ source }, _("History of this source")),
    ].filter(Boolean);
  },
};
