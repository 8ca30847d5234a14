// What goes with a node: the subjects that share its documents, or the nodes that share its neighbours.

import { h } from "../dom.js";
import { count, decimal, nodeName, plural } from "../format.js";
import { bar, card, nodeLabel, nodeLink, placeholder, table } from "../parts/elements.js";
import { withoutMuted } from "../parts/lists.js";
import { periodText } from "../period.js";
import { navigate } from "../router.js";
import { asPeriod, comparedSpan } from "../windows.js";
import { revealDocuments } from "./documents.js";

const SHOWN = 10;

/** Chance gives a lower score more than 1 time in 20. */
const MIN_SCORE = 3;

async function loadRows({ ask, node, lists }, parameters) {
  const { related = [], ...rest } = await ask("related", { id: node.id, limit: SHOWN + lists.muted.size, ...parameters });
  const telling = related.filter(({ score }) => parameters.by === "count" || score >= MIN_SCORE);
  return { ...rest, rows: withoutMuted(telling, lists).slice(0, SHOWN) };
}

export const loadRelated = (context) => loadRows(context, { ...context.period, by: context.route.by === "count" ? "count" : "significance" });

export async function loadNewlyRelated(context) {
  const compared = comparedSpan(context.summaries, context.span);
  const period = asPeriod(compared ?? context.span);
  const found = compared ? await loadRows(context, { ...period, by: "rising" }) : { rows: [], tooEarly: true };
  return { period, chosen: compared === context.span, ...found };
}

export function relatedSubjects({ route, period, related }) {
  const byCount = route.by === "count";
  return relatedCard(related, {
    id: "related",
    title: "Related subjects",
    subtitle: byCount ? "Sharing the most documents" : "Far more often than by chance",
    controls: ranking(byCount),
    none: "No other subject stands out in its documents of this period.",
  }, [subjectColumn(related.rows, period), strengthColumn(related.rows, byCount), sharedColumn(route, false), expectedColumn("By chance", "chance")]);
}

export function newlyRelated({ route, period, newly }) {
  return relatedCard(newly, {
    id: "newly-related",
    title: "Newly related",
    subtitle: !newly.tooEarly && `${periodText(newly.period)}${newly.chosen ? "" : " (the most recent part)"}, against the time before`,
    none: newly.tooEarly ? "There is no earlier time to compare with yet." : "No subject came with it clearly more often than before.",
  }, [subjectColumn(newly.rows, period), strengthColumn(newly.rows, false), sharedColumn(route, true), expectedColumn("Expected", "expected")]);
}

export function relatedNodes({ route, period, related }) {
  const byCount = route.by === "count";
  return relatedCard(related, {
    id: "related",
    title: "Related nodes",
    subtitle: `Sharing ${byCount ? "the most neighbours" : "more neighbours than by chance"} now`,
    controls: ranking(byCount),
    none: "No other node stands out for sharing its neighbours.",
  }, [
    { ...subjectColumn(related.rows, period), title: "Node" },
    strengthColumn(related.rows, byCount),
    { title: "Shared", explain: "sharedNeighbours", class: "number", cell: ({ shared }) => count(shared) },
    expectedColumn("By chance", "chance"),
  ]);
}

function relatedCard({ rows, sampled, error }, { none, ...head }, columns) {
  return card({ ...head, rows },
    rows.length ? table(columns, rows) : placeholder(error ?? none),
    sampled && h("p", { class: "card-note muted" }, "Picked from a sample, so rare ones may be missing. The counts are exact."));
}

function ranking(byCount) {
  const button = (text, by, pressed) => h("button", { "aria-pressed": String(pressed), onclick: () => navigate({ by }) }, text);
  return h("div", { key: "ranking", class: "joined", role: "group", "aria-label": "Ranking" },
    button("Most telling", undefined, !byCount), button("Most shared", "count", byCount));
}

/** The type is shown only where it tells the rows apart. */
function subjectColumn(rows, period) {
  const mixed = rows.some(({ type }) => type !== rows[0].type);
  return { title: "Subject", cell: (row) => (mixed ? nodeLabel(row, period) : h("span", { class: "node" }, nodeLink(row, period))) };
}

function strengthColumn(rows, byCount) {
  const value = (row) => (byCount ? row.shared : row.score);
  const most = d3.max(rows, value);
  return { title: byCount ? "" : "Strength", explain: byCount ? null : "strength", class: "chart optional", cell: (row) => bar({ value: value(row), most }) };
}

const expectedColumn = (title, explain) => ({
  title,
  explain,
  class: "number",
  cell: ({ expected }) => h("span", { class: "muted" }, expected < 0.05 ? "< 0.1" : decimal(expected)),
});

/** The count is a button that lists those documents. */
function sharedColumn(route, recent) {
  const cell = (row) => {
    const listed = route.and === row.id && Boolean(route.recent) === recent;
    const text = `List the ${plural(row.shared, "document")} shared with ${nodeName(row)}`;
    const onclick = () => {
      navigate({ and: listed ? undefined : row.id, recent: !listed && recent && "1", at: undefined, cursors: undefined });
      revealDocuments();
    };
    return h("button", { class: "shared", title: text, "aria-label": text, "aria-pressed": String(listed), onclick }, count(row.shared));
  };
  return { title: "Shared", explain: "shared", class: "number", cell };
}
