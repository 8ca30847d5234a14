// The pieces that every view is built from.

import { h, svg } from "../dom.js";
import { capitalised, nodeName } from "../format.js";

export function card({ id, title, subtitle, controls }, ...body) {
  return h("section", { id, key: id, class: "card", "aria-labelledby": `${id}-title` },
    h("header", null,
      h("div", null, h("h2", { id: `${id}-title` }, title), h("p", { class: "muted" }, subtitle)),
      controls),
    body);
}

/** A column is `{title, hint, class, cell(row, place)}`. Rows are told apart by their `id`. */
export function table(columns, rows) {
  const head = (column) => h("th", { scope: "col", class: column.class, title: column.hint }, column.title);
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
export function nodeLabel(node, ...extras) {
  return h("span", { class: "node", title: node.id },
    h("bdi", null, nodeName(node)),
    node.type !== "node" && h("span", { class: "muted" }, node.type),
    extras);
}

/** A value on a scale from 0 to `most`, with a tick at `reference` if there is one. */
export function bar({ value, most, reference, alerted }) {
  const along = (amount) => `${(100 * Math.max(0, amount / (most || 1))).toFixed(1)}%`;
  return svg("svg", { class: "bar", "aria-hidden": true },
    svg("rect", { class: "track", y: "25%", height: "50%", width: "100%", rx: 2 }),
    svg("rect", { class: alerted ? "mark alerted" : "mark", y: "25%", height: "50%", width: along(value), rx: 2 }),
    reference != null && svg("line", { class: "tick", x1: along(reference), x2: along(reference), y2: "100%" }));
}
