// The events of each kept window on a true time axis, with the largest stories named above them and the strongest
// alerts as dots below. The marked window or period is read from the URL, so it moves before the page has loaded.

import { h, render, svg } from "../dom.js";
import { count, plural, timeSpan, windowSpan } from "../format.js";
import { windowsIn } from "../period.js";
import { link } from "../router.js";
import { asPeriod, spanOf, windowLength } from "../windows.js";
import { storyName } from "./stories.js";
import { choose, chooseSpan, dragged, markedSpan, onTimelineKey } from "./timeline-input.js";
import { placeNames, strongestAlerts, timeTicks } from "./timeline-layout.js";

// Sizes in pixels, from top to bottom.
const LANE_HEIGHT = 19;
const BARS_HEIGHT = 84;
const DOTS_HEIGHT = 16;
const AXIS_HEIGHT = 32;

const DIGIT_WIDTH = 7;
const SCALE_GAP = 6;

const LANES = 4;
const MOST_NAMES = 16;
const SHORT_NAME_LETTERS = 20;
const NAME_LETTERS = 28;
const NAME_PADDING = 5;

/** The axis has room for at least this many windows, so that a single bar does not fill its whole width. */
const MIN_SLOTS = 12;

/** In pixels: how near to its edge a period is resized, and how far the pointer moves before a click is a drag. */
const GRIP = 7;
const DRAG = 4;

const states = new WeakMap();
const ruler = document.createElement("canvas").getContext("2d");

/** `shown` is the span of the axis. `stories` come with the most important first. */
export function timeline(summaries, shown, stories) {
  return h("div", { class: "timeline-frame", draw: (root) => mount(root, { summaries, shown, stories }) });
}

function mount(root, model) {
  if (!states.has(root)) {
    states.set(root, { root, drag: null, hovered: null });
    // Painting changes the height, which an observer must not do while it is being told of a change.
    new ResizeObserver(() => requestAnimationFrame(() => paint(states.get(root)))).observe(root);
  }
  paint(Object.assign(states.get(root), model));
}

function paint(state) {
  const { root, summaries, shown, drag, hovered } = state;
  const width = root.clientWidth;
  if (width === 0) {
    return;
  }
  const length = windowLength(summaries);
  const axis = { start: shown.start, end: Math.max(shown.end, shown.start + MIN_SLOTS * length) };
  const most = d3.max(windowsIn(summaries, asPeriod(shown)), ({ events }) => events) || 1;
  const levels = d3.ticks(0, most, 2).filter((level) => level > 0 && Number.isInteger(level));
  const left = DIGIT_WIDTH * count(levels.at(-1) ?? 1).length + SCALE_GAP;
  const x = d3.scaleLinear([axis.start, axis.end], [left, width]);
  const middle = (window) => x(Date.parse(window.start) + length / 2);
  const columns = windowsIn(summaries, asPeriod(shown)).map((summary) => ({ ...summary, x: middle(summary.window) }));
  const names = storyNames(state, middle, width);
  const top = LANE_HEIGHT * (LANES - (d3.min(names, ({ lane }) => lane) ?? LANES)) + 6;
  const base = top + BARS_HEIGHT;
  const y = d3.scaleLinear([0, most], [base, top + 4]);
  const scene = { x, y, top, base, left, width, columns, slot: x(axis.start + length) - left, marked: drag?.span ?? markedSpan(summaries) };
  const pointed = columns.find(({ window }) => window.start === hovered);
  render(root,
    svg("svg", { width, height: base + DOTS_HEIGHT + AXIS_HEIGHT, role: "group", "aria-label": "Timeline" },
      volumeScale(levels, scene),
      bars(scene, pointed),
      selection(scene),
      names.map((name) => nameOnStem(name, scene)),
      alertDots(scene),
      timeTicks(axis, length, width).map((tick) => axisTick(tick, scene)),
      slider(state, scene)),
    h("p", { class: "timeline-key" },
      h("span", { class: "readout" }, drag?.span ? timeSpan(drag.span.start, drag.span.end) : pointed ? describe(pointed) : "Drag to choose a period, or click one window."),
      h("span", { class: "key events" }, "Events per window"),
      columns.some(({ alerts }) => alerts > 0) && h("span", { class: "key alerts" }, "Strongest alerts")));
}

const describe = ({ window, events, alerts }) =>
  `${windowSpan(window)}: ${plural(events, "event")}, ${plural(alerts, "alert")}${window.closed ? "" : ", provisional"}`;

function storyNames({ root, stories }, middle, width) {
  ruler.font = `12px ${getComputedStyle(root).fontFamily}`;
  const names = stories.map((story) => {
    const text = shortName(storyName(story));
    return { story, text, x: middle(story.window), width: ruler.measureText(text).width + NAME_PADDING };
  });
  return placeNames(names.slice(0, 2 * MOST_NAMES), LANES, width).slice(0, MOST_NAMES);
}

/** A label is a list with the leading subject first. The name takes as many whole entries as fit. */
function shortName(label) {
  const entries = label.split(", ");
  const starts = entries.map((_, place) => entries.slice(0, place + 1).join(", "));
  const letters = [...starts.findLast((text) => text.length <= SHORT_NAME_LETTERS) ?? entries[0]];
  return letters.length > NAME_LETTERS ? `${letters.slice(0, NAME_LETTERS - 1).join("").trimEnd()}…` : letters.join("");
}

function nameOnStem({ story, text, x, left, lane }, { y, columns }) {
  const line = LANE_HEIGHT * (LANES - lane) - 5;
  const onRight = left === x;
  const events = columns.find(({ window }) => window.start === story.window.start)?.events ?? 0;
  return svg("a", { key: story.id, class: "story-name", ...link({ view: "story", story: story.id }) },
    svg("title", null, `${story.label}, ${windowSpan(story.window)}`),
    svg("line", { x1: x, x2: x, y1: line - 10, y2: y(events) }),
    svg("text", { x: x + (onRight ? NAME_PADDING : -NAME_PADDING), y: line, "text-anchor": onRight ? "start" : "end" }, text));
}

/** One path draws all bars of a kind, because there can be thousands. */
function bars({ x, y, base, left, width, columns, slot, marked }, pointed) {
  const thickness = Math.max(1, slot > 4 ? 0.8 * slot : slot);
  const outline = (some) => some.map(({ x: centre, events }) =>
    `M${(centre - thickness / 2).toFixed(2)},${base}V${Math.min(base - Math.sign(events), y(events)).toFixed(1)}h${thickness.toFixed(2)}V${base}`).join("");
  const kind = (column) => (marked && (column.x < x(marked.start) || column.x > x(marked.end)) ? "outside" : column.window.closed ? "closed" : "open");
  return svg("g", { key: "bars" },
    d3.groups(columns, kind).map(([name, some]) => svg("path", { key: name, class: `mark ${name}`, d: outline(some) })),
    pointed && svg("path", { key: "pointed", class: "mark pointed", d: outline([pointed]) }),
    svg("line", { key: "base", class: "baseline", x1: left, x2: width, y1: base + 0.5, y2: base + 0.5 }));
}

function volumeScale(levels, { y, left, width }) {
  return svg("g", { key: "scale", class: "scale" }, levels.map((level) => [
    svg("line", { x1: left, x2: width, y1: y(level), y2: y(level) }),
    svg("text", { x: left - SCALE_GAP, y: y(level) + 4 }, count(level)),
  ]));
}

function alertDots({ columns, base }) {
  const alerted = strongestAlerts(columns.filter(({ alerts }) => alerts > 0));
  const radius = d3.scaleSqrt([0, d3.max(alerted, ({ topScore }) => topScore) || 1], [1, 5]);
  return svg("g", { key: "alerts" }, alerted.map(({ window, x, topScore }) =>
    svg("circle", { key: window.start, class: "dot", cx: x, cy: base + 1 + DOTS_HEIGHT / 2, r: radius(topScore).toFixed(1) })));
}

function axisTick({ time, text, context }, { x, base, width }) {
  const [left, top] = [Math.round(x(time)) + 0.5, base + DOTS_HEIGHT];
  const roomForText = width - left > DIGIT_WIDTH * Math.max(text.length, context?.length ?? 0);
  return roomForText && svg("g", { key: time, class: "axis-tick" },
    svg("line", { x1: left, x2: left, y1: top + 2, y2: top + 14 }),
    svg("text", { x: left + 4, y: top + 13 }, text),
    context && svg("text", { x: left + 4, y: top + 28 }, context));
}

function selection({ x, top, base, marked, left: least, width }) {
  if (!marked || x(marked.end) <= least || x(marked.start) >= width) {
    return null;
  }
  const [left, right] = [Math.max(least, x(marked.start)), Math.min(width, x(marked.end))];
  // A frame as thin as one bar would pass for a tall bar.
  const spare = Math.max(0, GRIP - (right - left)) / 2;
  const handle = (edge) => svg("rect", { class: "handle", x: edge - 2.5, y: top + BARS_HEIGHT / 2 - 12, width: 5, height: 24, rx: 2.5 });
  return svg("g", { key: "selection", class: "selection" },
    svg("rect", { x: left - spare, y: top, width: right - left + 2 * spare, height: base - top }),
    right - left > 2 * GRIP && [handle(left), handle(right)]);
}

/** The transparent area over the bars that takes the pointer and the keys. */
function slider(state, { x, top, columns, marked }) {
  const { summaries, shown, root } = state;
  const length = windowLength(summaries);
  const kept = spanOf(summaries);
  const along = (event) => event.clientX - root.getBoundingClientRect().left;
  const nearest = (place) => d3.least(columns, (column) => Math.abs(column.x - place));

  function gripAt(place) {
    const [left, right] = marked ? [x(marked.start), x(marked.end)] : [];
    if (!marked || place < left - GRIP || place > right + GRIP) {
      return "new";
    }
    const inward = Math.min(GRIP, (right - left) / 4);
    return place < left + inward ? "start" : place > right - inward ? "end" : marked.end - marked.start > length ? "body" : "new";
  }

  /** A click on an alert's dot means that alert's window, though others may be nearer. */
  function windowUnder(event) {
    const onDots = event.clientY - root.getBoundingClientRect().top > top + BARS_HEIGHT;
    const dot = onDots && strongestAlerts(columns.filter(({ alerts }) => alerts > 0)).find((one) => Math.abs(one.x - along(event)) < GRIP);
    return (dot || nearest(along(event)))?.window.start;
  }

  const update = (changes) => paint(Object.assign(state, changes));
  const span = marked ?? kept;
  return svg("rect", {
    key: "slider",
    class: "timeline",
    "data-grip": state.drag?.grip ?? state.grip,
    x: x.range()[0],
    y: top,
    width: x.range()[1] - x.range()[0],
    height: BARS_HEIGHT + DOTS_HEIGHT,
    tabindex: 0,
    role: "slider",
    "aria-label": "Period. The arrow keys move it, with Shift they resize it, and Escape shows everything.",
    "aria-valuemin": 0,
    "aria-valuemax": (kept.end - kept.start) / length - 1,
    "aria-valuenow": (span.start - kept.start) / length,
    "aria-valuetext": timeSpan(span.start, span.end),
    onkeydown(event) {
      onTimelineKey(summaries, event);
      update({ hovered: null });
    },
    onpointerdown(event) {
      if (event.button === 0) {
        event.currentTarget.setPointerCapture(event.pointerId);
        update({ drag: { grip: gripAt(along(event)), marked, place: along(event), pressed: x.invert(along(event)), span: null } });
      }
    },
    onpointermove(event) {
      const { drag } = state;
      if (drag && (drag.span || Math.abs(along(event) - drag.place) > DRAG)) {
        update({ drag: { ...drag, span: dragged(drag, x.invert(along(event)), drag.grip === "body" ? kept : shown, length) }, hovered: null });
      } else {
        update({ hovered: windowUnder(event), grip: gripAt(along(event)) });
      }
    },
    onpointerup(event) {
      if (state.drag?.span) {
        chooseSpan(summaries, state.drag.span);
      } else if (state.drag) {
        choose({ at: windowUnder(event) });
      }
      update({ drag: null });
    },
    onpointercancel: () => update({ drag: null }),
    onpointerleave: () => update({ hovered: null }),
  });
}
