// The pieces that every view is built from.

import { download } from "../csv.js";
import { h, svg } from "../dom.js";
import { capitalised, nodeName } from "../format.js";
import { link } from "../router.js";
import { explain } from "./explain.js";

/** With `rows`, the card offers them as CSV. */
export function card({ id, title, subtitle, controls, rows }, ...body) {
  return h("section", { id, key: id, class: "card", "aria-labelledby": `${id}-title` },
    h("header", null,
      h("div", null, h("h2", { id: `${id}-title` }, title), h("p", { class: "muted" }, subtitle)),
      h("div", { class: "row" }, controls, csvButton(id, rows))),
    body);
}

export const csvButton = (name, rows) => rows?.length > 0 &&
  h("button", { key: "csv", class: "quiet", "aria-label": `Download ${name} as CSV`, onclick: () => download(name, rows) }, "CSV");

/** Each figure is a label, a value and perhaps a note. */
export const tiles = (figures) => h("dl", { class: "tiles" }, figures.filter(Boolean).map(([label, value, note]) =>
  h("div", { key: label, class: "card" },
    h("dt", { class: "muted" }, label),
    h("dd", { class: "figure" }, value),
    note && h("dd", { class: "muted" }, note))));

/** A column is `{title, hint, explain, class, cell(row, place)}`, where `explain` is the key of an explanation. Rows are told apart by their `id`. */
export function table(columns, rows) {
  const head = (column) => h("th", { scope: "col", class: column.class, title: column.hint }, column.title, column.explain && explain(column.explain));
  const line = (row, place) =>
    h("tr", { key: row.id }, columns.map((column) => h("td", { class: column.class }, column.cell(row, place))));
  return h("div", { class: "table-frame" },
    h("table", null, h("thead", null, h("tr", null, columns.map(head))), h("tbody", null, rows.map(line))));
}

export const rankColumn = { title: "#", class: "rank", cell: (_, place) => place + 1 };

/** A tone is one of info, alert, caution and bad. */
export const badge = (tone, text) => h("span", { class: "badge", "data-tone": tone }, text);

export const placeholder = (text) => h("p", { class: "placeholder" }, capitalised(text));

/** The name is isolated, so that right-to-left text cannot reorder what stands beside it. */
const name = (node) => h("bdi", null, nodeName(node));

const labelled = (node, text, extras) =>
  h("span", { class: "node" }, text, node.type !== "node" && h("span", { class: "muted" }, node.type), extras);

export const nodeLink = (node, parameters) =>
  h("a", { key: node.id, ...link({ view: "node", id: node.id, ...parameters }), title: node.type === "term" ? null : node.id }, name(node));

export const nodeLabel = (node, parameters, ...extras) => labelled(node, nodeLink(node, parameters), extras);

export const nodeText = (node) => labelled(node, name(node));

/** A value on a scale from 0 to `most`, with a tick at `reference` if there is one. */
export function bar({ value, most, reference, alerted }) {
  const along = (amount) => `${(100 * Math.max(0, amount / (most || 1))).toFixed(1)}%`;
  return svg("svg", { class: "bar", "aria-hidden": true },
    svg("rect", { class: "track", y: "25%", height: "50%", width: "100%", rx: 2 }),
    svg("rect", { class: alerted ? "mark alerted" : "mark", y: "25%", height: "50%", width: along(value), rx: 2 }),
    reference != null && svg("line", { class: "tick", x1: along(reference), x2: along(reference), y2: "100%" }));
}
