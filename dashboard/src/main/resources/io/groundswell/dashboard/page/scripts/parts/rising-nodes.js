// A window's rising nodes: how far each one's reach moved, against how far its past said it would.

import { h } from "../dom.js";
import { count, decimal, signed, windowSpan } from "../format.js";
import { badge, bar, card, nodeLabel, placeholder, rankColumn, table } from "./elements.js";
import { typeFilter } from "./type-filter.js";

const change = (trend) => trend.after - trend.before;

export function risingNodes(answer, type, rows) {
  const { window } = answer;
  return card({
    id: "rising",
    title: "Rising",
    subtitle: window ? `${windowSpan(window)}${window.closed ? "" : ", provisional"}` : "Unusual gains in reach",
    controls: typeFilter("trendType", type, "Type of rising nodes"),
  }, answer.trends?.length ? trendTable(answer.trends.slice(0, rows)) : placeholder(whyEmpty(answer, type)));
}

function whyEmpty({ error, window }, type) {
  if (error || !window) {
    return error ?? "There is no window to show.";
  }
  const nothing = type ? `No node of type ${type}` : "Nothing";
  return window.closed ? `${nothing} stood out in this window.` : `${nothing} stands out in this window so far.`;
}

function trendTable(trends) {
  const most = Math.max(...trends.flatMap((trend) => [change(trend), trend.expected]));
  return table([
    rankColumn,
    { title: "Node", cell: (trend) => nodeLabel(trend, trend.alert && badge("alert", "Alert")) },
    {
      title: "Reach",
      hint: "At the end of the window",
      class: "number optional",
      cell: (trend) => h("span", { class: "muted" }, count(trend.after)),
    },
    {
      title: "Change",
      hint: "Reach at the end of the window, less reach at its start",
      class: "number",
      cell: (trend) => h("strong", null, signed(change(trend))),
    },
    {
      title: "vs expected",
      hint: "The bar is the change; the tick is what was expected",
      class: "chart optional",
      cell: (trend) => bar({ value: change(trend), most, reference: trend.expected, alerted: trend.alert }),
    },
    {
      title: "Expected",
      hint: "The change that the node's past predicted",
      class: "number",
      cell: (trend) => h("span", { class: "muted" }, signed(trend.expected, decimal)),
    },
    { title: "Score", hint: "How unlikely the change was", class: "number", cell: (trend) => decimal(trend.score) },
  ], trends);
}
