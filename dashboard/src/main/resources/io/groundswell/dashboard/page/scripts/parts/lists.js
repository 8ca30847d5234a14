// The watched and the muted subjects, which the server keeps for all viewers.

import { get, send } from "../api.js";
import { h } from "../dom.js";
import { capitalised } from "../format.js";
import { refreshNow } from "../live.js";

/** The lists are read again after this time, in case the event that tells of a change was missed. */
const FRESH_MS = 4000;

const NONE = { watched: [], muted: [] };

let cached = null;
let lastAnswer = NONE;

/** The last change that failed, as `{id, text}`. */
let failure = null;

addEventListener("groundswell:lists", () => (cached = null));

/**
 * Promises `{watched, muted}`, two sets of ids. It never fails: while the server cannot give the lists, they are the
 * last ones that it gave, or empty.
 */
export function loadLists() {
  if (!cached || Date.now() - cached.time > FRESH_MS) {
    const ids = (entries) => new Set(entries.map(({ id }) => id));
    const lists = get("lists")
      .then((answer) => (lastAnswer = answer), () => lastAnswer)
      .then(({ watched, muted }) => ({ watched: ids(watched), muted: ids(muted) }));
    cached = { time: Date.now(), lists };
  }
  return cached.lists;
}

/** Leaves out the rows of muted subjects, the pairs that hold one, and the stories that one leads. */
export function withoutMuted(rows, { muted }) {
  const subjectsOf = (row) => row.ids ?? [row.subjects ? row.subjects[0]?.id : row.id];
  return rows.filter((row) => !subjectsOf(row).some((id) => muted.has(id)));
}

/** The Watch and Mute toggles of a subject. */
export function listButtons(id, lists) {
  const toggle = (list, off, on, hint) => h("button", {
    key: list,
    "aria-pressed": String(lists[list].has(id)),
    title: hint,
    onclick: () => change(list, id, !lists[list].has(id)),
  }, lists[list].has(id) ? on : off);
  return h("span", { key: "list-buttons", class: "row list-buttons" },
    toggle("watched", "Watch", "Watching", "Be told, on this page and by webhook, when this subject moves"),
    toggle("muted", "Mute", "Muted", "Leave this subject out of rankings and alerts, for every viewer"),
    changeFailure(id));
}

/** Puts a subject on the list "watched" or "muted", or takes it off. */
export async function change(list, id, listed) {
  failure = null;
  try {
    await send(listed ? "PUT" : "DELETE", list, { id });
  } catch (error) {
    failure = { id, text: `Not changed. ${capitalised(error.message)}.` };
  }
  cached = null;
  refreshNow();
}

/** Why the last change failed, if it was a change of this subject. */
export const changeFailure = (id) =>
  failure?.id === id && h("span", { class: "notice", "data-tone": "bad", role: "alert" }, failure.text);
