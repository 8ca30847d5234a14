// The overview's rankings: what led, what rose or fell, and which subjects have just started to meet.

import { isMentioned, othersGained, reachIsDocuments } from "../activity.js";
import { h } from "../dom.js";
import { count, decimal, signed, timeSpan } from "../format.js";
import { link, navigate } from "../router.js";
import { asPeriod, windowLength } from "../windows.js";
import { badge, bar, card, nodeLink, placeholder, rankColumn, table } from "./elements.js";
import { explain } from "./explain.js";
import { sparkline } from "./sparkline.js";

const sampleNote = (sampled) => sampled && h("p", { class: "card-note muted" }, "Picked from a sample, so rare ones may be missing. The counts are exact.");

const expectedColumn = { title: "Expected", explain: "expected", class: "number optional", cell: ({ expected }) => h("span", { class: "muted" }, Math.abs(expected) < 0.05 ? "< 0.1" : decimal(Math.abs(expected))) };
const scoreColumn = { title: "Score", explain: "score", class: "number", cell: ({ score }) => decimal(score) };

/** A type is named only where the rows differ in it. */
const nameColumn = ({ status, scope }, rows) => ({
  title: status.documents > 0 ? "Subject" : "Node",
  cell: (row) => h("span", { class: "node" },
    nodeLink(row, scope),
    row.type !== "node" && rows.some(({ type }) => type !== row.type) && h("span", { class: "muted" }, row.type),
    row.alert && badge("alert", "Alert")),
});

function activityColumn({ summaries, activity }, shown, marked) {
  const length = windowLength(summaries);
  return shown.end - shown.start > 2 * length && {
    title: "Over time",
    hint: timeSpan(shown.start, shown.end),
    class: "spark-cell",
    cell: ({ id }) => sparkline(activity.get(id) ?? [], { shown, marked, length }),
  };
}

/** `documents` gives a row's documents, or undefined if its `change` of reach is to be shown instead. */
function amountColumn(rows, documents, change) {
  const counted = rows.filter((row) => documents(row) != null).length;
  return {
    title: counted === rows.length ? "Documents" : counted ? "Documents or reach" : "Reach",
    explain: counted ? "documents" : "change",
    class: "number",
    cell: (row) => h("strong", null, documents(row) == null ? signed(change(row)) : count(documents(row))),
  };
}

export function leadersCard(data) {
  const { route, status, span, context, leaders: { nodes, sampled, error } } = data;
  return card({
    id: "leaders",
    title: status.documents > 0 ? "Most mentioned" : "Most reach gained",
    subtitle: timeSpan(span.start, span.end),
    rows: nodes,
  }, nodes.length === 0 ? placeholder(error ?? `${nothing(route)} ${status.documents > 0 ? "was mentioned" : "gained reach"}.`) : table([
    rankColumn,
    nameColumn(data, nodes),
    activityColumn(data, route.at ? context : span, span),
    amountColumn(nodes, ({ documents }) => documents, ({ gained }) => gained),
  ].filter(Boolean), nodes), sampleNote(sampled));
}

const nothing = ({ type }) => (type ? `No node of type ${type}` : "Nothing");

export function movesCard(data) {
  const { route, compared, context, moves: { trends, sampled, error } } = data;
  const falling = route.direction === "falling";
  const toggle = (label, direction) =>
    h("button", { "aria-pressed": falling === Boolean(direction), onclick: () => navigate({ direction }) }, label);
  const none = compared ? `${nothing(route)} ${falling ? "fell" : "rose"} by more than chance explains.` : "There is no earlier window to compare with yet.";
  return card({
    id: "moves",
    title: falling ? "Falling" : "Rising",
    subtitle: compared && `${timeSpan(compared.start, compared.end)}, against the time before`,
    controls: h("div", { class: "joined", role: "group", "aria-label": "Direction" }, toggle("Rising"), toggle("Falling", "falling")),
    rows: trends,
  }, trends.length === 0 ? placeholder(error ?? none) : table([
    rankColumn,
    nameColumn(data, trends),
    activityColumn(data, context, compared),
    amountColumn(trends, (trend) => documentsOf(trend, data), ({ before, after }) => after - before),
    expectedColumn,
    scoreColumn,
  ].filter(Boolean), trends), sampleNote(sampled));
}

/** A period's trend counts documents. A window's trend is of reach, which is shown as documents where it means that. */
function documentsOf(trend, { route, status, span, activity }) {
  if (!isMentioned(trend, status)) {
    return undefined;
  }
  if (!route.at) {
    return trend.after - trend.before;
  }
  // The documents of an old window may have expired, while its change of reach is kept.
  return trend.after > trend.before && reachIsDocuments(status)
    ? activity.get(trend.id)?.find(({ time }) => time === span.start)?.value ?? othersGained(trend.before, trend.after)
    : undefined;
}

export function connectionsCard({ scope, span, connections: { pairs, sampled } }) {
  const names = ({ nodes: [first, second] }) => h("span", { class: "node" }, nodeLink(first, scope), h("span", { class: "muted" }, "with"), nodeLink(second, scope));
  const shared = ({ ids: [id, and], shared: documents }) =>
    h("a", { ...link({ view: "node", id, and, ...asPeriod(span) }), title: "List these documents" }, h("strong", null, count(documents)));
  return pairs.length > 0 && card({
    id: "connections",
    title: ["Newly connected", explain("connections")],
    subtitle: "Subjects that have just started to meet",
    rows: pairs.map(({ ids, labels, shared, expected, score }) => ({ ids, labels, shared, expected, score })),
  }, table([
    rankColumn,
    { title: "Pair", cell: names },
    {
      title: "vs expected",
      hint: "The bar is the shared documents; the tick is what was expected",
      class: "share optional",
      cell: ({ shared, expected }) => bar({ value: shared, most: d3.max(pairs, (pair) => pair.shared), reference: expected }),
    },
    { title: "Shared", explain: "shared", class: "number", cell: shared },
    expectedColumn,
    scoreColumn,
  ], pairs), sampleNote(sampled));
}
