// The period that a view covers. It is kept in the URL as `from` and `to`, and does not include `to`.

import { instant, timeSpan } from "./format.js";

/** The period of a URL, to be spread into a request or a link. An end that is left open is undefined. */
export const periodOf = ({ from, to }) => ({ from, to });

export function periodText({ from, to }) {
  const [start, end] = [from, to].map(Date.parse);
  if (Number.isNaN(start)) {
    return Number.isNaN(end) ? "All time" : `Before ${instant(end)}`;
  }
  return Number.isNaN(end) ? `Since ${instant(start)}` : timeSpan(start, end);
}

/** The summaries of the windows that overlap the period. */
export const windowsIn = (summaries, { from, to }) =>
  summaries.filter(({ window }) => !(Date.parse(window.end) <= Date.parse(from)) && !(Date.parse(window.start) >= Date.parse(to)));
