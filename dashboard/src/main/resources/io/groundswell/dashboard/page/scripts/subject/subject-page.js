// A subject that documents mention: how often, with what, in which tone, and the documents themselves.

import { reachIsDocuments } from "../activity.js";
import { h } from "../dom.js";
import { count, decimal, nodeName, plural, typed, windowStart } from "../format.js";
import { chart } from "../parts/chart.js";
import { card, nodeLink, table, tiles } from "../parts/elements.js";
import { explain } from "../parts/explain.js";
import { withoutMuted } from "../parts/lists.js";
import { periodText } from "../period.js";
import { asPeriod, placeOf } from "../windows.js";
import { documentsCard, loadDocuments } from "./documents.js";
import { documentsByWindow, everyWindow, historyCard, loadHistory, pickWindow, windowName } from "./history-card.js";
import { loadWhy, reachFigures, whyItMoved } from "./reach.js";
import { loadNewlyRelated, loadRelated, newlyRelated, relatedSubjects } from "./related.js";

const TONES = ["positive", "neutral", "negative"];
const SOURCES = 6;

export async function load(context) {
  const { route, ask, node, summaries, span, period, lists } = context;
  const windows = everyWindow(summaries, span);
  const window = route.at && windows[placeOf(windows, route.at)]?.window;
  const tones = node.type === "entity" ? TONES.map((tone) => `sentiment:${nodeName(typed(node.id))}/${tone}`) : [];
  const loadingNewly = loadNewlyRelated(context);
  const [history, related, newly, listing, { mentions = {} }, everything, { related: sources = [] }, why] = await Promise.all([
    loadHistory(context, ["documents", "reach", "change"]),
    loadRelated(context),
    loadingNewly,
    loadingNewly.then((recent) => loadDocuments(context, route.recent ? recent.period : period, window)),
    ask("mentions", { id: [node.id, ...tones], ...asPeriod(span) }),
    ask("documents", { ...period, limit: 1 }),
    ask("related", { id: node.id, ...period, type: "source", by: "count", limit: SOURCES }),
    route.plot && loadWhy(context),
  ]);
  return {
    history, related, newly, listing, window, why,
    counts: documentsByWindow(mentions[node.id], windows),
    tones: tones.map((id) => documentsByWindow(mentions[id], windows)),
    allDocuments: everything.total,
    sources: withoutMuted(sources, lists),
  };
}

export function show(data) {
  const { why, window } = data;
  const aside = [sentiment(data), sourcesCard(data)];
  const related = h("div", { key: "related", class: "split even" }, relatedSubjects(data), newlyRelated(data));
  const documents = aside.some(Boolean)
    ? h("div", { key: "documents", class: "split wide-left" }, documentsCard(data), h("div", { class: "stack" }, aside))
    : documentsCard(data);
  return [
    figures(data),
    historyCard(data, why?.window ?? window),
    why && whyItMoved(why),
    // One window's documents belong next to the plot in which it was picked.
    window ? [documents, related] : [related, documents],
  ];
}

function figures({ status, node, summaries, period, related, counts, allDocuments, history: { windows } }) {
  const total = related.total ?? d3.sum(counts);
  const busiest = d3.maxIndex(counts);
  const unit = windowName(summaries);
  return tiles([
    [["Documents", explain("documents")], count(total), periodText(period)],
    total > 0 && allDocuments > 0 && ["Share of all documents", total < allDocuments / 1000 ? "< 0.1%" : `${decimal((100 * total) / allDocuments)}%`, `of ${count(allDocuments)}`],
    total > 1 && counts.length > 1 && counts[busiest] > 0 && [`Busiest ${unit}`, windowStart(windows[busiest].window), plural(counts[busiest], "document")],
    ...node.error || reachIsDocuments(status) ? [] : reachFigures(node, false),
  ]);
}

function sentiment({ tones, window, history: { windows } }) {
  const totals = tones.map((values) => d3.sum(values));
  if (!totals.some(Boolean)) {
    return null;
  }
  // Negative documents hang below the axis, so that the two tones differ by more than colour.
  const [positive, , negative] = tones;
  const series = [{ label: "positive", colour: "--good", values: positive }, { label: "negative", colour: "--bad", values: negative.map((value) => 0 - value) }];
  return card({
    id: "sentiment",
    title: ["Sentiment", explain("sentiment")],
    subtitle: `Documents: ${TONES.map((tone, place) => `${count(totals[place])} ${tone}`).join(", ")}`,
  }, windows.length > 1 && [...positive, ...negative].some(Boolean) && h("div", { class: "card-body" },
    chart({ label: "Documents by sentiment", summaries: windows, series, bars: true, chosen: window, pick: pickWindow })));
}

function sourcesCard({ sources, period }) {
  return sources.length > 0 && card({ id: "sources", title: "Sources", subtitle: "Those that mention it most" }, table([
    { title: "Source", cell: (source) => h("span", { class: "node" }, nodeLink(source, period)) },
    { title: "Documents", class: "number", cell: ({ shared }) => count(shared) },
  ], sources));
}
