// The nodes that reach the most others.

import { h } from "../dom.js";
import { count, decimal, signed } from "../format.js";
import { bar, nodeLabel, rankColumn, table } from "./elements.js";

/** The short table, or with `detail` the full one: `{by, hop, changes}`. */
export function centralTable(nodes, detail) {
  const hop = detail?.hop ?? nodes[0].reach.length;
  const value = { harmonic: (node) => node.harmonic, degree: (node) => node.degree }[detail?.by] ?? ((node) => node.reach[hop - 1]);
  const most = Math.max(...nodes.map(value));
  const muted = (text) => h("span", { class: "muted" }, text);
  const last = hop === nodes[0].reach.length;
  return table([
    rankColumn,
    { title: "Node", cell: (node) => nodeLabel(node) },
    detail && { title: "vs highest", class: "chart optional", cell: (node) => bar({ value: value(node), most }) },
    { title: last ? "Reach" : `Reach at ${hop}`, hint: "≈ marks an estimate", class: "number", cell: (node) => reachFigure(node, hop) },
    detail && last && { title: "95% bounds", class: "number optional", cell: (node) => muted(bounds(node)) },
    detail && last && {
      title: "Change",
      hint: "Since the start of the last closed window",
      class: "number",
      cell: (node) => (detail.changes[node.id] ? signed(detail.changes[node.id]) : muted("–")),
    },
    detail && { title: "Harmonic", hint: "The sum of 1/distance", class: `number ${detail.by === "harmonic" ? "" : "optional"}`, cell: (node) => decimal(node.harmonic) },
    { title: "Degree", hint: "Outgoing edges", class: `number ${detail?.by === "degree" ? "" : "optional"}`, cell: (node) => count(node.degree) },
  ].filter(Boolean), nodes);
}

export const bounds = (node) => (node.exact ? "exact" : `${count(node.low)} – ${count(node.high)}`);

function reachFigure(node, hop) {
  return h("span", { title: bounds(node) },
    !node.exact && hop > 1 && h("span", { class: "muted" }, "≈ "),
    h("strong", null, count(node.reach[hop - 1])));
}
