// Requests that are too costly to repeat at every refresh, such as those that read a whole period.

import { get, refusalAsValue } from "./api.js";

/** The least time between two equal requests. It grows with the time that the server took to answer. */
const MIN_PAUSE_MS = 10_000;
const PAUSE_PER_MS_TAKEN = 20;

/** An answer is asked for again after this long even if the totals stand still, since edits can leave them unchanged. */
const MAX_AGE_MS = 60_000;

const answers = new Map();

/** Returns a function like `get`, which reuses recent answers and gives a refusal as `{error}`. */
export function throttled({ nodes, edges, documents, window, settled }) {
  const version = JSON.stringify([nodes, edges, documents, window, settled]);
  return async (route, parameters) => {
    const asked = performance.now();
    for (const [key, { time }] of answers) {
      if (asked - time > MAX_AGE_MS) {
        answers.delete(key);
      }
    }
    const key = JSON.stringify([route, parameters]);
    const known = answers.get(key);
    if (known && (known.version === version || asked - known.time < known.pause)) {
      return known.body;
    }
    const body = await get(route, parameters).catch(refusalAsValue);
    const time = performance.now();
    answers.set(key, { body, version, time, pause: Math.max(MIN_PAUSE_MS, PAUSE_PER_MS_TAKEN * (time - asked)) });
    return body;
  };
}
