// The most central nodes by type, hop and measure, and how near the graph's nodes are to each other.

import { othersGained, reachIsDocuments } from "../activity.js";
import { get, refusalAsValue } from "../api.js";
import { counted } from "../counted.js";
import { h } from "../dom.js";
import { count, plural } from "../format.js";
import { centralTable, isOneHop } from "../parts/central-nodes.js";
import { distancesCard } from "../parts/distances.js";
import { card, placeholder } from "../parts/elements.js";
import { isFollowedBackwards } from "../parts/explain.js";
import { loadLists, withoutMuted } from "../parts/lists.js";
import { totals } from "../parts/status.js";
import { choice, typeFilter } from "../parts/type-filter.js";
import { throttled } from "../throttled.js";

export const title = "Central nodes";

const ROWS = 50;

/** Reach has saturated if this many leaders are all within this share of the first. */
const SATURATED_PLACES = 10;
const SATURATED_SPREAD = 0.05;

/** In the default layout, nodes of these types point to nothing but their documents. */
const POINT_TO_DOCUMENTS = new Set(["concept", "term", "author", "sentiment"]);

export async function load(route, status) {
  const ask = throttled(status);
  const lists = await loadLists();
  const [ranking, { types }, { windows }, { history = [] }] = await Promise.all([
    loadRanking(ask, route, lists),
    get("types"),
    get("windows"),
    status.settings.hops > 1 && !reachIsDocuments(status) ? ask("distances") : {},
  ]);
  const { nodes } = ranking;
  const from = (windows.at(-2) ?? windows.at(-1)).window.start;
  const { histories = {} } = nodes.length ? await get("history", { id: nodes.map(({ id }) => id), from }).catch(refusalAsValue) : {};
  const changes = Object.fromEntries(Object.entries(histories).map(([id, points]) => [id, points.length ? othersGained(points[0].before, points.at(-1).reach) : 0]));
  const newcomers = new Set(Object.keys(histories).filter((id) => histories[id][0]?.before === 0));
  return { route, status, ...ranking, changes, newcomers, types: Object.keys(types), history };
}

/** Estimates are replaced by counts if the server can afford the search. */
async function loadRanking(ask, route, lists) {
  const query = { hops: route.hops, type: route.type, subjects: !route.type, limit: ROWS + lists.muted.size };
  const shown = (answer) => ({ ...answer, nodes: withoutMuted(answer.nodes ?? [], lists).slice(0, ROWS) });
  const estimated = async (by) => shown(await get("top", { ...query, by }).catch(refusalAsValue));
  const asked = await estimated(route.by);
  const saturation = !route.by && !route.hops && saturatedAt(asked.nodes);
  const by = saturation ? "harmonic" : route.by ?? "reach";
  if (!saturation && (by === "degree" || route.hops === "1" || asked.nodes.every(({ exact }) => exact))) {
    return { ...asked, by };
  }
  const answer = await counted(ask, "top", { ...query, by });
  const waiting = async () => ({ ...saturation ? await estimated(by) : asked, note: "These are estimates, until the server has counted them." });
  return { ...answer ? shown(answer) : await waiting(), by, saturation };
}

/** The reach that the leaders nearly share, unless they differ in it, or differ no more in harmonic centrality. */
function saturatedAt(nodes) {
  const leaders = nodes.slice(0, SATURATED_PLACES);
  const spread = (value) => 1 - d3.min(leaders, value) / d3.max(leaders, value);
  const ofReach = spread(({ reach }) => reach.at(-1));
  return leaders.length === SATURATED_PLACES && !isOneHop(leaders) && ofReach <= SATURATED_SPREAD && spread(({ harmonic }) => harmonic) > 2 * ofReach &&
    Number(d3.median(leaders, ({ reach }) => reach.at(-1)).toPrecision(2));
}

export function show({ route, status, nodes, by, saturation, verified, note, error, changes, newcomers, types, history }) {
  const { hops, precision } = status.settings;
  const hop = Number(route.hops ?? hops);
  const fewerHops = Array.from({ length: hops - 1 }, (_, place) => [String(hops - 1 - place), plural(hops - 1 - place, "hop")]);
  const oneHop = !route.by && !route.hops && nodes.length > 0 && isOneHop(nodes);
  const asDocuments = oneHop && reachIsDocuments(status) && nodes.every(({ type }) => POINT_TO_DOCUMENTS.has(type));
  const backwards = isFollowedBackwards();
  const byReach = asDocuments ? "By their documents" : `By the nodes ${backwards ? "that reach them " : ""}within ${plural(hop, "hop")}`;
  const subtitle = { harmonic: "By harmonic centrality: near nodes count for more than far ones", degree: `By ${backwards ? "incoming" : "outgoing"} edges` }[by];
  const remark = (...text) => h("p", { class: "card-note muted" }, text);
  return [
    totals(status),
    card({
      id: "central",
      title,
      subtitle: `${subtitle ?? `${byReach}, in the graph as it is now`}${verified ? ". Counted exactly." : ""}`,
      controls: [
        !oneHop && choice("by", by, "Measure", [["reach", "Reach"], ["harmonic", "Harmonic"], ["degree", "Degree"]]),
        !oneHop && by === "reach" && hops > 1 && choice("hops", route.hops, "Hops", [["", plural(hops, "hop")], ...fewerHops]),
        typeFilter("type", route.type, "Type of node", types),
      ],
      rows: nodes.map((node) => ({ ...node, change: changes[node.id] })),
    },
      saturation && remark(`Reach hardly tells the leaders apart: at ${plural(hops, "hop")}, the ten highest all have about ${count(saturation)}. `,
        "So this list also counts how near the reached nodes are."),
      note && remark(note, nodes.some(({ exact }) => !exact) && " Ranks marked = are ties: their estimates are too close to put in order."),
      nodes.length ? centralTable(nodes, { by, hop, changes, newcomers, asDocuments, countedUpTo: 2 ** precision / 4 }) : placeholder(error ?? "There is no such node.")),
    distancesCard(history, route),
  ];
}
