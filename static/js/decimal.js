/** The user's decimal mark, which the page states. Under Node it is the point. */

/** @returns {"."|","} */
export const decimalMark = () => (globalThis.document?.documentElement.dataset.decimalMark === "," ? "," : ".");

export const otherMark = (mark) => (mark === "," ? "." : ",");

/** A number such as "1,234.5" with the user's mark. As in `inventory/text.py`, a narrow space parts thousands. */
export const localised = (digits) =>
  decimalMark() === "," ? digits.replaceAll(",", "\u202f").replace(".", ",") : digits;

/** The same number as it is written under the other mark: "1.234,5" for "1,234.5". */
export const withMarksSwapped = (text) => text.replace(/[.,]/g, otherMark);
