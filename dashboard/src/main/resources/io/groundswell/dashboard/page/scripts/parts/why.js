// The documents and edges behind a node's change in one window.

import { h } from "../dom.js";
import { count, signed, windowSpan } from "../format.js";
import { withLabel } from "../labels.js";
import { badge, card, nodeLink, placeholder, table } from "./elements.js";
import { isFollowedBackwards } from "./explain.js";
import { headlines } from "./headlines.js";

export function whyCard({ window, causes, documents, complete }, point, controls) {
  const titled = new Set(documents.map(({ id }) => `document:${id}`));
  // A document is listed by its title, which tells the reader more than the edge that leads to it.
  const edges = causes.filter(({ path, target, added }) => path.length > 1 || !added || !titled.has(target));
  const moved = point ? `${signed(point.reach - point.before)}, from ${count(point.before)} to ${count(point.reach)}` : "no change";
  return card({
    id: "why",
    title: "Why it moved",
    subtitle: `${windowSpan(window)}${window.closed ? "" : ", provisional"}: ${moved}`,
    controls,
    rows: causes.map(({ path, target, added }) => ({ hop: path.length, path, target, added })),
  },
    causes.length === 0 && placeholder("No edge within its reach came or went in this window."),
    documents.length > 0 && h("div", { class: "card-body" }, headlines(documents)),
    edges.length > 0 && table([
      { title: "Hop", class: "rank", cell: ({ path }) => path.length },
      { title: "Path to the changed edge", cell: trail },
      { title: "Change", class: "number", cell: ({ added }) => (added ? badge("info", "New") : badge("caution", "Gone")) },
    ], edges),
    !complete && causes.length > 0 && h("p", { class: "card-note muted" }, "A sample: more edges changed than are listed."));
}

function trail({ path, target }) {
  const arrow = isFollowedBackwards() ? "← " : "→ ";
  return h("span", { class: "trail" },
    path.slice(1).map((id) => h("span", null, arrow, nodeLink(withLabel(id)))),
    h("strong", null, arrow, nodeLink(withLabel(target))));
}
