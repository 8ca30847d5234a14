// A subject's documents by title, a page at a time.

import { h } from "../dom.js";
import { count, instant, nodeName, plural, windowSpan } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { card, placeholder } from "../parts/elements.js";
import { periodText } from "../period.js";
import { link, navigate } from "../router.js";

const PAGE = 15;

/** The URL keeps the cursor of every page up to the one shown, so that the reader can page back. */
const cursorsIn = (route) => route.cursors?.split("\n") ?? [];

/** The parameters that ask for the page that the URL names. */
export const pageOf = (route) => ({ limit: PAGE, cursor: cursorsIn(route).at(-1) });

/** Lists those of one `window` if there is one, and with `and` in the URL those that the other subject shares. */
export async function loadDocuments({ route, ask, node }, period, window) {
  const span = window ? { from: window.start, to: window.end } : period;
  const [answer] = await Promise.all([
    ask("documents", { id: [node.id, route.and], ...span, ...pageOf(route) }),
    loadLabels(route.and ? [route.and] : []),
  ]);
  return { documents: [], total: 0, ...answer, period: span, window };
}

let toReveal = false;

/** Scrolls to the list once it has been drawn again. */
export function revealDocuments() {
  toReveal = true;
}

export function documentsCard({ route, listing: { documents, total, next, error, period, window } }) {
  if (toReveal) {
    toReveal = false;
    requestAnimationFrame(() => document.getElementById("documents")?.scrollIntoView({ block: "nearest" }));
  }
  const other = route.and && nodeName(withLabel(route.and));
  const clear = (text, changes) => h("button", {
    key: Object.keys(changes)[0], "aria-label": `Do not limit the documents to ${text}`, onclick: () => navigate({ ...changes, cursors: undefined }),
  }, h("bdi", null, text), " ×");
  return card({
    id: "documents",
    title: other ? ["Documents shared with ", h("bdi", null, other)] : "Documents",
    subtitle: `${periodText(period)}: ${plural(total, "document")}${total > 1 ? ", newest first" : ""}`,
    controls: [window && clear(windowSpan(window), { at: undefined }), other && clear(other, { and: undefined, recent: undefined })],
    rows: documents,
  }, pagedDocuments(route, { documents, total, next, error }));
}

export const pagedDocuments = (route, { documents = [], total, next, error }) => [
  documents.length ? documentList(documents) : placeholder(error ?? "No document in this time."),
  pager(cursorsIn(route), documents.length, total, next),
];

export const documentList = (documents) => h("ul", { class: "documents" }, documents.map(entry));

function entry({ id, title, url, source, time }) {
  return h("li", { key: id },
    h("span", null,
      h("a", link({ view: "node", id: `document:${id}` }), h("bdi", null, title ?? url ?? id)),
      source && h("bdi", { class: "muted" }, source),
      originalLink(url, "Original ↗")),
    time && h("time", { class: "muted", datetime: time }, instant(toMinute(time))));
}

export const toMinute = (time) => +d3.utcMinute.floor(Date.parse(time));

/** Only web addresses become links, because another URL scheme could run code. */
export const originalLink = (url, text) =>
  /^https?:\/\//i.test(url ?? "") && h("a", { class: "original", href: url, target: "_blank", rel: "noopener noreferrer" }, text);

function pager(cursors, shown, total, next) {
  const first = cursors.length * PAGE;
  const button = (text, possible, wanted) =>
    h("button", { "aria-disabled": String(!possible), onclick: () => possible && navigate({ cursors: wanted.join("\n") }, { replace: true }) }, text);
  return (cursors.length > 0 || next != null) && h("div", { class: "card-note row spread pager" },
    h("span", { class: "muted" }, shown > 0 && `${count(first + 1)}–${count(first + shown)} of ${count(total)}`),
    h("div", { class: "joined" }, button("Newer", cursors.length > 0, cursors.slice(0, -1)), button("Older", next != null, [...cursors, next])));
}
