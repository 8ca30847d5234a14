// A dropdown of periods, for the views that have no timeline.

import { h } from "../dom.js";
import { instant, timeFormat } from "../format.js";
import { periodText } from "../period.js";
import { navigate } from "../router.js";
import { asPeriod, isoTime, spanOf, windowLength } from "../windows.js";

const HOUR_MS = 3_600_000;
const RECENT = [["hour", 1], ["24 hours", 24], ["7 days", 7 * 24], ["30 days", 30 * 24], ["365 days", 365 * 24]];
const MOST_CALENDAR_PERIODS = 40;

/** The finest of these units that divides the data into few enough periods is offered. */
const CALENDAR = [
  ["By hour", d3.utcHour, (start) => instant(start, HOUR_MS)],
  ["By day", d3.utcDay, instant],
  ["By month", d3.utcMonth, (start) => timeFormat({ month: "long", year: "numeric", timeZone: "UTC" }).format(start)],
  ["By year", d3.utcYear, (start) => timeFormat({ year: "numeric", timeZone: "UTC" }).format(start)],
];

const valueOf = ({ from, to }) => `${from ?? ""}/${to ?? ""}`;

/** `reset` holds the parameters of the URL that lose their meaning when the period changes, each as undefined. */
export function periodChoice(route, summaries, reset) {
  const [unit, calendar] = calendarPeriods(summaries);
  const recent = [["All time", {}], ...recentPeriods(summaries)];
  const listed = [...recent, ...calendar].some(([, period]) => valueOf(period) === valueOf(route));
  const option = ([text, period]) => h("option", { key: valueOf(period), value: valueOf(period) }, text);
  const onchange = ({ target }) => {
    const [from, to] = target.value.split("/");
    navigate({ ...reset, from, to });
  };
  return h("select", { key: "period", name: "period", "aria-label": "Period", value: valueOf(route), onchange },
    !listed && option([periodText(route), route]),
    recent.map(option),
    calendar.length > 1 && h("optgroup", { key: unit, label: unit }, calendar.map(option)));
}

function recentPeriods(summaries) {
  const { start, end } = spanOf(summaries);
  return RECENT.filter(([, hours]) => hours * HOUR_MS > windowLength(summaries) && hours * HOUR_MS < end - start)
    .map(([name, hours]) => [`Last ${name}`, { from: isoTime(end - hours * HOUR_MS) }]);
}

function calendarPeriods(summaries) {
  const { start, end } = spanOf(summaries);
  const fits = ([, unit]) => unit.count(start, end) <= MOST_CALENDAR_PERIODS && unit.offset(start) - start >= windowLength(summaries);
  const [name, unit, text] = CALENDAR.find(fits) ?? CALENDAR.at(-1);
  const periods = unit.range(unit.floor(start), end).reverse().map((first) => [text(+first), asPeriod({ start: +first, end: +unit.offset(first) })]);
  return [name, periods.length > 1 ? periods : []];
}
