// A node's reach, and the edges behind its change in one window.

import { count, decimal, plural, windowStart } from "../format.js";
import { loadLabels } from "../labels.js";
import { explain } from "../parts/explain.js";
import { choice } from "../parts/type-filter.js";
import { whyCard } from "../parts/why.js";
import { windowsIn } from "../period.js";
import { placeOf } from "../windows.js";

/**
 * The figures that say something about this node. A hop that adds nothing is left out, and so are harmonic centrality
 * where it only repeats the degree, and triangles in a graph that has none.
 */
export function reachFigures({ reach, degree, harmonic, exact, low, high, triangles }, graphHasTriangles) {
  const hops = reach.map((value, place) => ({ value, hop: place + 1 })).filter(({ value }, place) => value !== reach[place - 1]);
  const figure = ({ value, hop }, place) => {
    const estimated = !exact && hop > 1;
    return [
      [hops.length > 1 ? `Reach in ${plural(hop, "hop")}` : "Reach", explain("reach")],
      `${estimated ? "≈ " : ""}${count(value)}`,
      estimated && place === hops.length - 1 ? [`${count(low)} – ${count(high)}`, explain("bounds")] : hop === 1 && `itself and ${plural(degree, "node")}`,
    ];
  };
  return [
    ...hops.map(figure),
    hops.length > 1 && [["Harmonic centrality", explain("harmonic")], decimal(harmonic)],
    triangles != null && (triangles > 0 || graphHasTriangles) && [["Triangles", explain("triangles")], count(triangles)],
  ];
}

/** Explains the window that the URL names, or else the one of the period in which the node gained most. */
export async function loadWhy({ route, ask, node, summaries, period }) {
  const all = node.history ?? (await ask("history", { id: node.id })).histories?.[node.id] ?? [];
  const points = windowsIn(all, period);
  const largest = d3.greatest(points.toReversed(), ({ before, reach }) => reach - before);
  const window = (route.at && summaries[placeOf(summaries, route.at)]?.window) || (largest ?? windowsIn(summaries, period).at(-1) ?? summaries.at(-1)).window;
  const answer = await ask("why", { id: node.id, at: window.start });
  await loadLabels((answer.causes ?? []).flatMap(({ path, target }) => [...path.slice(1), target]));
  return { answer, window, points, point: all.find((point) => point.window.start === window.start) };
}

export function whyItMoved({ answer, window, points, point }) {
  const moves = points.map((one) => one.window).filter(({ start }) => start !== window.start).concat(window).sort((a, b) => b.start.localeCompare(a.start));
  return !answer.error && whyCard(answer, point, choice("at", window.start, "Window", moves.map((one) => [one.start, windowStart(one)])));
}
