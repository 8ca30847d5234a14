// One node: its figures, its history beside others', why it moved, its sentiment and its neighbours.

import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { count, decimal, nodeName, typed, windowStart } from "../format.js";
import { changeByWindow, reachByWindow } from "../history.js";
import { loadLabels, withLabel } from "../labels.js";
import { bounds } from "../parts/central-nodes.js";
import { chart } from "../parts/chart.js";
import { drawing } from "../parts/drawing.js";
import { badge, card, placeholder, tiles } from "../parts/elements.js";
import { headlines } from "../parts/headlines.js";
import { mountSearch } from "../parts/search.js";
import { choice } from "../parts/type-filter.js";
import { whyCard } from "../parts/why.js";
import { navigate, route as currentRoute } from "../router.js";
import { placeOf } from "../windows.js";

export const title = "Node";

const MOST_COMPARED = 5;
const NEIGHBOURS = 10;
const TONES = [["positive", "--good"], ["neutral", "--line-strong"], ["negative", "--bad"]];

/** An id never holds a line break, so one separates the compared ids in the URL. */
const comparedIn = (route) => (route.with?.split("\n") ?? []).slice(0, MOST_COMPARED - 1);

/** The answer for a node that has left the graph has neither a type nor a label. */
const nameOf = (node) => nodeName({ ...withLabel(node.id), ...node });

export async function load(route) {
  const id = route.id ?? "?";
  const { type } = typed(id);
  const tones = type === "entity" ? TONES.map(([tone]) => `sentiment:${nodeName(typed(id))}/${tone}`) : [];
  const [node, { windows: summaries }, { histories = {} }, others, document] = await Promise.all([
    get("node", { id }).catch(refusalAsValue),
    get("windows"),
    get("history", { id: [id, ...comparedIn(route), ...tones] }).catch(refusalAsValue),
    Promise.all(comparedIn(route).map((other) => get("node", { id: other }).catch(refusalAsValue).then((found) => ({ ...found, id: other })))),
    type === "document" ? get("stores/documents", { key: nodeName(typed(id)) }).catch(refusalAsValue) : {},
  ]);
  const points = histories[id] ?? node.history ?? [];
  const largest = points.reduce((best, point) => (!best || point.reach - point.before >= best.reach - best.before ? point : best), null);
  const window = (route.at && summaries[placeOf(summaries, route.at)]?.window) || largest?.window || summaries.at(-1).window;
  const why = await get("why", { id, at: window.start }).catch(refusalAsValue);
  await loadLabels([
    ...node.error ? [] : [id, ...node.successors.slice(0, NEIGHBOURS), ...node.predecessors.slice(0, NEIGHBOURS)],
    ...(why.causes ?? []).filter(({ added }) => added).flatMap(({ path, target }) => [...path.slice(1), target]),
  ]);
  return { route, id, node, summaries, histories, points, others, tones, window, why, document: document.value };
}

export const pageTitle = ({ id, node }) => nameOf({ ...node, id });

export function show(data) {
  const { id, node, points, window, why, document, tones, histories } = data;
  const name = typed(id);
  const moves = points.map((point) => point.window).filter(({ start }) => start !== window.start).concat(window).sort((a, b) => b.start.localeCompare(a.start));
  return [
    h("header", { class: "page-head" },
      h("h2", { class: "headline row" }, h("bdi", null, nameOf({ ...node, id })), name.type !== "node" && badge("info", name.type)),
      document && headlines([document])),
    node.error ? h("p", { class: "notice", "data-tone": "caution" }, "This node is not in the graph now.") : figures(node),
    name.type !== "document" && historyCard(data),
    h("div", { class: "split" },
      !why.error && whyCard(why, points.find((point) => point.window.start === window.start),
        choice("at", window.start, "Window", moves.map((one) => [one.start, windowStart(one)]))),
      h("div", { class: "stack" },
        !node.error && neighbourhood(node),
        tones.some((tone) => histories[tone]?.length) && sentiment(data))),
  ];
}

function figures(node) {
  return tiles([
    ...node.reach.map((reach, place) => [`Reach at hop ${place + 1}`, count(reach), place === node.reach.length - 1 && bounds(node)]),
    ["Harmonic", decimal(node.harmonic)],
    node.triangles != null && ["Triangles", count(node.triangles)],
  ]);
}

function historyCard({ route, id, node, others, summaries, histories, points, window }) {
  const lines = [{ ...node, id }, ...others];
  const series = lines.map((line, place) => ({
    label: nameOf(line),
    colour: `--series-${place + 1}`,
    values: (route.plot ? changeByWindow : reachByWindow)(place ? histories[line.id] ?? [] : points, summaries, line.reach?.at(-1)),
  }));
  const compare = (ids) => navigate({ with: [...new Set(ids)].join("\n") });
  const remove = (other) => h("button", { key: other.id, "aria-label": `Stop comparing ${nameOf(other)}`, onclick: () => compare(comparedIn(currentRoute()).filter((one) => one !== other.id)) },
    h("bdi", null, nameOf(other)), " ×");
  const search = (root) => root.firstChild || mountSearch(root, { label: "Compare with…", pick: (other) => compare([...comparedIn(currentRoute()), other]) });
  return card({
    id: "history",
    title: "Reach over time",
    subtitle: "Click a window to see why it moved",
    controls: [choice("plot", route.plot, "What to plot", [["", "Reach"], ["change", "Change"]]), others.map(remove), lines.length < MOST_COMPARED && h("div", { key: "compare", id: "compare", class: "search", draw: search })],
    rows: summaries.map((summary, place) => Object.fromEntries([["window", summary.window.start], ...series.map(({ values }, line) => [lines[line].id, values[place]])])),
  }, summaries.length > 1
    ? h("div", { class: "card-body" }, chart({ label: "Reach by window", summaries, series, chosen: window, pick }))
    : placeholder("The history begins when the first window closes."));
}

const pick = (window) => navigate({ at: window.start });

function sentiment({ tones, histories, summaries, window }) {
  // Reach includes the node itself. An absent sentiment node counts as 1, so that appearing is not a gain.
  const gains = (tone) => changeByWindow((histories[tone] ?? []).map((point) => ({ ...point, before: point.before || 1, reach: point.reach || 1 })), summaries);
  const series = TONES.map(([label, colour], place) => ({ label, colour, values: gains(tones[place]) }));
  return card({ id: "sentiment", title: "Sentiment", subtitle: "The change in reach of its sentiment nodes, in each window" },
    h("div", { class: "card-body" }, chart({ label: "Sentiment by window", summaries, series, chosen: window, pick })));
}

function neighbourhood({ id, successors, predecessors }) {
  const out = successors.slice(0, Math.max(NEIGHBOURS / 2, NEIGHBOURS - predecessors.length));
  return card({
    id: "neighbours",
    title: "Neighbourhood",
    subtitle: "A sample. It points to the filled nodes, and the hollow ones point to it.",
    rows: [...successors.map((target) => ({ source: id, target })), ...predecessors.map((source) => ({ source, target: id }))],
  }, h("div", { class: "card-body" }, drawing(id, out, predecessors.slice(0, NEIGHBOURS - out.length))));
}
