// The nodes that reach the most others. A figure that says nothing for these nodes is left out.

import { h } from "../dom.js";
import { count, decimal, signed } from "../format.js";
import { bar, nodeLabel, rankColumn, table } from "./elements.js";

/** Whether every node reaches only its direct neighbours, so that hops, degree and harmonic all tell the same. */
export const isOneHop = (nodes) => nodes.every(({ reach }) => reach.at(-1) === reach[0]);

/** With `asDocuments`, the nodes point to documents alone, and those are counted in place of reach. A reach of up to `countedUpTo` is never an estimate. */
export function centralTable(nodes, { by, hop, changes, newcomers, asDocuments, countedUpTo }) {
  const value = { harmonic: (node) => node.harmonic, degree: (node) => node.degree }[by] ?? ((node) => node.reach[hop - 1]);
  const most = Math.max(...nodes.map(value));
  const estimatedPart = { harmonic: (node) => node.harmonic - node.degree, degree: () => 0 }[by] ?? ((node) => (hop > 1 && value(node) > countedUpTo ? value(node) : 0));
  const ranks = sharedRanks(nodes, value, estimatedPart);
  const muted = (text) => h("span", { class: "muted" }, text);
  const last = hop === nodes[0].reach.length;
  const further = (measure, column) => (by === measure || !(asDocuments || isOneHop(nodes))) &&
    { ...column, explain: measure, class: by === measure ? "number" : "number optional" };
  return table([
    { ...rankColumn, cell: (_, place) => ranks[place] },
    { title: "Node", cell: (node) => nodeLabel(node) },
    { title: "vs highest", class: "chart optional", cell: (node) => bar({ value: value(node), most }) },
    asDocuments
      ? { title: "Documents", explain: "documents", class: "number", cell: (node) => h("strong", null, count(node.degree)) }
      : { title: last ? "Reach" : `Reach at hop ${hop}`, explain: "reach", class: "number", cell: (node) => reachFigure(node, hop, by !== "harmonic") },
    last && !asDocuments && nodes.some(({ exact }) => !exact) &&
      { title: "95% bounds", explain: "bounds", class: "number optional", cell: (node) => !node.exact && muted(bounds(node)) },
    last && nodes.some(({ id }) => changes[id]) && !nodes.every(({ id }) => newcomers.has(id)) &&
      { title: "Lately", explain: "lately", class: "number", cell: ({ id }) => (newcomers.has(id) ? "New" : changes[id] ? signed(changes[id]) : muted("–")) },
    further("harmonic", { title: "Harmonic", cell: (node) => (by === "harmonic" ? h("strong", null, decimal(node.harmonic)) : decimal(node.harmonic)) }),
    further("degree", { title: "Degree", cell: (node) => count(node.degree) }),
  ].filter(Boolean), nodes);
}

/** A node shares the rank of the first node of its group for as long as their 95% bounds overlap. A counted value is its own bounds. */
function sharedRanks(nodes, value, estimatedPart) {
  const bound = (node, side) => value(node) + estimatedPart(node) * (node[side] / node.reach.at(-1) - 1);
  let first = 0;
  const firsts = nodes.map((node, place) => {
    first = bound(node, "high") >= bound(nodes[first], "low") ? first : place;
    return first;
  });
  return firsts.map((own, place) => `${own + 1}${own < place || firsts[place + 1] === own ? "=" : ""}`);
}

export const bounds = (node) => (node.exact ? "exact" : `${count(node.low)} – ${count(node.high)}`);

function reachFigure(node, hop, emphasised) {
  return h("span", { title: bounds(node) },
    !node.exact && hop > 1 && h("span", { class: "muted" }, "≈ "),
    h(emphasised ? "strong" : "span", null, count(node.reach[hop - 1])));
}
