// A node's course over the period, beside up to four others.

import { othersGained } from "../activity.js";
import { h } from "../dom.js";
import { nodeName } from "../format.js";
import { reachByWindow } from "../history.js";
import { loadLabels, withLabel } from "../labels.js";
import { chart } from "../parts/chart.js";
import { card, placeholder } from "../parts/elements.js";
import { explain } from "../parts/explain.js";
import { mountSearch } from "../parts/search.js";
import { choice } from "../parts/type-filter.js";
import { navigate, route as currentRoute } from "../router.js";
import { asPeriod, isoTime, windowLength } from "../windows.js";

const MOST_COMPARED = 5;

/** Beyond this many windows in a period, those in which nothing happened are not filled in. */
const MOST_FILLED = 20_000;

const WINDOW_NAMES = new Map([[60_000, "minute"], [3_600_000, "hour"], [86_400_000, "day"], [604_800_000, "week"]]);

/** The changes to the URL that drop a choice of one window or of one page of documents. */
export const WHOLE_PERIOD = { at: undefined, cursors: undefined };

/** "day" for windows of a day, and so on. A length without a name of its own is a "window". */
export const windowName = (summaries) => WINDOW_NAMES.get(windowLength(summaries)) ?? "window";

/** An id never holds a line break, so one separates the compared ids in the URL. */
const comparedIn = (route) => (route.with?.split("\n") ?? []).slice(0, MOST_COMPARED - 1);

/** `/windows` may leave out a window in which nothing happened. A plot needs it, to draw its zero. */
export function everyWindow(summaries, { start, end }) {
  const length = windowLength(summaries);
  return (end - start) / length > MOST_FILLED
    ? summaries.filter(({ window }) => start <= Date.parse(window.start) && Date.parse(window.start) < end)
    : d3.range(start, end, length).map((time) => ({ window: { start: isoTime(time), end: isoTime(time + length) } }));
}

/** One value for each window: that of its point, or else zero. */
export function byWindow(points, windows, value) {
  const byStart = new Map(points.map((point) => [Date.parse(point.window.start), value(point)]));
  return windows.map(({ window }) => byStart.get(Date.parse(window.start)) ?? 0);
}

export const documentsByWindow = (points, windows) => byWindow(points ?? [], windows, ({ documents }) => documents);

/** `plots` are those on offer, of "documents", "reach" and "change". The first is the default. */
export async function loadHistory({ route, ask, node, summaries, span }, plots) {
  const plot = plots.includes(route.plot) ? route.plot : plots[0];
  const ids = [...new Set([node.id, ...comparedIn(route)])];
  const windows = everyWindow(summaries, span);
  const [values] = await Promise.all([(plot === "documents" ? documentValues : reachValues)(), loadLabels(ids)]);
  return { plot, plots, windows, lines: ids.map((id, place) => ({ id, label: nodeName(place ? withLabel(id) : node), values: values[place] })) };

  async function documentValues() {
    const { mentions = {} } = await ask("mentions", { id: ids, ...asPeriod(span) });
    return ids.map((id) => documentsByWindow(mentions[id], windows));
  }

  async function reachValues() {
    const { histories = {} } = await ask("history", { id: ids });
    return Promise.all(ids.map(async (id) => {
      const points = histories[id] ?? [];
      if (plot === "change") {
        return byWindow(points, windows, ({ before, reach }) => othersGained(before, reach));
      }
      const earlier = points.findLast(({ window }) => Date.parse(window.start) < span.start);
      const unchanged = points.length ? points[0].before : (await ask("node", { id })).reach?.at(-1);
      return reachByWindow(points.filter(({ window }) => Date.parse(window.start) >= span.start), windows, earlier?.reach ?? unchanged);
    }));
  }
}

/** `chosen` is the window to mark, if any. */
export function historyCard({ summaries, history: { plot, plots, windows, lines } }, chosen) {
  const unit = windowName(summaries);
  const titles = { documents: `Documents per ${unit}`, reach: "Reach over time", change: `Reach gained per ${unit}` };
  const names = { documents: "Documents", reach: "Reach", change: "Reach gained" };
  const series = lines.map(({ label, values }, place) => ({ label, values, colour: `--series-${place + 1}` }));
  return card({
    id: "history",
    title: [titles[plot], explain(plot)],
    subtitle: `Click to see ${plot === "documents" ? `one ${unit}'s documents` : "why it moved"}. Drag to choose a period.`,
    controls: [
      choice("plot", plot === plots[0] ? "" : plot, "What to plot", plots.map((one, place) => [place ? one : "", names[one]])),
      lines.slice(1).map(stopComparing),
      lines.length < MOST_COMPARED && h("div", { key: "compare", id: "compare", class: "search", draw: compareSearch }),
    ],
    rows: windows.map(({ window }, place) => Object.fromEntries([["window", window.start], ...lines.map(({ id, values }) => [id, values[place]])])),
  }, windows.length > 1
    ? h("div", { class: "card-body" },
      chart({ label: titles[plot], summaries: windows, series, bars: plot !== "reach" && lines.length === 1, chosen, pick: pickWindow, select }))
    : placeholder(summaries.length > 1 ? `This period is a single ${unit}. Choose a longer one to see a plot.` : "The history begins when the first window closes."));
}

export const pickWindow = (window) => navigate({ ...WHOLE_PERIOD, at: window.start });

const select = (first, last) => navigate({ ...WHOLE_PERIOD, from: first.start, to: last.end });

const compare = (ids) => navigate({ with: [...new Set(ids)].join("\n") });

const compareSearch = (root) =>
  root.firstChild || mountSearch(root, { label: "Compare with…", pick: (other) => compare([...comparedIn(currentRoute()), other]) });

function stopComparing({ id, label }) {
  const onclick = () => compare(comparedIn(currentRoute()).filter((other) => other !== id));
  return h("button", { key: id, "aria-label": `Stop comparing ${label}`, onclick }, h("bdi", null, label), " ×");
}
