// Names the window or period that the overview shows, with the timeline and the buttons that choose another.

import { h } from "../dom.js";
import { capitalised, count, plural, timeSpan } from "../format.js";
import { navigate } from "../router.js";
import { NEWEST, asPeriod, isoTime, spanOf, windowLength } from "../windows.js";
import { badge, card } from "./elements.js";
import { explain } from "./explain.js";
import { timeline } from "./timeline.js";
import { choose, chooseEverything, step } from "./timeline-input.js";

const HOUR_MS = 3_600_000;
const PRESETS = [["hour", 1], ["day", 24], ["week", 7 * 24], ["month", 30 * 24], ["year", 365 * 24]].map(([name, hours]) => [name, hours * HOUR_MS]);
const MOST_PRESETS = 3;

/** `span` is null when the URL names a time that no kept window holds. `shown` is the span of the timeline's axis. */
export function periodPicker({ route, summaries, chosen, span, shown, named }) {
  const single = route.at && chosen[0]?.window;
  return card({
    id: "window",
    title: h("span", { class: "row" },
      h("span", { class: "headline" }, span ? timeSpan(span.start, span.end) : "No kept window holds that time"),
      single && !single.closed && h("span", null, badge("caution", "Provisional"), explain("provisional"))),
    subtitle: span ? activity(chosen, single) : "Choose another.",
    controls: summaries.length > 1 && h("div", { class: "row picker" }, movers(route, summaries, span, shown), presets(route, summaries)),
  }, h("div", { class: "card-body" }, timeline(summaries, shown, named), span && mostlyLate(chosen, single)));
}

function activity(chosen, single) {
  const [events, late, alerts] = ["events", "lateEvents", "alerts"].map((field) => d3.sum(chosen, (summary) => summary[field]));
  return [
    `${plural(events, "event")} ${single ? (single.closed ? "in this window" : "so far") : `in ${plural(chosen.length, "window")}`}`,
    late > 0 && `, ${count(late)} of them late`,
    alerts > 0 && [` · ${plural(alerts, "alert")}`, explain("alert")],
  ];
}

/** A load of history lands in one window. Without this note, it would read as the news of that time. */
function mostlyLate(chosen, single) {
  const [events, late] = ["events", "lateEvents"].map((field) => d3.sum(chosen, (summary) => summary[field]));
  return 2 * late > events && h("p", { class: "notice late", "data-tone": "caution" },
    h("strong", null, "Mostly late events. "),
    `Most events in this ${single ? "window" : "period"} are older than the window that they count in, because they arrived after their own had closed. `,
    "So what seems to rise here may be old news, and a window of mostly late events raises no alerts. ",
    "To put them in their own windows, stop the server and run ", h("code", null, "groundswell rebuild"), ".");
}

/** Buttons that step through time by the length of what is chosen, and that stretch it over the timeline. */
function movers(route, summaries, span, shown) {
  const kept = spanOf(summaries);
  const windows = span && (span.end - span.start) / windowLength(summaries);
  const stepper = (by, label, sign, possible) =>
    h("button", { "aria-label": `${label} ${route.at ? "window" : "period"}`, "aria-disabled": !possible, onclick: () => possible && step(summaries, by * windows) }, sign);
  const zoomable = span && windows > 1 && span.end - span.start < shown.end - shown.start;
  return [
    zoomable && h("button", { key: "in", onclick: () => navigate({ zoom: Object.values(asPeriod(span)).join("/") }) }, "Zoom in"),
    route.zoom && h("button", { key: "out", onclick: () => navigate({ zoom: undefined }) }, "Zoom out"),
    span && (route.at || route.from || route.to) && h("div", { key: "step", class: "joined" },
      stepper(-1, "Earlier", "←", span.start > kept.start),
      stepper(1, "Later", "→", span.end < kept.end)),
  ];
}

/** A preset leaves its end open, so that it takes in new windows. */
function presets(route, summaries) {
  const kept = spanOf(summaries);
  const preset = (label, title, pressed, onclick) => h("button", { key: label, title, "aria-pressed": Boolean(pressed), onclick }, label);
  const fitting = PRESETS.filter(([, length]) => length >= 2 * windowLength(summaries) && length < kept.end - kept.start).slice(-MOST_PRESETS);
  return h("div", { key: "presets", class: "joined presets", role: "group", "aria-label": "Period" },
    preset("All", "All kept windows", !route.at && !route.from && !route.to, chooseEverything),
    fitting.reverse().map(([name, length]) => {
      const from = isoTime(kept.end - length);
      return preset(capitalised(name), `The last ${name}`, route.from === from && !route.to, () => choose({ from, zoom: undefined }));
    }),
    preset("Newest", "Follow the open window", route.at === NEWEST, () => choose({ at: NEWEST, zoom: undefined })));
}
