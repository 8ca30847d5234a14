// Where the timeline's story names, alert dots and ticks go. Places are in pixels from its left edge.

import { timeFormat } from "../format.js";
import { zone } from "../zone.js";

const DAY_MS = 86_400_000;
const NAME_GAP = 10;
const STEM_GAP = 6;
const DOT_GAP = 14;
const TICK_GAP = 90;

/**
 * Places names, the most important first. Each is `{x, width}`, and gets a `lane` (0 is the lowest) and a `left` and
 * `right` on one side of its stem. A name is left out if it would touch another, or if a stem would cross a name.
 */
export function placeNames(names, lanes, fullWidth) {
  const placed = [];
  const crosses = (stem, name) => stem.lane > name.lane && name.left - STEM_GAP < stem.x && stem.x < name.right + STEM_GAP;
  const clash = (a, b) => Math.abs(a.x - b.x) < STEM_GAP || crosses(a, b) || crosses(b, a)
    || (a.lane === b.lane && a.left < b.right + NAME_GAP && b.left < a.right + NAME_GAP);
  for (const name of names) {
    const spot = d3.range(lanes).reverse()
      .flatMap((lane) => [name.x, name.x - name.width].map((left) => ({ ...name, lane, left, right: left + name.width })))
      .find((one) => one.left >= 0 && one.right <= fullWidth && !placed.some((other) => clash(one, other)));
    if (spot) {
      placed.push(spot);
    }
  }
  return placed;
}

/** Of windows with alerts, each `{x, topScore}`, keeps those that have no stronger one close by. */
export const strongestAlerts = (alerted) => alerted.filter((one, place) =>
  !alerted.some((other, otherPlace) => Math.abs(one.x - other.x) < DOT_GAP
    && (other.topScore > one.topScore || (other.topScore === one.topScore && otherPlace < place))));

/** Ticks at round times, each `{time, text}`, never closer together than one window. */
export function timeTicks({ start, end }, windowLength, width) {
  const inUtc = windowLength % DAY_MS === 0 || zone() === "UTC";
  const wanted = Math.max(1, Math.min(width / TICK_GAP, (end - start) / windowLength));
  const times = (inUtc ? d3.scaleUtc : d3.scaleTime)([start, end], [0, 1]).ticks(wanted).map(Number).filter((time) => time < end);
  const step = times.length > 1 ? (times.at(-1) - times[0]) / (times.length - 1) : end - start;
  const format = (options, time) => timeFormat(inUtc ? { ...options, timeZone: "UTC" } : options).format(time);
  const [year, month, day] = [{ year: "numeric" }, { month: "short" }, { day: "numeric", month: "short" }];
  const clock = { timeStyle: step < 60_000 ? "medium" : "short" };
  const [fine, coarse] = step < 0.9 * DAY_MS ? [clock, day] : step < 27 * DAY_MS ? [day, year] : step < 360 * DAY_MS ? [month, year] : [year];
  // The larger unit is named at the first tick, and wherever it changes.
  return times.map((time, place) => ({
    time,
    text: format(fine, time),
    context: coarse && (place === 0 || format(coarse, time) !== format(coarse, times[place - 1])) ? format(coarse, time) : null,
  }));
}
