/** Time-series charts, in the shape that docs/sheet-protocol.md gives. */

import * as echarts from "../vendor/echarts/echarts.esm.min.js";
import { element as create } from "./sheet/dom.js";
import { formatNumber } from "./sheet/format.js";
import { _ } from "./text.js";

// Paul Tol's "muted" scheme, whose neighbours stay apart for colour-blind readers.
const FILLS = [
  "#44aa99",
  "#ddcc77",
  "#88ccee",
  "#cc6677",
  "#117733",
  "#aa4499",
  "#999933",
  "#332288",
  "#882255",
];
const LINES = ["#22261f", "#b4451f", "#2563a8", "#6b4fa1"];
const DASHES = ["solid", "dashed", "dotted"];
const POINTS = [
  ["circle", "#123a8c"],
  ["diamond", "#0b8b7a"],
  ["triangle", "#b4451f"],
];
const MUTED = "#62655c";
const RULE = "#ebe9e2";
const WARNING = "#a8271d";
const HATCHED = {
  opacity: 0.55,
  decal: { color: "#fff", dashArrayX: [1, 0], dashArrayY: [3, 3], rotation: Math.PI / 4 },
};

/** A band from `lows` up to `values`: its width, stacked on a floor that is not drawn. */
function bandOptions(name, lows, values) {
  const common = { type: "line", stack: name, stackStrategy: "all", showSymbol: false };
  const hidden = { ...common, color: FILLS[0], lineStyle: { width: 0 } };
  const range = (low, high) => _("{low} to {high}", { low: formatNumber(low), high: formatNumber(high) });
  const data = values.map((high, at) =>
    high === null ? null : { value: high - lows[at], text: range(lows[at], high) },
  );
  return [
    { ...hidden, data: lows, tooltip: { show: false } },
    { ...hidden, name, data, areaStyle: { opacity: 0.35 } },
  ];
}

/** For each year, whether a part of its stack of bars is missing. */
function incompleteYears(chart) {
  return chart.years.map((year, at) => chart.series.some(({ incomplete }) => incomplete?.[at]));
}

/** The whole stack of an incomplete year is hatched, so that its height cannot pass for a total. */
function barData({ values, incomplete }, hatched) {
  return values.map((value, at) => {
    if (!hatched[at]) return value;
    if (!incomplete?.[at]) return { value, itemStyle: HATCHED };
    const text =
      value === null ? _("missing") : _("{amount} and a missing part", { amount: formatNumber(value) });
    return { value, text, itemStyle: HATCHED };
  });
}

/** A mark on top of each incomplete stack, which also shows where no part is known. */
function incompleteMarks(chart) {
  const years = incompleteYears(chart);
  if (!years.includes(true)) return [];
  const top = (at) => chart.series.reduce((sum, { values }) => sum + Math.max(values[at] ?? 0, 0), 0);
  const data = years.map((isIncomplete, at) => (isIncomplete ? top(at) : null));
  const look = { symbol: "triangle", symbolSize: 7, symbolOffset: [0, -6], color: WARNING, z: 4 };
  const name = _("Incomplete: only the known part is drawn");
  return [{ name, data, type: "scatter", tooltip: { show: false }, ...look }];
}

function seriesOptions(chart) {
  const hatched = incompleteYears(chart);
  let fills = 0;
  let lines = 0;
  let points = 0;
  return chart.series.flatMap(({ name, style, values, lows, incomplete }) => {
    if (style === "band") return bandOptions(name, lows, values);
    const common = { name, data: values, showSymbol: chart.years.length === 1 };
    if (style === "points") {
      const [symbol, color] = POINTS[points++ % POINTS.length];
      return { name, data: values, type: "scatter", symbol, symbolSize: 7, color, z: 4 };
    }
    if (style === "line") {
      const lineStyle = { width: 2, type: DASHES[lines % DASHES.length] };
      // A value between two gaps has nothing to join, so it needs a mark.
      const isAlone = (at) => (values[at - 1] ?? values[at + 1] ?? null) === null;
      const data = values.map((value, at) => (value !== null && isAlone(at) ? { value, symbol: "circle", symbolSize: 6 } : value));
      const marks = data.some((each, at) => each !== values[at]) && { data, showSymbol: true, showAllSymbol: true, symbol: "none" };
      return { ...common, ...marks, type: "line", lineStyle, color: LINES[lines++ % LINES.length], z: 3 };
    }
    // Stacked in the legend's order, and pointing at a name there fades the others.
    const fill = { ...common, color: FILLS[fills++ % FILLS.length], emphasis: { focus: "series" } };
    if (style === "bar") {
      const data = barData({ values, incomplete }, hatched);
      return { ...fill, data, type: "bar", stack: "bars", barMaxWidth: 36 };
    }
    const areaStyle = { opacity: 0.85 };
    return { ...fill, type: "line", stack: "areas", areaStyle, lineStyle: { width: 0 } };
  });
}

/** Built from nodes, not HTML, because users name the series. */
function tooltip(points, unit) {
  const rows = points.map((point) => {
    const swatch = create("span", {}, "■ ");
    swatch.style.color = point.color;
    const value = typeof point.value === "number" ? formatNumber(point.value) : _("no value");
    const row = create(
      "div",
      {},
      create("span", {}, swatch, point.seriesName),
      create("b", {}, point.data?.text ?? value),
    );
    Object.assign(row.style, { display: "flex", justifyContent: "space-between", gap: "16px" });
    return row;
  });
  const heading = create("b", {}, points[0].name);
  return create("div", {}, heading, unit ? ` · ${unit}` : "", ...rows);
}

/** The height that the legend takes once it has wrapped. */
function legendHeight(entries, width, font) {
  if (entries.length < 2) return 0;
  const context = document.createElement("canvas").getContext("2d");
  context.font = `11px ${font}`;
  let lines = 1;
  let used = 0;
  for (const { name } of entries) {
    const needed = context.measureText(name).width + 29;
    if (used && used + needed > width) [lines, used] = [lines + 1, 0];
    used += needed;
  }
  return lines * 21 + 8;
}

function options(element, chart) {
  const fontFamily = getComputedStyle(element).fontFamily;
  const axisLabel = { color: MUTED, fontSize: 11, hideOverlap: true };
  const marks = incompleteMarks(chart);
  const entries = [...chart.series, ...marks.map(({ name }) => ({ name, style: "points" }))];
  const legend = legendHeight(entries, element.clientWidth, fontFamily);
  const labels = (element.clientWidth - 50) / 44;
  const step = [1, 2, 5, 10, 20, 50].find((years) => chart.years.length / years <= labels) ?? 100;
  return {
    animation: false,
    textStyle: { fontFamily },
    grid: { left: 4, right: 16, top: 28, bottom: legend + 4, outerBoundsMode: "same" },
    legend: {
      show: legend > 0,
      left: 0,
      bottom: 3,
      padding: 0,
      itemWidth: 14,
      itemHeight: 9,
      itemGap: 10,
      textStyle: { color: MUTED, fontSize: 11 },
      data: entries.map(({ name, style }) =>
        style === "line"
          ? { name, itemStyle: { opacity: 0 } }
          : { name, icon: style === "points" ? undefined : "roundRect" },
      ),
    },
    tooltip: {
      trigger: "axis",
      confine: true,
      textStyle: { fontSize: 12 },
      formatter: (points) => tooltip(points, chart.unit),
    },
    xAxis: {
      type: "category",
      data: chart.years,
      boundaryGap: chart.series.some(({ style }) => style === "bar"),
      axisLabel: { ...axisLabel, interval: (index) => chart.years[index] % step === 0 },
      axisLine: { lineStyle: { color: "#c9c5b9" } },
    },
    yAxis: {
      type: "value",
      name: chart.unit,
      nameTextStyle: { color: MUTED, fontSize: 11, align: "left" },
      axisLabel: { ...axisLabel, formatter: (value) => formatNumber(value) },
      splitLine: { lineStyle: { color: RULE } },
    },
    series: [...seriesOptions(chart), ...marks],
  };
}

const drawn = new WeakMap();

function paint(element) {
  if (!element.clientWidth || !element.clientHeight) return;
  const instance =
    echarts.getInstanceByDom(element) ?? echarts.init(element, null, { renderer: "svg" });
  instance.resize();
  // Merging keeps the series that the reader has switched off in the legend.
  instance.setOption(options(element, drawn.get(element)), { replaceMerge: ["series"] });
}

/**
 * Draw `chart` in `element`, or replace the one there. The page gives the element its size, and
 * shows the title.
 * @param {HTMLElement} element
 * @param {{title: string, unit: string, years: number[],
 *   series: {name: string, style: "area"|"line"|"bar"|"band"|"points", values: (number|null)[],
 *   lows?: (number|null)[], incomplete?: boolean[]}[]}} chart
 */
export function drawChart(element, chart) {
  if (!drawn.has(element)) new ResizeObserver(() => paint(element)).observe(element);
  drawn.set(element, chart);
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", _("Chart: {title}, in {unit}", { title: chart.title, unit: chart.unit }));
  paint(element);
}
