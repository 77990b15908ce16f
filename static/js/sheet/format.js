/** Values as text: rounded for the eye, and in full for editing and copying. */

import { localised } from "../decimal.js";

const SIGNIFICANT = 4;
const TYPED_SIGNIFICANT = 6;
const SMALLEST_PLAIN = 1e-5;
const LARGEST_PLAIN = 1e12;

const formatters = [];

function fixed(value, decimals) {
  formatters[decimals] ??= new Intl.NumberFormat("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return localised(formatters[decimals].format(value));
}

function decimalsFor(value, significant) {
  return Math.max(0, significant - 1 - Math.floor(Math.log10(Math.abs(value))));
}

/** The fewest decimals, up to `limit`, that show `value` as well as `limit` does. */
function decimalsNeeded(value, limit) {
  return value.toFixed(limit).split(".")[1]?.replace(/0+$/, "").length ?? 0;
}

/** Moves the decimal point in the text, since 0.07 × 100 is 7.000000000000001. */
function hundredfold(value) {
  const [, sign, whole, fraction = "", exponent] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.*))?$/.exec(String(value));
  if (exponent) return `${String(value).split("e")[0]}e${Number(exponent) + 2}`;
  const shifted = (whole + fraction.padEnd(2, "0").slice(0, 2)).replace(/^0+(?=\d)/, "");
  return sign + shifted + (fraction.length > 2 ? `.${fraction.slice(2)}` : "");
}

/**
 * A number for reading. One that is not zero never reads as zero.
 * @param {number} value
 * @param {{decimals?: number, significant?: number}} [options] `decimals` lines a column up; a
 *   value that would keep under two digits takes more.
 */
export function formatNumber(value, { decimals, significant = SIGNIFICANT } = {}) {
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) {
    return localised(value.toExponential(2).replace(/\.?0+e/, "e").toUpperCase());
  }
  if (decimals === undefined)
    return fixed(value, decimalsNeeded(value, decimalsFor(value, significant)));
  return fixed(value, Math.max(decimals, decimalsNeeded(value, decimalsFor(value, 2))));
}

const scaled = (cell) => (cell.format === "percent" ? Number(hundredfold(cell.value)) : cell.value);
const isTyped = (cell) => cell.state === "typed" || cell.state === "overridden";

/** The decimals that line up a column of one quantity: what its largest value needs, or fewer. */
export function columnDecimals(cells) {
  const values = cells.filter((cell) => typeof cell?.value === "number" && cell.value).map(scaled);
  if (!values.length) return 0;
  const limit = Math.min(6, decimalsFor(Math.max(...values.map(Math.abs)), SIGNIFICANT));
  return Math.max(...values.map((value) => decimalsNeeded(value, limit)));
}

/** What a cell shows. `decimals` is its column's, where the column is lined up. */
export function shownText(cell, decimals) {
  if (typeof cell?.value !== "number" || cell.format === "year" || cell.format === "text") {
    return fullText(cell);
  }
  if (cell.state === "label" && Number.isInteger(cell.value) && !cell.format) return fullText(cell);
  const significant = isTyped(cell) ? TYPED_SIGNIFICANT : SIGNIFICANT;
  const text = formatNumber(scaled(cell), { decimals, significant });
  return cell.format === "percent" ? `${text}%` : text;
}

/** A cell's value with every digit, as it can be typed back or pasted into Excel. */
export function fullText(cell) {
  if (cell?.value == null) return "";
  if (typeof cell.value === "boolean") return cell.value ? "x" : "";
  if (typeof cell.value !== "number") return cell.value;
  return localised(cell.format === "percent" ? `${hundredfold(cell.value)}%` : String(cell.value));
}

/** What an unsaved edit holds, as it can be typed back. */
export const inputText = ({ cell, input }) => fullText({ format: cell.format, value: input });
