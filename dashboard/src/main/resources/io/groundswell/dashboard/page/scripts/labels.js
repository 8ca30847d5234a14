// Labels for the answers that give only ids. A term's id holds a stem, such as `term:vega` for "Vegas", and a
// document's label is its title.

import { get, refusalAsValue } from "./api.js";
import { typed } from "./format.js";

/** The ids go into the address, whose length servers limit. */
const IDS_PER_REQUEST = 20;
const LABELLED_TYPES = new Set(["term", "document"]);

const labels = new Map();

/** Asks for the labels of those ids that are terms or documents, once for each. */
export async function loadLabels(ids) {
  const unknown = [...new Set(ids)].filter((id) => LABELLED_TYPES.has(typed(id).type) && !labels.has(id));
  await Promise.all(d3.range(0, unknown.length, IDS_PER_REQUEST).map(async (first) => {
    const id = unknown.slice(first, first + IDS_PER_REQUEST);
    const answer = await get("labels", { id }).catch(refusalAsValue);
    id.forEach((one) => labels.set(one, answer.labels?.[one]));
  }));
}

/** An id with its type, and with its label if that has been loaded. */
export const withLabel = (id) => ({ ...typed(id), label: labels.get(id) });
