// A window's stories, each with its subjects and its headlines.

import { h } from "../dom.js";
import { plural, windowSpan, windowStart } from "../format.js";
import { badge, card, nodeLink } from "./elements.js";
import { headlines } from "./headlines.js";

/** Beyond this many, only the stories that broke in the window are shown. */
const STORIES = 6;
const SUBJECTS = 6;
const HEADLINES = 3;

/** The story whose id is `marked` comes first, so that a link to it needs no scrolling. */
export function storiesCard(stories, marked) {
  const [{ window }] = stories;
  const shown = [
    ...stories.filter(({ id }) => id === marked),
    ...stories.filter(({ id, alert }, place) => id !== marked && (place < STORIES || alert)),
  ];
  return card({ id: "stories", title: "Stories", subtitle: `${windowSpan(window)}${window.closed ? "" : ", provisional"}` },
    h("div", { class: "stories" }, shown.map((one) => story(one, one.id === marked))));
}

function story({ id, label, alert, size, window, since, subjects, documents }, marked) {
  const distinct = documents.filter(({ title }, place) => !title || documents.findIndex((other) => other.title === title) === place);
  return h("article", { key: id, class: "story", "aria-current": marked ? "true" : null },
    h("h3", { class: "row" }, h("bdi", null, label), alert && badge("alert", "Alert")),
    h("p", { class: "muted" },
      size > 0 ? plural(size, "document") : plural(subjects.length, "rising node"),
      since !== window.start && `, running since ${windowStart(windowAt(since, window))}`),
    h("p", { class: "chips" }, subjects.slice(0, SUBJECTS).map((subject) => nodeLink(subject, { at: window.start }))),
    distinct.length > 0 && headlines(distinct.slice(0, HEADLINES)));
}

/** The window that begins at `start` and is as long as the given one. */
function windowAt(start, window) {
  const length = Date.parse(window.end) - Date.parse(window.start);
  return { start, end: new Date(Date.parse(start) + length).toISOString() };
}
