// A node of plain edges: its reach, why that moved, its neighbours and the nodes that share them.

import { counted } from "../counted.js";
import { h } from "../dom.js";
import { loadLabels } from "../labels.js";
import { drawing } from "../parts/drawing.js";
import { card, tiles } from "../parts/elements.js";
import { historyCard, loadHistory } from "./history-card.js";
import { loadWhy, reachFigures, whyItMoved } from "./reach.js";
import { loadRelated, relatedNodes } from "./related.js";

const NEIGHBOURS = 10;

export async function load(context) {
  const { ask, node } = context;
  const [searched, history, why, related, graph] = await Promise.all([
    node.exact === false && counted(ask, "node", { id: node.id }),
    loadHistory(context, ["reach", "change"]),
    loadWhy(context),
    !node.error && loadRelated(context),
    node.triangles === 0 ? ask("graph") : {},
    !node.error && loadLabels([...node.successors.slice(0, NEIGHBOURS), ...node.predecessors.slice(0, NEIGHBOURS)]),
  ]);
  return { figures: searched?.exact ? searched : node, history, why, related, graphHasTriangles: graph.triangles > 0 };
}

export function show(data) {
  const { node, figures, why, graphHasTriangles } = data;
  return [
    !node.error && tiles(reachFigures(figures, graphHasTriangles)),
    historyCard(data, why.window),
    h("div", { class: "split even" }, whyItMoved(why), !node.error && h("div", { class: "stack" }, relatedNodes(data), neighbours(node))),
  ];
}

function neighbours({ id, successors, predecessors }) {
  const out = successors.slice(0, Math.max(NEIGHBOURS / 2, NEIGHBOURS - predecessors.length));
  return card({
    id: "neighbours",
    title: "Neighbours",
    subtitle: "A sample. It points to the filled nodes, and the hollow ones point to it.",
    rows: [...successors.map((target) => ({ source: id, target })), ...predecessors.map((source) => ({ source, target: id }))],
  }, h("div", { class: "card-body" }, drawing(id, out, predecessors.slice(0, NEIGHBOURS - out.length))));
}
