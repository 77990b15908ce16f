/** The mapping screen: a file's table, how it is read, and what would be imported. */

import { element, parts, redraw, setText } from "../sheet/dom.js";
import { _, ngettext } from "../text.js";
import { positionOf } from "./cells.js";
import { Controls, focusControl } from "./controls.js";
import { Mapping } from "./mapping.js";
import { chartsOf, facts, findings, sampleTable } from "./outcome.js";
import { indicators, openQuestions, settledQuestions } from "./questions.js";
import { Session } from "./session.js";
import { Sheets } from "./sheets.js";

const root = document.querySelector("[data-mapping]");
const ui = parts(root);
const session = new Session(root.dataset.mapping, draw);
const controls = new Controls(session, "canEdit" in root.dataset);
const sheets = new Sheets(ui, controls, root.dataset.cells);
const reveal = (position) => sheets.reveal(position);

function draw() {
  const { preview, work } = session;
  const isNew = preview && preview.table !== controls.mapping?.table;
  // Who answers in the panel is led on through the table. Who works in the grid keeps their place.
  const isLedOn = isNew && (!controls.mapping || ui.open.contains(document.activeElement));
  if (isNew) controls.mapping = new Mapping(preview);
  root.setAttribute("aria-busy", String(Boolean(work)));
  sheets.draw().then(() => isLedOn && revealNext());
  drawDecision();
  if (preview) keepingFocus(drawPanel);
  if (isNew && preview.changed_since) ui.panel.scrollTo(0, 0);
}

/** Bring the first open question into sight, or else the column of the first values. */
function revealNext() {
  const { mapping } = controls;
  const asked = mapping.open.flat().flatMap(({ key, cell }) => mapping.fieldOf(key) ?? positionOf(cell) ?? []);
  // Of several indicators, the user may still want to keep only one.
  const indicator = mapping.indicators.length > 1 ? mapping.indicators[0] : undefined;
  const place = asked[0] ?? indicator ?? positionOf(mapping.table.samples[0]?.cell);
  if (place) sheets.grid.select(asked[0]?.row ?? mapping.table.first_rows_read[0], place.column);
}

/** After an answer the focus stays on its control, or goes on to the next thing to do. */
function keepingFocus(drawing) {
  const focused = document.activeElement;
  drawing();
  if (focused.isConnected || focusControl(focused.dataset.control)) return;
  (ui.open.querySelector(".answers > *") ?? ui.apply ?? ui.grid).focus();
}

function drawPanel() {
  const { preview, options, work } = session;
  const { table, questions } = preview;
  const answers = [questions, table.remembered, preview.options, work && options];
  ui.reading.hidden = true;
  ui.outcome.hidden = false;
  ui.changedSince.hidden = !preview.changed_since;
  redraw(ui.changes, preview.changed_since, () => (preview.changed_since ?? []).map((text) => element("li", {}, text)));
  ui.remembered.hidden = !table.remembered.length;
  redraw(ui.open, answers, () => openQuestions(controls, reveal));
  redraw(ui.settled, answers, () => settledQuestions(controls, reveal, isUnfolded(ui.settled)));
  redraw(ui.indicators, [answers, table.fields], () => indicators(controls, reveal, isUnfolded(ui.indicators)));
  const samples = controls.mapping.areValuesSettled ? table.samples : [];
  redraw(ui.samples, samples, () => sampleTable(samples, reveal));
  ui.noSamples.hidden = samples.length > 0;
  ui.facts.hidden = !samples.length;
  redraw(ui.facts, [preview.summary, preview.counts, preview.new[0], preview.changed[0]], () => facts(preview));
  redraw(ui.findings, preview.findings, () => findings(controls, reveal));
  drawSeries(ui.chart.dataset.title);
}

const isUnfolded = (section) => Boolean(section.querySelector("details[open]"));

/** Draw the chart of one quantity, below the names of all. */
async function drawSeries(title) {
  const { table, counts } = session.preview;
  const charts = chartsOf(controls.mapping.areValuesSettled ? table.series : []);
  const chart = charts.find((each) => each.title === title) ?? charts[0];
  ui.chart.parentElement.hidden = !chart;
  if (!chart) return;
  const tab = (each) =>
    element(
      "button",
      { type: "button", "data-control": `chart ${each.title}`, "aria-pressed": String(each === chart), onclick: () => keepingFocus(() => drawSeries(each.title)) },
      each.title,
    );
  redraw(ui.chartTitles, [chart.title, charts.map((each) => each.title)], () => (charts.length > 1 ? charts.map(tab) : [chart.title]));
  const sources = counts.new + counts.changed + counts.unchanged;
  ui.chartNote.hidden = chart.series.length >= sources;
  const some = ngettext("The chart shows {shown} of {count} site.", "The chart shows {shown} of {count} sites.", sources, { shown: chart.series.length });
  setText(ui.chartNote, chart.site ? _("The chart shows only {site}.", { site: chart.site }) : some);
  ui.chart.dataset.title = chart.title;
  ui.chart.classList.toggle("with-legend", chart.series.length > 1);
  // The library is large, and many tables have no series.
  (await import("../chart.js")).drawChart(ui.chart, chart);
}

function drawDecision() {
  const { preview, work, error } = session;
  const open = controls.mapping?.open.length;
  const warnings = preview?.findings.filter(({ severity }) => severity !== "note").length;
  let [tone, text] = ["muted", _("Nothing is stored until you import.")];
  if (error) [tone, text] = ["failed", error];
  else if (work === "applying") text = _("Importing…");
  else if (work) text = _("Reading the table…");
  else if (open) [tone, text] = ["waits", ngettext("Answer {count} question first.", "Answer {count} questions first.", open)];
  else if (preview.blocked) [tone, text] = ["failed", preview.blocked];
  setText(ui.state, text);
  ui.state.className = tone;
  ui.warnings.hidden = !warnings || !canApply();
  ui.state.classList.toggle("visually-hidden", !ui.warnings.hidden);
  setText(ui.warnings, ngettext("Read the warning before you import.", "Read the {count} warnings before you import.", warnings ?? 0));
  // What the inventory refused, such as a change of an approved year, may be allowed later.
  ui.retry.hidden = !(error || (controls.canEdit && !work && !open && preview.blocked));
  // Not `disabled`, which would take the focus from a user of the keyboard.
  ui.apply?.setAttribute("aria-disabled", String(!canApply()));
  ui.undo?.setAttribute("aria-disabled", String(!session.canUndo));
}

const canApply = () => Boolean(session.preview) && !(session.work || session.error || session.preview.blocked);

ui.apply?.addEventListener("click", () => canApply() && session.apply());
ui.undo?.addEventListener("click", () => session.undo());
ui.forget?.addEventListener("click", () => session.forgetRemembered());
ui.warnings.addEventListener("click", () => ui.findings.scrollIntoView());
ui.retry.addEventListener("click", () => (session.preview && controls.canEdit ? session.update() : session.start()));
document.addEventListener("keydown", (event) => {
  if (event.key === "z" && (event.ctrlKey || event.metaKey) && !event.target.matches("input")) session.undo();
});
session.start();
