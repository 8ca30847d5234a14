// Which windows the overview shows. A span is `{start, end}` in milliseconds, and does not include its end.

import { windowsIn } from "./period.js";

/** The value of `at` that follows the open window. */
export const NEWEST = "newest";

/** The place in the list of the window that `at` asks for, or -1 if no kept window holds that time. */
export function placeOf(summaries, at = NEWEST) {
  if (at === NEWEST) {
    return summaries.length - 1;
  }
  const time = Date.parse(at);
  return summaries.findIndex(({ window }) => Date.parse(window.start) <= time && time < Date.parse(window.end));
}

/** The summaries of the windows that a URL chooses: one by `at`, or else those of its period. */
export const chosenWindows = (summaries, route) =>
  (route.at ? [summaries[placeOf(summaries, route.at)]].filter(Boolean) : windowsIn(summaries, route));

/** From the start of the first summary's window to the end of the last one's. */
export const spanOf = (summaries) => ({ start: Date.parse(summaries[0].window.start), end: Date.parse(summaries.at(-1).window.end) });

export const windowLength = ([{ window }]) => Date.parse(window.end) - Date.parse(window.start);

/** The span that a URL chooses, widened to whole windows and cut to the kept ones. It is null if nothing is left. */
export function chosenSpan(summaries, route) {
  if (route.at) {
    const chosen = chosenWindows(summaries, route);
    return chosen.length ? spanOf(chosen) : null;
  }
  const kept = spanOf(summaries);
  const length = windowLength(summaries);
  const snapped = (text, round, otherwise) =>
    (Number.isNaN(Date.parse(text)) ? otherwise : kept.start + length * round((Date.parse(text) - kept.start) / length));
  const start = Math.max(kept.start, snapped(route.from, Math.floor, kept.start));
  const end = Math.min(kept.end, snapped(route.to, Math.ceil, kept.end));
  return start < end ? { start, end } : null;
}

/**
 * The span that is scored against the time before it. A period that begins with the first kept window has no time before
 * it, so its last quarter is scored instead. A single first window gives null.
 */
export function comparedSpan(summaries, span) {
  if (span.start > spanOf(summaries).start) {
    return span;
  }
  const length = windowLength(summaries);
  const windows = (span.end - span.start) / length;
  return windows > 1 ? { start: span.end - length * Math.ceil(windows / 4), end: span.end } : null;
}

export const isoTime = (time) => new Date(time).toISOString().replace(".000Z", "Z");

/** A span as the parameters of a URL or of a request. */
export const asPeriod = ({ start, end }) => ({ from: isoTime(start), to: isoTime(end) });
