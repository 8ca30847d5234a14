// The nodes that reach the most others.

import { h } from "../dom.js";
import { count, plural } from "../format.js";
import { bar, card, nodeLabel, placeholder, rankColumn, table } from "./elements.js";
import { typeFilter } from "./type-filter.js";

const reach = (node) => node.reach.at(-1);

export function centralNodes({ nodes, error }, type, rows, hops) {
  const none = error ?? (type ? `There is no node of type ${type}.` : "The graph is empty.");
  return card({
    id: "central",
    title: "Most central",
    subtitle: `Now, by reach within ${plural(hops, "hop")}`,
    controls: typeFilter("type", type, "Type of central nodes"),
  }, nodes?.length ? nodeTable(nodes.slice(0, rows)) : placeholder(none));
}

function nodeTable(nodes) {
  const most = Math.max(...nodes.map(reach));
  return table([
    rankColumn,
    { title: "Node", cell: (node) => nodeLabel(node) },
    { title: "Reach", hint: "≈ marks an estimate", class: "number", cell: reachFigure },
    { title: "vs highest", class: "chart optional", cell: (node) => bar({ value: reach(node), most }) },
    {
      title: "Degree",
      hint: "Outgoing edges",
      class: "number",
      cell: (node) => h("span", { class: "muted" }, count(node.degree)),
    },
  ], nodes);
}

function reachFigure(node) {
  const hint = node.exact ? "Counted exactly" : `Estimated: ${count(node.low)} to ${count(node.high)} at 95%`;
  return h("span", { title: hint },
    !node.exact && h("span", { class: "muted" }, "≈ "),
    h("strong", null, count(reach(node))));
}
