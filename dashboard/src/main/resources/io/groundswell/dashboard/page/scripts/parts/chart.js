// Lines over the kept windows, drawn by uPlot. A click picks a window.

import uPlot from "../../lib/uplot/uPlot.esm.js";
import { h } from "../dom.js";
import { count, windowSpan } from "../format.js";

const HEIGHT = 240;
const plots = new WeakMap();
const dark = matchMedia("(prefers-color-scheme: dark)");
const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/** A series is `{label, colour, values}`, with the name of a colour token and a value for each window. */
export function chart({ label, summaries, series, chosen, pick }) {
  return h("div", { class: "plot", role: "img", "aria-label": label, draw: (root) => draw(root, { summaries, series, chosen, pick }) });
}

function draw(root, model) {
  const shape = JSON.stringify([model.series.map(({ label }) => label), dark.matches]);
  const data = [model.summaries.map(({ window }) => Date.parse(window.start) / 1000), ...model.series.map(({ values }) => values)];
  let state = plots.get(root);
  if (state?.shape !== shape) {
    state?.plot.destroy();
    state?.observer.disconnect();
    state = { shape, model };
    state.plot = new uPlot(options(state), data, root);
    state.observer = new ResizeObserver(() => root.isConnected ? state.plot.setSize({ width: root.clientWidth, height: HEIGHT }) : state.plot.destroy());
    state.observer.observe(root);
    state.plot.over.addEventListener("click", () => state.plot.cursor.idx != null && state.model.pick(state.model.summaries[state.plot.cursor.idx].window));
    plots.set(root, state);
  }
  state.model = model;
  state.plot.setData(data);
}

function options(state) {
  const axis = { stroke: token("--text-muted"), font: `12px ${token("--font")}`, grid: { stroke: token("--line"), width: 1 }, ticks: { show: false } };
  return {
    width: 300,
    height: HEIGHT,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    cursor: { drag: { x: false }, y: false },
    scales: { y: { range: (_, low, high) => [Math.min(0, low), Math.max(1, high) * 1.05] } },
    axes: [{ ...axis, grid: { show: false }, space: 70, values: dateTicks }, { ...axis, size: 64, incrs: WHOLE, values: (_, ticks) => ticks.map(count) }],
    series: [
      { label: "Window", value: (_, __, ___, place) => (place == null ? "–" : windowSpan(state.model.summaries[place].window)) },
      ...state.model.series.map(({ label, colour }) => ({ label, stroke: token(colour), width: 2, value: (_, value) => (value == null ? "–" : count(value)) })),
    ],
    hooks: { draw: [(plot) => markChosen(plot, state.model.chosen)] },
  };
}

const WHOLE = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

function dateTicks(_, ticks, __, ___, step) {
  const parts = step < 86_400 ? { hour: "2-digit", minute: "2-digit" } : step < 28 * 86_400 ? { day: "numeric", month: "short" } : { month: "short", year: "numeric" };
  const format = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC" });
  return ticks.map((seconds) => format.format(seconds * 1000));
}

function markChosen({ ctx, bbox, valToPos }, window) {
  if (window) {
    ctx.fillStyle = token("--line-strong");
    ctx.fillRect(Math.round(valToPos(Date.parse(window.start) / 1000, "x", true)), bbox.top, devicePixelRatio, bbox.height);
  }
}
