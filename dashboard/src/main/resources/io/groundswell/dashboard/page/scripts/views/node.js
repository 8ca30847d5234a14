// One node. What there is to say depends on its kind, so each kind has a page of its own: a subject that documents
// mention, a document, or a node of plain edges.

import { isMentioned } from "../activity.js";
import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { nodeName, typed } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { badge } from "../parts/elements.js";
import { listButtons, loadLists } from "../parts/lists.js";
import { periodChoice } from "../parts/period-choice.js";
import { periodOf } from "../period.js";
import { link } from "../router.js";
import * as documentPage from "../subject/document-page.js";
import { WHOLE_PERIOD } from "../subject/history-card.js";
import * as plainPage from "../subject/plain-page.js";
import * as subjectPage from "../subject/subject-page.js";
import { throttled } from "../throttled.js";
import { chosenSpan, spanOf } from "../windows.js";

export const title = "Node";

export async function load(route, status) {
  const id = route.id ?? "?";
  const ask = throttled(status);
  const [found, { windows: summaries }, lists, mentioned] = await Promise.all([
    get("node", { id }).catch(refusalAsValue),
    get("windows"),
    loadLists(),
    isMentioned(typed(id), status) ? ask("documents", { id, limit: 1 }) : {},
    loadLabels([id]),
  ]);
  // The answer for a node that has left the graph has only an error.
  const node = { ...withLabel(id), ...found };
  const period = periodOf(route);
  const chosen = chosenSpan(summaries, period);
  const context = { route, status, ask, node, summaries, lists, period, span: chosen ?? spanOf(summaries), outside: !chosen };
  const page = node.type === "document" && status.documents > 0 ? documentPage : mentioned.total > 0 ? subjectPage : plainPage;
  return { ...context, page, ...await page.load(context) };
}

export const pageTitle = ({ node }) => nodeName(node);

export function show(data) {
  const { route, node, summaries, lists, period, outside, page } = data;
  const caution = (text) => h("p", { class: "notice", "data-tone": "caution" }, text);
  return [
    h("header", { class: "page-head row spread" },
      h("h2", { class: "headline row" }, h("bdi", null, nodeName(node)), node.type !== "node" && badge("info", node.type)),
      page !== documentPage && h("div", { class: "row" },
        !node.error && h("a", { class: "map-link", ...link({ view: "map", id: node.id, ...period }) }, "Show on the map"),
        periodChoice(route, summaries, WHOLE_PERIOD),
        listButtons(node.id, lists))),
    node.error && caution("This node is not in the graph now."),
    outside && page !== documentPage && caution("No kept window lies in this period, so the plot shows all that are kept."),
    h("div", { key: node.id, class: "stack" }, page.show(data)),
  ];
}
