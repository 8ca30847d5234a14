// Lines or bars over windows, drawn by uPlot. A click picks a window, and a drag selects several.

import uPlot from "../../lib/uplot/uPlot.esm.js";
import { h } from "../dom.js";
import { count, timeFormat, windowSpan } from "../format.js";
import { zone } from "../zone.js";

const HEIGHT = 240;
const DAY_SECONDS = 86_400;

/** A shorter drag, in pixels, is a click. */
const MIN_DRAG = 6;

const plots = new WeakMap();
const dark = matchMedia("(prefers-color-scheme: dark)");
const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/**
 * A series is `{label, colour, values}`, with the name of a colour token and a value for each window. With
 * `asBars` it is drawn as bars among lines. `pick` takes a window.
 * `select`, if given, takes the first and the last window of a drag.
 */
export function chart({ label, ...model }) {
  return h("div", { class: "plot", role: "img", "aria-label": label, draw: (root) => draw(root, model) });
}

function draw(root, model) {
  const shape = JSON.stringify([model.series.map(({ label }) => label), dark.matches, model.bars, zone()]);
  const data = [model.summaries.map(({ window }) => Date.parse(window.start) / 1000), ...model.series.map(({ values }) => values)];
  let state = plots.get(root);
  if (state?.shape !== shape) {
    state?.plot.destroy();
    state?.observer.disconnect();
    state = { shape, model };
    state.plot = new uPlot(options(state), data, root);
    state.observer = new ResizeObserver(() => root.isConnected ? state.plot.setSize({ width: root.clientWidth, height: HEIGHT }) : state.plot.destroy());
    state.observer.observe(root);
    // uPlot swallows the click that ends a drag.
    state.plot.over.addEventListener("click", () => state.plot.cursor.idx != null && state.model.pick(state.model.summaries[state.plot.cursor.idx].window));
    plots.set(root, state);
  }
  state.model = model;
  state.plot.setData(data);
}

function options(state) {
  const axis = { stroke: token("--text-muted"), font: `12px ${token("--font")}`, grid: { stroke: token("--line"), width: 1 }, ticks: { show: false } };
  const { start, end } = state.model.summaries[0].window;
  const length = (Date.parse(end) - Date.parse(start)) / 1000;
  const timeZone = length % DAY_SECONDS ? zone() : "UTC";
  const bars = (colour) => ({ paths: uPlot.paths.bars({ size: [0.8, 48, 1] }), fill: token(colour), width: 0, points: { show: false } });
  return {
    width: 300,
    height: HEIGHT,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), timeZone),
    cursor: { drag: { x: Boolean(state.model.select), setScale: false, dist: MIN_DRAG }, y: false },
    scales: {
      x: { range: (_, first, last) => (state.model.bars || state.model.series.some(({ asBars }) => asBars) ? [first - length / 2, last + length / 2] : [first, last]) },
      y: { range: (_, low, high) => [Math.min(0, low), Math.max(1, high) * 1.05] },
    },
    axes: [{ ...axis, grid: { show: false }, space: (_, __, first, last, width) => Math.max(70, (0.99 * width * length) / (last - first)), values: dateTicks(timeZone) }, { ...axis, size: (_, ticks) => 20 + 7 * (d3.max(ticks ?? [], (tick) => tick.length) ?? 0), incrs: WHOLE, values: (_, ticks) => ticks.map(count) }],
    series: [
      { label: "When", value: (_, __, ___, place) => (place == null ? "–" : windowSpan(state.model.summaries[place].window)) },
      ...state.model.series.map(({ label, colour, asBars }) => ({
        label, stroke: token(colour), width: 2, value: (_, value) => (value == null ? "–" : count(value)), ...(state.model.bars || asBars) && bars(colour),
      })),
    ],
    hooks: { drawAxes: [(plot) => markChosen(plot, state.model.chosen)], setSelect: [(plot) => selected(plot, state.model)] },
  };
}

function selected(plot, { summaries, select }) {
  const { left, width } = plot.select;
  if (width > 0) {
    plot.setSelect({ left: 0, width: 0 }, false);
    select(summaries[plot.posToIdx(left)].window, summaries[plot.posToIdx(left + width)].window);
  }
}

const WHOLE = Array.from({ length: 16 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

const dateTicks = (timeZone) => (_, ticks, __, ___, step) => {
  const parts = step < DAY_SECONDS ? { hour: "2-digit", minute: "2-digit" } : step < 28 * DAY_SECONDS ? { day: "numeric", month: "short" } : { month: "short", year: "numeric" };
  const format = timeFormat({ ...parts, timeZone });
  return ticks.map((seconds) => format.format(seconds * 1000));
};

function markChosen({ ctx, bbox, valToPos }, window) {
  if (window) {
    ctx.fillStyle = token("--line-strong");
    ctx.fillRect(Math.round(valToPos(Date.parse(window.start) / 1000, "x", true)), bbox.top, devicePixelRatio, bbox.height);
  }
}
