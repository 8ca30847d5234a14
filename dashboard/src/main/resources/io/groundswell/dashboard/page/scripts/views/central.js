// The most central nodes by type, hop and measure.

import { othersGained, reachIsDocuments } from "../activity.js";
import { get, refusalAsValue } from "../api.js";
import { plural } from "../format.js";
import { centralTable, isOneHop } from "../parts/central-nodes.js";
import { card, placeholder } from "../parts/elements.js";
import { loadLists, withoutMuted } from "../parts/lists.js";
import { totals } from "../parts/status.js";
import { choice, typeFilter } from "../parts/type-filter.js";

export const title = "Central nodes";

const ROWS = 50;

/** In the default layout, nodes of these types point to nothing but their documents. */
const POINT_TO_DOCUMENTS = new Set(["concept", "term", "author", "sentiment"]);

export async function load(route, status) {
  const lists = await loadLists();
  const [{ nodes: found = [], error }, { types }, { windows }] = await Promise.all([
    get("top", { by: route.by, hops: route.hops, type: route.type, subjects: !route.type, limit: ROWS + lists.muted.size }).catch(refusalAsValue),
    get("types"),
    get("windows"),
  ]);
  const nodes = withoutMuted(found, lists).slice(0, ROWS);
  const from = (windows.at(-2) ?? windows.at(-1)).window.start;
  const { histories = {} } = nodes.length ? await get("history", { id: nodes.map(({ id }) => id), from }).catch(refusalAsValue) : {};
  const changes = Object.fromEntries(Object.entries(histories).map(([id, points]) => [id, points.length ? othersGained(points[0].before, points.at(-1).reach) : 0]));
  return { route, status, nodes, error, changes, types: Object.keys(types) };
}

export function show({ route, status, nodes, error, changes, types }) {
  const { hops } = status.settings;
  const hop = Number(route.hops ?? hops);
  const fewerHops = Array.from({ length: hops - 1 }, (_, place) => [String(hops - 1 - place), plural(hops - 1 - place, "hop")]);
  const oneHop = !route.by && !route.hops && nodes.length > 0 && isOneHop(nodes);
  const asDocuments = oneHop && reachIsDocuments(status) && nodes.every(({ type }) => POINT_TO_DOCUMENTS.has(type));
  const subtitle = { harmonic: "Near nodes count for more than far ones", degree: "By outgoing edges" }[route.by];
  return [
    totals(status),
    card({
      id: "central",
      title,
      subtitle: subtitle ?? (asDocuments ? "By their documents, in the graph as it is now" : `By the nodes within ${plural(hop, "hop")}, in the graph as it is now`),
      controls: [
        !oneHop && choice("by", route.by, "Measure", [["", "Reach"], ["harmonic", "Harmonic"], ["degree", "Degree"]]),
        !oneHop && !route.by && hops > 1 && choice("hops", route.hops, "Hops", [["", plural(hops, "hop")], ...fewerHops]),
        typeFilter("type", route.type, "Type of node", types),
      ],
      rows: nodes.map((node) => ({ ...node, change: changes[node.id] })),
    }, nodes.length ? centralTable(nodes, { by: route.by, hop, changes, asDocuments }) : placeholder(error ?? "There is no such node.")),
  ];
}
