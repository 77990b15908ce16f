/** Text for users, in their language. A slot is `{name}`, as in `inventory/text.py`. */

import { localised } from "./decimal.js";

// The page loads Django's catalogue first. Without one, as under Node, all is in English.
const catalogue = () => globalThis.django;

function filled(pattern, slots) {
  return pattern.replace(/\{(\w+)\}/g, (slot, name) => (Object.hasOwn(slots, name) ? slots[name] : slot));
}

/** A whole sentence or label. `message` must be a literal, so that it is extracted. */
export function _(message, slots = {}) {
  return filled(catalogue()?.gettext(message) ?? message, slots);
}

/** The form that fits `count`, which is also the slot `{count}`. */
export function ngettext(singular, plural, count, slots = {}) {
  const pattern = catalogue()?.ngettext(singular, plural, count) ?? (count === 1 ? singular : plural);
  return filled(pattern, { count: localised(count.toLocaleString("en-GB")), ...slots });
}

/** A label whose English has several meanings. `context` tells translators which. */
export function pgettext(context, message, slots = {}) {
  return filled(catalogue()?.pgettext(context, message) ?? message, slots);
}

/** Join whole sentences, leaving out those that are absent. */
export const sentences = (...parts) => parts.filter(Boolean).join(" ");
