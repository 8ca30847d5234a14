// How much happened to a node in each window: its documents, or for a node of plain edges the reach that it gained.

import { isoTime } from "./windows.js";

const DOCUMENT_TYPES = new Set(["concept", "entity", "term", "location", "source", "author", "sentiment"]);

/** Whether documents made this node, so that its activity is a count of documents. */
export const isMentioned = ({ type }, status) => status.documents > 0 && DOCUMENT_TYPES.has(type);

/** Whether a subject's reach is little more than its documents, as it is in the default layout. */
export const reachIsDocuments = ({ documents, settings }) => documents > 0 && settings.layout === "mentions" && !settings.undirected && settings.direction !== "in";

/** A node's reach includes itself, so appearing in the graph or leaving it is no change in what it reaches. */
export const othersGained = (before, after) => Math.max(1, after) - Math.max(1, before);

/** Returns a map from each id to its points, `{time, value}`, with one for each window of the span in which it moved. */
export async function loadActivity(ask, status, nodes, span) {
  const period = { from: isoTime(span.start), to: isoTime(span.end) };
  const ids = (mentioned) => [...new Set(nodes.filter((node) => isMentioned(node, status) === mentioned).map(({ id }) => id))].sort();
  const askFor = (route, id) => (id.length ? ask(route, { id, ...period }) : {});
  const [{ mentions = {} }, { histories = {} }] = await Promise.all([askFor("mentions", ids(true)), askFor("history", ids(false))]);
  const points = (byId, value) => Object.entries(byId).map(([id, list]) =>
    [id, list.map((point) => ({ time: Date.parse(point.window.start), value: value(point) }))]);
  return new Map([
    ...points(mentions, ({ documents }) => documents),
    ...points(histories, ({ before, reach }) => othersGained(before, reach)),
  ]);
}
