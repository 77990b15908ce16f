/** Shows where a number comes from, and lets the reader open each value put in, in turn. */

import { get } from "./api.js";
import { byline } from "./sheet/details/shared.js";
import { button, element } from "./sheet/dom.js";
import { formatNumber } from "./sheet/format.js";
import { _ } from "./text.js";

/** Enough to redo a step on a calculator. */
const SIGNIFICANT = 6;

const help = (...content) => (content.some(Boolean) ? element("p", { class: "help" }, ...content) : null);
const link = (href, text) => (href ? element("a", { href }, text) : null);
const named = ({ label, year }, knownYear) => (year && year !== knownYear ? `${label}, ${year}` : label);

function amount({ value, format, unit }) {
  if (value == null) return [element("b", { class: "missing" }, _("no value"))];
  if (typeof value !== "number" || format === "year") return [element("b", {}, String(value))];
  const rounded = (number) => formatNumber(number, { significant: SIGNIFICANT });
  if (format === "percent") return [element("b", {}, `${rounded(value * 100)}%`)];
  return [element("b", {}, rounded(value)), unit ? ` ${unit}` : null];
}

function originOf({ kind, text, author, at, reference, note }) {
  return [
    kind === "derived" ? null : help(text),
    at ? byline(author, at) : null,
    reference ? help(_("Reference: {reference}", { reference })) : null,
    note ? help(_("Note: {note}", { note })) : null,
  ];
}

function inputItem(input, year, open) {
  const name = named(input, year);
  return element(
    "li",
    {},
    element("i", {}, input.symbol),
    input.url ? button(name, () => open(input.url), { class: "explain-open" }) : element("span", {}, name),
    element("span", {}, ...amount(input)),
    element("div", {}, ...originOf(input.origin)),
  );
}

function vintagesOf({ label, unit, total, years, values }) {
  let sum = 0;
  const middle = years[values.findLastIndex((value) => (sum += value) >= total / 2)];
  const plot = element("div", { class: "explain-chart" });
  const title = _("{label}, by year of disposal", { label });
  const chart = { title, unit, years, series: [{ name: label, style: "bar", values }] };
  import("./chart.js").then(({ drawChart }) => drawChart(plot, chart));
  return [
    element("h4", {}, _("Which years' waste it comes from")),
    help(_("Half or more of the methane generated is from the waste of {year} and later.", { year: middle })),
    plot,
  ];
}

function nodesOf(step, open) {
  const { equation, origin } = step;
  return [
    element("p", { class: "explain-value" }, ...amount(step)),
    step.stale && element("p", { class: "notice warning" }, _("Out of date: the results are being recalculated.")),
    ...originOf(origin),
    equation && element("p", { class: "explain-formula" }, `= ${equation.printed}`),
    equation?.citation && element("p", {}, equation.citation),
    equation && help(equation.about),
    element("ul", { class: "explain-inputs" }, ...step.inputs.map((input) => inputItem(input, step.year, open))),
    ...(step.vintages ? vintagesOf(step.vintages) : []),
  ];
}

/**
 * Build the element that shows an explanation, and the trail of those opened from it.
 * @param {object} first An explanation, as docs/analysis.md describes it.
 * @param {{titled?: boolean}} [options] `titled`: the page already names the first value.
 */
export function explorer(first, { titled = false } = {}) {
  const root = element("div", { class: "explain", tabindex: "-1" });
  const trail = [first];

  function draw() {
    const step = trail.at(-1);
    const isNamed = titled && trail.length === 1;
    const elsewhere = step.source_name !== first.source_name && step.source_name;
    const nodes = [
      trail.length > 1 && button(`‹ ${named(trail.at(-2))}`, () => move(() => trail.pop()), { class: "explain-open" }),
      !isNamed && element("h4", { "aria-level": titled ? 4 : 3 }, named(step)),
      help(elsewhere),
      ...nodesOf(step, open),
      element(
        "p",
        { class: "explain-links" },
        isNamed ? null : link(step.cell_url, _("Go to the cell")),
        link(step.origin.change_url, _("The change")),
        link(step.gaps_url, _("Fill gaps")),
      ),
    ];
    root.replaceChildren(...nodes.filter(Boolean));
  }

  function move(change) {
    change();
    draw();
    root.focus({ preventScroll: true });
    root.firstChild.scrollIntoView({ block: "nearest" });
  }

  async function open(url) {
    const from = trail.at(-1);
    try {
      const step = await get(url);
      if (from === trail.at(-1)) move(() => trail.push(step));
    } catch (error) {
      if (error.status === undefined) throw error;
      root.prepend(element("p", { class: "notice error", role: "alert" }, error.message));
    }
  }

  draw();
  return root;
}
