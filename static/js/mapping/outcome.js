/** What the import would do: its first values beside the originals, its sources, and its findings. */

import { element } from "../sheet/dom.js";
import { formatNumber } from "../sheet/format.js";
import { _, ngettext, pgettext } from "../text.js";
import { positionOf } from "./cells.js";
import { placeButton } from "./controls.js";

const MOST_FINDINGS_SHOWN = 50;
const MOST_NAMES_SHOWN = 3;
const MOST_SAMPLES_SHOWN = 4;
const SEVERITIES = {
  error: ["error", _("Error")],
  warning: ["warning", _("Warning")],
  note: ["info", pgettext("severity", "Note")],
};

function cellButton(cell, reveal, sheet) {
  const position = positionOf(cell);
  return position && placeButton({ ...position, sheet }, reveal);
}

/** A chart for each quantity, with a line for each site. */
export function chartsOf(series) {
  const quantities = Map.groupBy(series, ({ label, unit }) => JSON.stringify([label, unit]));
  return [...quantities.values()].map(chartOf);
}

function chartOf(alike) {
  const [first] = alike;
  const known = alike.flatMap(({ years }) => years);
  const [start, end] = [Math.min(...known), Math.max(...known)];
  const years = Array.from({ length: end - start + 1 }, (unused, at) => start + at);
  const series = alike.map((each) => ({
    name: each.site || each.label,
    // A bar shows a year between two gaps, where a line would have nothing to join.
    style: alike.length > 1 ? "line" : "bar",
    values: years.map((year) => each.values[each.years.indexOf(year)] ?? null),
  }));
  return { title: first.label, site: alike.length > 1 ? "" : first.site, unit: first.unit, years, series };
}

export function sampleTable(samples, reveal) {
  if (!samples.length) return [];
  const hasSites = new Set(samples.map(({ site }) => site)).size > 1;
  const groups = Map.groupBy(samples, ({ site, label }) => (site && !hasSites ? _("{label}, {site}", { label, site }) : label));
  const row = ({ cell, original, site, year, value, unit }) => {
    const shown = typeof value === "number" ? formatNumber(value, { significant: 8 }) : value;
    return element(
      "tr",
      {},
      element("td", {}, [hasSites && site, year].filter(Boolean).join(", ")),
      element("td", { class: "original" }, cellButton(cell, reveal), original),
      element("td", { class: "number" }, element("b", {}, shown), " ", element("span", { class: "muted" }, unit)),
    );
  };
  const body = ([name, members]) =>
    element("tbody", {}, element("tr", {}, element("th", { colspan: 3, scope: "rowgroup" }, name)), ...members.slice(0, MOST_SAMPLES_SHOWN).map(row));
  const head = element("tr", {}, element("td"), element("th", {}, _("In the file")), element("th", { class: "number" }, _("Imported as")));
  return [element("table", { class: "samples" }, element("thead", {}, head), ...[...groups].map(body))];
}

export function facts(preview) {
  const sources = [
    [pgettext("what an import does", "Adds"), "new"],
    [pgettext("what an import does", "Changes"), "changed"],
    [_("Unchanged"), "unchanged"],
    [_("Not in the file, or left out"), "missing"],
  ];
  const named = (key) => {
    const count = preview.counts[key];
    return count > MOST_NAMES_SHOWN ? ngettext("{count} source", "{count} sources", count) : preview[key].join("; ");
  };
  const lines = sources.filter(([, key]) => preview.counts[key]).map(([label, key]) => ({ label, value: named(key) }));
  return [...lines, ...preview.summary].flatMap(({ label, value }) => [element("dt", {}, label), element("dd", {}, value)]);
}

/** A preview's findings, without those that an open question already says. */
export function findingsBesideQuestions({ findings, questions }) {
  const hints = new Set(questions.filter(({ open }) => open).map(({ hint }) => hint));
  return findings.filter(({ message, correction }) => correction || !hints.has(message));
}

export function findings(controls, reveal) {
  const { session } = controls;
  const all = findingsBesideQuestions(session.preview);
  if (!all.length) return [];
  const item = ({ severity, sheet, cell, message, correction }) => {
    const [tone, name] = SEVERITIES[severity];
    const badge = element("span", { class: `badge ${tone}` }, name);
    return element("li", {}, badge, cellButton(cell, reveal, sheet), message, correction && controls.correction(correction, "finding"));
  };
  const shown = all.filter((finding, at) => at < MOST_FINDINGS_SHOWN || finding.correction);
  const count = all.length + Math.max(0, session.preview.counts.findings - session.preview.findings.length);
  return [element("h2", {}, ngettext("{count} finding", "{count} findings", count)), element("ul", {}, ...shown.map(item))];
}
