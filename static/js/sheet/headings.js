/** Column headings: letter, group, wrapped heading, formula and unit. */

import { _ } from "../text.js";

const LETTER_HEIGHT = 18;
const GROUP_HEIGHT = 22;
const LINE_HEIGHT = 14;
const MOST_LINES = 5;
const PADDING = 10;

let context;

function textWidth(text, font) {
  context ??= document.createElement("canvas").getContext("2d");
  context.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return context.measureText(text).width;
}

function lineCount(text, width, font) {
  if (!text) return 0;
  const paragraphs = text.split("\n");
  if (paragraphs.length > 1) {
    return paragraphs.reduce((lines, each) => lines + lineCount(each, width, font), 0);
  }
  const space = textWidth(" ", font);
  let lines = 1;
  let used = 0;
  for (const word of text.split(/\s+/)) {
    const needed = textWidth(word, font);
    if (used && used + needed > width) [lines, used] = [lines + 1, 0];
    used += needed + space;
  }
  return Math.min(lines, MOST_LINES);
}

const HEADING_FONT = "600 11.5px";
const SMALL_FONT = "11px";

/** The least width at which no word of a column's heading or formula is broken. */
export function headingWidth({ heading, formula }) {
  const widest = (text, font) =>
    Math.max(...text.split(/\s+/).map((word) => textWidth(word, font)));
  const width = Math.max(widest(heading ?? "", HEADING_FONT), widest(formula ?? "", SMALL_FONT));
  return Math.ceil(width) + PADDING;
}

/** The height of each band. RevoGrid positions its headings absolutely, so they cannot grow. */
export function measureHeadings(columns, widths) {
  const band = (name, font, padding) => {
    const lines = columns.map((column, index) =>
      lineCount(column[name], widths[index] - PADDING, font),
    );
    return Math.max(...lines) ? Math.max(...lines) * LINE_HEIGHT + padding : 0;
  };
  const bands = {
    letter: LETTER_HEIGHT,
    group: columns.some(({ group }) => group) ? GROUP_HEIGHT : 0,
    heading: band("heading", HEADING_FONT, 8),
    formula: band("formula", SMALL_FONT, 5),
    unit: band("unit", SMALL_FONT, 5),
  };
  return { ...bands, total: Object.values(bands).reduce((sum, height) => sum + height) };
}

const sum = (widths, from, to) => widths.slice(from, to).reduce((total, width) => total + width, 0);

/**
 * Each column draws its slice of the group's name, so that the letters can stand above the groups
 * as in Excel, and the name can stay in sight while the group scrolls.
 */
function groupBand(h, { columns, frozen }, widths, index) {
  const { group } = columns[index];
  const [start, stop] = index < frozen ? [0, frozen] : [frozen, columns.length];
  let [first, last] = [index, index];
  while (first > start && columns[first - 1].group === group) first--;
  while (last + 1 < stop && columns[last + 1].group === group) last++;
  const style = {
    "--before": `${sum(widths, first, index)}px`,
    "--start": index < frozen ? "100000px" : `${sum(widths, frozen, first)}px`,
    "--span": `${sum(widths, first, last + 1)}px`,
  };
  const classes = { "head-group": true, named: Boolean(group), last: index === last };
  return h("div", { class: classes, title: group }, h("span", { style }, group));
}

function letterBand(h, table, { letter, heading }) {
  if (!table.register) return h("div", { class: "head-letter" }, letter);
  const arrow = { [letter]: " ▲", [`-${letter}`]: " ▼" }[table.sort] ?? "";
  const filtered = table.filters.has(letter);
  const filter = h("span", {
    class: { "head-filter": true, on: filtered },
    "data-filter": "",
    title: filtered
      ? _("Filtered: {filter}", { filter: table.filters.get(letter) })
      : _("Filter by {heading}", { heading }),
  });
  return h("div", { class: "head-letter" }, letter + arrow, filter);
}

/** @param {Function} h RevoGrid's element factory. */
export function headingTemplate(h, table, widths, index) {
  const column = table.columns[index];
  if (!column) return null;
  const title = table.register ? _("{heading}: click to sort", { heading: column.heading }) : column.heading;
  return [
    letterBand(h, table, column),
    groupBand(h, table, widths, index),
    h(
      "div",
      { class: { "head-heading": true, lettered: Boolean(column.printed_letter) }, title, "data-sort": table.register ? "" : undefined },
      column.heading,
    ),
    h("div", { class: "head-formula", title: column.formula }, column.formula),
    h("div", { class: "head-unit" }, column.unit),
  ];
}
