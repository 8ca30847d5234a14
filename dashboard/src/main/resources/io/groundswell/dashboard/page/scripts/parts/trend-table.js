// A window's trends: how far each node's reach moved, against how far its past said it would.

import { h, svg } from "../dom.js";
import { count, decimal, signed } from "../format.js";
import { badge, bar, nodeLabel, rankColumn, table } from "./elements.js";

const change = (trend) => trend.after - trend.before;

/** `past` gives each node's change in the windows up to this one. */
export function trendTable(trends, window, past) {
  const along = (trend, value) => value * Math.sign(change(trend));
  const most = Math.max(...trends.flatMap((trend) => [Math.abs(change(trend)), along(trend, trend.expected)]));
  return table([
    rankColumn,
    { title: "Node", cell: (trend) => nodeLabel(trend, { at: window.start }, trend.alert && badge("alert", "Alert")) },
    past(trends[0].id).length > 1 && { title: "Lately", hint: "The change in each window up to this one", class: "spark-cell", cell: (trend) => sparkline(past(trend.id), trend.alert) },
    { title: "Reach", hint: "At the end of the window", class: "number optional", cell: (trend) => h("span", { class: "muted" }, count(trend.after)) },
    { title: "Change", class: "number", cell: (trend) => h("strong", null, signed(change(trend))) },
    {
      title: "vs expected",
      hint: "The bar is the change; the tick is what was expected",
      class: "chart optional",
      cell: (trend) => bar({ value: Math.abs(change(trend)), most, reference: along(trend, trend.expected), alerted: trend.alert }),
    },
    {
      title: "Expected",
      hint: "The change that the node's past predicted",
      class: "number optional",
      cell: (trend) => h("span", { class: "muted" }, signed(trend.expected, decimal)),
    },
    { title: "Score", hint: "How unlikely the change was", class: "number", cell: (trend) => decimal(trend.score) },
  ].filter(Boolean), trends);
}

function sparkline(values, alerted) {
  const [width, height] = [72, 20];
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const points = values.map((value, place) => [
    (values.length > 1 ? (width * place) / (values.length - 1) : width).toFixed(1),
    (height - (height * (value - low)) / (high - low)).toFixed(1),
  ]);
  const [cx, cy] = points.at(-1) ?? [];
  return svg("svg", { class: "spark", width, height, viewBox: `0 0 ${width} ${height}`, "aria-hidden": true },
    svg("polyline", { points: points.join(" ") }),
    cx && svg("circle", { class: alerted ? "mark alerted" : "mark", cx, cy, r: 2.5 }));
}
