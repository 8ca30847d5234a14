// What dragging and keys do on the timeline. Each gesture ends in a change of the URL.

import { navigate, route } from "../router.js";
import { NEWEST, asPeriod, chosenSpan, isoTime, placeOf, spanOf, windowLength } from "../windows.js";

const NO_CHOICE = { at: undefined, from: undefined, to: undefined, story: undefined, stories: undefined };

/** Replaces the chosen window or period, and keeps the filters. */
export const choose = (parameters, options) => navigate({ ...NO_CHOICE, ...parameters }, options);

export const chooseEverything = () => choose({ zoom: undefined });

/** A span of just one kept window opens that window. */
export function chooseSpan(summaries, span, options) {
  const at = isoTime(span.start);
  choose(span.end - span.start === windowLength(summaries) && placeOf(summaries, at) >= 0 ? { at } : asPeriod(span), options);
}

/** The span that the URL marks on the timeline, or null if it chooses everything. */
export function markedSpan(summaries) {
  const { at, from, to } = route();
  return at || from || to ? chosenSpan(summaries, { at, from, to }) : null;
}

/** Moves the marked window to the next kept one, or the marked period by `windows` windows. */
export function step(summaries, windows, options) {
  const { at } = route();
  const marked = markedSpan(summaries);
  if (!marked) {
    choose({ at: summaries.at(windows < 0 ? -1 : 0).window.start }, options);
  } else if (at) {
    const place = clamp(placeOf(summaries, at) + windows, 0, summaries.length - 1);
    choose({ at: summaries[place].window.start }, options);
  } else {
    choose(asPeriod(moved(marked, windows * windowLength(summaries), spanOf(summaries))), options);
  }
}

export function onTimelineKey(summaries, event) {
  const quietly = { replace: true };
  const arrow = (by) => () => (event.shiftKey ? resize(summaries, by, quietly) : step(summaries, by, quietly));
  const far = (spanOf(summaries).end - spanOf(summaries).start) / windowLength(summaries);
  const toEnd = (by, at) => () => (markedSpan(summaries) && !route().at ? step(summaries, by) : choose({ at }));
  const action = {
    ArrowLeft: arrow(-1),
    ArrowRight: arrow(1),
    PageUp: arrow(-10),
    PageDown: arrow(10),
    Home: toEnd(-far, summaries[0].window.start),
    End: toEnd(far, NEWEST),
    Escape: chooseEverything,
  }[event.key];
  if (action && !event.altKey && !event.metaKey && !event.ctrlKey) {
    event.preventDefault();
    action();
  }
}

/** Moves the period's start, so that a step to the left takes in more of the past. */
function resize(summaries, windows, options) {
  const kept = spanOf(summaries);
  const length = windowLength(summaries);
  const { start, end } = markedSpan(summaries) ?? kept;
  chooseSpan(summaries, { start: clamp(start + windows * length, kept.start, end - length), end }, options);
}

/**
 * The span that a drag has reached. `grip` is what was taken hold of: "start", "end" or "body" of the span `marked`,
 * or "new". `pressed` and `time` are the times under the pointer when it went down and now.
 */
export function dragged({ grip, marked, pressed }, time, bounds, length) {
  const windowAt = (moment) => clamp(bounds.start + length * Math.floor((moment - bounds.start) / length), bounds.start, bounds.end - length);
  if (grip === "body") {
    return moved(marked, length * Math.round((time - pressed) / length), bounds);
  }
  if (grip === "new") {
    return { start: windowAt(Math.min(pressed, time)), end: windowAt(Math.max(pressed, time)) + length };
  }
  const edge = clamp(bounds.start + length * Math.round((time - bounds.start) / length), bounds.start, bounds.end);
  return grip === "start"
    ? { start: Math.min(edge, marked.end - length), end: marked.end }
    : { start: marked.start, end: Math.max(edge, marked.start + length) };
}

function moved({ start, end }, by, bounds) {
  const allowed = clamp(by, bounds.start - start, bounds.end - end);
  return { start: start + allowed, end: end + allowed };
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
