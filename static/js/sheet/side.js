/** The panel beside the numbers: the chart and the findings. Further panels go in the same <aside>. */

import { _, pgettext } from "../text.js";
import { element, redraw, setText } from "./dom.js";

const CHART_CHOICE = "wasteledger.chart";
const SEVERITIES = { error: _("Error"), warning: _("Warning") };

export class SidePanel {
  #parts;
  #context;
  #showChart = localStorage.getItem(CHART_CHOICE) !== "hidden";
  /** Null until the user chooses: findings then show where the panel is open anyway. */
  #showFindings = null;
  #drawn = "";

  constructor(parts, context) {
    this.#parts = parts;
    this.#context = context;
    parts.toggleChart.addEventListener("click", () => {
      this.#showChart = !this.#showChart;
      localStorage.setItem(CHART_CHOICE, this.#showChart ? "shown" : "hidden");
      this.render();
    });
    parts.toggleFindings.addEventListener("click", () => {
      this.#showFindings = parts.findingsPanel.hidden;
      this.render();
    });
    parts.findings.addEventListener("click", (event) => context.navigation.follow(event));
  }

  render() {
    const parts = this.#parts;
    const { chart, findings = [] } = this.#context.store.sheet;
    const hasChart = Boolean(chart && this.#showChart);
    const hasFindings = findings.length > 0 && (this.#showFindings ?? hasChart);
    parts.toggleChart.hidden = !chart;
    parts.toggleChart.setAttribute("aria-pressed", hasChart);
    parts.toggleFindings.hidden = !findings.length;
    parts.toggleFindings.setAttribute("aria-pressed", hasFindings);
    parts.findingCount.dataset.severity = findings.some(({ severity }) => severity === "error")
      ? "error"
      : "warning";
    setText(parts.findingCount, String(findings.filter(({ accepted }) => !accepted).length));
    parts.chartPanel.hidden = !hasChart;
    parts.findingsPanel.hidden = !hasFindings;
    redraw(parts.findings, findings, () => findings.map(findingItem));
    if (hasChart) this.#draw(chart);
  }

  async #draw(chart) {
    const signature = JSON.stringify(chart);
    if (signature === this.#drawn) return;
    this.#drawn = signature;
    const parts = this.#parts;
    setText(parts.chartTitle, chart.title);
    // Decay starts from zero, also where every later year is missing.
    const values = chart.series.flatMap((series) => series.values);
    parts.noChart.hidden = values.some(Boolean) || !values.includes(null);
    // ECharts is large, so the cells go first.
    await this.#context.tables.firstDrawn;
    const { drawChart } = await import("../chart.js");
    drawChart(parts.chart, chart);
  }
}

function findingItem({ severity, accepted, message, sheet, cell, url, gaps_url }) {
  const place = [sheet, cell].filter(Boolean).join("!");
  const kind = accepted ? _("Accepted") : (SEVERITIES[severity] ?? pgettext("severity", "Note"));
  const heading = element("b", { "data-severity": severity }, kind);
  const content = [heading, element("span", { class: "place" }, place), element("p", {}, message)];
  return element(
    "li",
    {},
    url ? element("a", { href: url }, ...content) : element("div", {}, ...content),
    gaps_url ? element("a", { href: gaps_url, class: "sheet-fill-link" }, _("Fill gaps…")) : null,
  );
}
