// How many pairs of nodes lie within each hop of each other, now and as each window closed.

import { h } from "../dom.js";
import { count, decimal, percent, plural } from "../format.js";
import { open } from "../router.js";
import { chart } from "./chart.js";
import { card, table } from "./elements.js";
import { choice } from "./type-filter.js";

const COLOURS = 5;

/** `history` is that of `/distances`, whose last entry is the present. */
export function distancesCard(history, route) {
  const now = history.at(-1);
  if (!now || now.nodes < 2) {
    return null;
  }
  const perNode = route.plot !== "pairs";
  const hops = now.pairsWithin.map((pairs, place) => ({ id: place, name: plural(place + 1, "hop"), pairs }));
  const series = hops.map(({ id, name }) => ({
    label: `Within ${name}`,
    colour: `--series-${1 + (id % COLOURS)}`,
    values: history.map(({ nodes, pairsWithin }) => (perNode ? nodes && pairsWithin[id] / nodes : pairsWithin[id])),
  }));
  const share = ({ pairs }) => percent(Math.min(1, (pairs - now.nodes) / (now.nodes * (now.nodes - 1))));
  return card({
    id: "distances",
    title: "Distances",
    subtitle: "How close-knit the whole graph is. A jump in the average reach means that parts of it have joined.",
    controls: history.length > 1 && choice("plot", route.plot, "Plot", [["", "Average reach"], ["pairs", "Pairs"]]),
    rows: history.flatMap(({ window, nodes, pairsWithin }) => pairsWithin.map((pairs, place) => ({ window: window.start, nodes, hop: place + 1, pairsWithin: pairs }))),
  },
    table([
      { title: "Within", cell: ({ name }) => name },
      { title: "Pairs", explain: "pairs", class: "number", cell: ({ pairs }) => count(pairs) },
      { title: "Average reach", class: "number", cell: ({ pairs }) => h("strong", null, decimal(pairs / now.nodes)) },
      { title: "Of all pairs", class: "number", cell: share },
    ], hops),
    history.length > 1 && h("div", { class: "card-body" }, chart({
      label: perNode ? "Average reach by window" : "Pairs within each hop by window",
      summaries: history,
      series,
      pick: (window) => open({ at: window.start }),
    })));
}
