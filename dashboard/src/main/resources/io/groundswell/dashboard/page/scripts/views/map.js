// The shape of a period: its largest subjects, or those around one, linked by what they share and grouped in communities.

import { isMentioned } from "../activity.js";
import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { count, nodeName, plural } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { refreshNow } from "../live.js";
import { explorer } from "../map/explorer.js";
import { buildMap } from "../map/model.js";
import { csvButton, nodeLink, placeholder } from "../parts/elements.js";
import { loadLists } from "../parts/lists.js";
import { periodChoice } from "../parts/period-choice.js";
import { choice } from "../parts/type-filter.js";
import { periodOf, periodText } from "../period.js";
import { link, navigate, route as currentRoute } from "../router.js";
import { asPeriod, chosenSpan, comparedSpan } from "../windows.js";

export const title = "Map";

const SIZES = [["30", "30 nodes"], ["", "60 nodes"], ["100", "100 nodes"]];

/** How many nodes an expansion asks for. Many of them are on the map already. */
const NEIGHBOURS = 60;

const MOST_RISES = 300;

const DOCUMENTS = { title: "Documents", explain: "documents", text: (size) => plural(size, "document") };
const DEGREE = { title: "Edges", explain: "degree", text: (size) => plural(size, "edge") };
const GAINED = { title: "Reach gained", explain: "gained", text: (size) => `reach gained ${count(size)}`, ofAdded: DEGREE };

/**
 * The answers behind the map that is shown, and the map built from them. They are kept while data arrives, so that the
 * map does not move while it is read.
 */
let held = null;

/** An id never holds a line break, so one separates the expanded ids in the URL. */
const expandedIn = (route) => route.expand?.split("\n") ?? [];

export async function load(route, status) {
  const period = periodOf(route);
  const key = JSON.stringify([route.id, period, route.limit]);
  const version = JSON.stringify([status.nodes, status.edges, status.documents]);
  const [lists, { windows: summaries }] = await Promise.all([loadLists(), get("windows"), loadLabels(route.id ? [route.id] : [])]);
  const ask = (parameters) => get("map", { ...period, ...parameters }).catch(refusalAsValue);
  const isOnPage = document.querySelector(".explorer") != null;
  const kept = held?.key === key && (held.version === version || isOnPage) && !held.first.error
    ? held
    : { key, version, first: await ask({ id: route.id, limit: route.limit }), answers: new Map(), ...await loadRises(summaries, period) };
  held = kept;
  const expansions = await Promise.all(expandedIn(route).map(async (id) => {
    kept.answers.set(id, kept.answers.get(id) ?? await ask({ id, limit: NEIGHBOURS }));
    return { id, answer: kept.answers.get(id) };
  }));
  const shape = JSON.stringify([route.expand, [...lists.muted]]);
  if (kept.shape !== shape) {
    Object.assign(kept, { shape, map: buildMap({ nodes: [], links: [], ...kept.first }, expansions, lists.muted, kept.scores) });
  }
  const answers = [kept.first, ...expansions.map(({ answer }) => answer)];
  const ofDocuments = [...kept.map.nodes.values()].some((node) => isMentioned(node, status));
  return {
    route, period, summaries, key, map: kept.map, rose: kept.rose, stale: kept.version !== version,
    measure: ofDocuments ? DOCUMENTS : route.id ? DEGREE : GAINED,
    sampled: answers.some(({ sampled }) => sampled),
    error: answers.find(({ error }) => error)?.error,
  };
}

/**
 * `/map` scores its nodes against the time before the period. Where there is none, the scores of the period's most
 * recent part are used instead. Returns the period that was scored as `rose`, and any such `scores` by id.
 */
async function loadRises(summaries, period) {
  const span = chosenSpan(summaries, period);
  const compared = span && comparedSpan(summaries, span);
  const rose = compared && asPeriod(compared);
  if (!compared || compared === span) {
    return { rose };
  }
  const { trends = [] } = await get("trends", { ...rose, limit: MOST_RISES }).catch(refusalAsValue);
  return { rose, scores: new Map(trends.map(({ id, score }) => [id, score])) };
}

export const pageTitle = ({ route }) => (route.id ? `Map around ${nodeName(withLabel(route.id))}` : title);

export function show({ route, period, summaries, key, map, rose, stale, measure, sampled, error }) {
  const nodes = [...map.nodes.values()];
  const what = measure === DOCUMENTS ? `${plural(nodes.length, "subject")}, linked by the documents that they share` : `${plural(nodes.length, "node")} and the edges among them`;
  return [
    h("header", { class: "page-head row spread" },
      h("div", null,
        h("h2", { class: "headline" }, title, route.id && [" around ", h("span", { class: "around" }, nodeLink(withLabel(route.id), period))]),
        h("p", { class: "muted" }, `${periodText(period)}: ${what}.`, sampled && " Picked from a sample, so rare ones may be missing.")),
      h("div", { class: "row" },
        route.id && h("a", { class: "map-link", ...link({ view: "map", ...period }) }, "Whole map"),
        stale && h("button", { key: "redraw", onclick: redraw }, "Redraw with new data"),
        route.expand && h("button", { key: "collapse", onclick: () => navigate({ expand: undefined }) }, "Undo expansions"),
        periodChoice(route, summaries, { expand: undefined }),
        choice("limit", route.limit, "Size of the map", SIZES.some(([size]) => size === (route.limit ?? "")) ? SIZES : [...SIZES, [route.limit, `${route.limit} nodes`]]),
        csvButton("map", nodes.map(({ id, label, size, score, community }) => ({ id, label, size, score, community }))))),
    error && h("p", { class: "notice", "data-tone": "caution" }, error),
    nodes.length ? explorer({ key, map, period, measure, rose, expand, centre: route.id }) : h("section", { class: "card" }, placeholder("There is nothing to map in this period.")),
  ];
}

function redraw() {
  held = null;
  refreshNow();
}

const expand = (id) => navigate({ expand: [...new Set([...expandedIn(currentRoute()), id])].join("\n") });
