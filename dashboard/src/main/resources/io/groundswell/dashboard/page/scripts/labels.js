// Labels for the answers that give only ids. A term's id holds a stem, such as `term:vega` for "Vegas".

import { get, refusalAsValue } from "./api.js";
import { typed } from "./format.js";

/** The most labels that one refresh asks for. The others follow with the next refreshes. */
const MOST_ASKED = 40;

const labels = new Map();

/** Asks for the labels of those ids that are terms, once for each. */
export async function loadLabels(ids) {
  const unknown = [...new Set(ids)].filter((id) => typed(id).type === "term" && !labels.has(id));
  await Promise.all(unknown.slice(0, MOST_ASKED).map(async (id) => {
    labels.set(id, (await get("node", { id }).catch(refusalAsValue)).label);
  }));
}

/** An id with its type, and with its label if that has been loaded. */
export const withLabel = (id) => ({ ...typed(id), label: labels.get(id) });
