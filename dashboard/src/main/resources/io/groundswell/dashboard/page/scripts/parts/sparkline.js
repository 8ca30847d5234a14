// A node's activity as tiny bars, with those of the chosen span in full colour.

import { svg } from "../dom.js";

const MOST_BARS = 24;
const HEIGHT = 20;

/** `points` are `{time, value}`. Windows, which are `length` long, are added up in equal groups that end with `shown`. */
export function sparkline(points, { shown, marked, length }) {
  const barLength = length * Math.ceil((shown.end - shown.start) / length / MOST_BARS);
  // A first group that is not whole would look like a dip, so it is left out.
  const bars = Math.floor((shown.end - shown.start) / barLength);
  const start = shown.end - bars * barLength;
  const sums = d3.rollup(points.filter(({ time }) => time >= start && time < shown.end),
    (some) => d3.sum(some, ({ value }) => value), ({ time }) => Math.floor((time - start) / barLength));
  const most = d3.max(sums.values(), Math.abs) || 1;
  return svg("svg", { class: "spark", viewBox: `0 0 ${bars} ${HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": true },
    d3.range(bars).map((place) => {
      const height = Math.max(0.75, (HEIGHT * Math.abs(sums.get(place) ?? 0)) / most);
      const inside = sums.get(place) && start + (place + 1) * barLength > marked.start;
      return svg("rect", { class: inside ? "mark" : "mark outside", x: place + 0.1, width: 0.8, y: HEIGHT - height, height });
    }));
}
