// A node's history lists only the windows that changed it. Charts need a value for every window.

/** Reach at the end of each window. `otherwise` is the reach to use if no window changed the node. */
export function reachByWindow(points, summaries, otherwise = 0) {
  const byStart = new Map(points.map((point) => [point.window.start, point.reach]));
  let reach = points[0]?.before ?? otherwise;
  return summaries.map(({ window }) => (reach = byStart.get(window.start) ?? reach));
}
