/** What the tabs of the details panel share. */

import { element } from "../dom.js";

const TIME = new Intl.DateTimeFormat(document.documentElement.lang, {
  dateStyle: "medium",
  timeStyle: "short",
  timeZone: "UTC",
});

export function byline(author, at) {
  return element("p", { class: "help" }, [author, `${TIME.format(new Date(at))} UTC`].filter(Boolean).join(", "));
}

/** The pairs of a query, without those that do not apply. */
export const queryOf = (address) => Object.entries(address).filter(([, value]) => value != null);
