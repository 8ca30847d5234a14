// The most central nodes by type, hop and measure.

import { get, refusalAsValue } from "../api.js";
import { plural } from "../format.js";
import { centralTable } from "../parts/central-nodes.js";
import { card, placeholder } from "../parts/elements.js";
import { totals } from "../parts/status.js";
import { choice, typeFilter } from "../parts/type-filter.js";

export const title = "Central nodes";

const ROWS = 50;

export async function load(route, status) {
  const [{ nodes = [], error }, { types }, { windows }] = await Promise.all([
    get("top", { by: route.by, hops: route.hops, type: route.type, limit: ROWS }).catch(refusalAsValue),
    get("types"),
    get("windows"),
  ]);
  const from = (windows.at(-2) ?? windows.at(-1)).window.start;
  const { histories = {} } = nodes.length ? await get("history", { id: nodes.map(({ id }) => id), from }).catch(refusalAsValue) : {};
  const changes = Object.fromEntries(Object.entries(histories).map(([id, points]) => [id, points.length ? points.at(-1).reach - points[0].before : 0]));
  return { route, status, nodes, error, changes, types: Object.keys(types) };
}

export function show({ route, status, nodes, error, changes, types }) {
  const { hops } = status.settings;
  const hop = Number(route.hops ?? hops);
  const fewerHops = Array.from({ length: hops - 1 }, (_, place) => [String(hops - 1 - place), plural(hops - 1 - place, "hop")]);
  const subtitle = { harmonic: "Near nodes count for more than far ones", degree: "By outgoing edges" }[route.by];
  return [
    totals(status),
    card({
      id: "central",
      title,
      subtitle: subtitle ?? `By the nodes within ${plural(hop, "hop")}`,
      controls: [
        choice("by", route.by, "Measure", [["", "Reach"], ["harmonic", "Harmonic"], ["degree", "Degree"]]),
        !route.by && choice("hops", route.hops, "Hops", [["", plural(hops, "hop")], ...fewerHops]),
        typeFilter("type", route.type, "Type of node", types),
      ],
      rows: nodes.map((node) => ({ ...node, change: changes[node.id] })),
    }, nodes.length ? centralTable(nodes, { by: route.by, hop, changes }) : placeholder(error ?? "There is no such node.")),
  ];
}
