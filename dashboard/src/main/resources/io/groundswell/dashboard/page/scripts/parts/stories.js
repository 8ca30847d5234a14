// The stories of a window or a period, each with its subjects and headlines.

import { h } from "../dom.js";
import { count, instant, nodeName, plural, windowSpan } from "../format.js";
import { link, navigate } from "../router.js";
import { badge, card, nodeLink } from "./elements.js";
import { explain } from "./explain.js";
import { distinctTitles, headlines } from "./headlines.js";

const STORIES = 6;
const SUBJECTS = 5;
const HEADLINES = 2;

/**
 * The story whose id is `route.story` comes first, so that a link to it needs no scrolling. For one window, every story
 * that broke in it is shown. `scope` holds the parameters that links to subjects carry.
 */
export function storiesCard(stories, route, scope) {
  const wanted = Number(route.stories) || STORIES;
  const shown = [
    ...stories.filter(({ id }) => id === route.story),
    ...stories.filter(({ id, alert }, place) => id !== route.story && (place < wanted || (route.at && alert))),
  ];
  return card({
    id: "stories",
    title: ["Stories", explain("story")],
    subtitle: !route.at && stories.some(({ size }) => size > 0) ? "The largest first" : "The most surprising first",
    controls: shown.length < stories.length &&
      h("button", { onclick: () => navigate({ stories: wanted + 2 * STORIES }, { replace: true }) }, "Show more"),
  }, h("div", { class: "stories" }, shown.map((one) => story(one, route, scope))));
}

/** The label of a story of plain edges only lists ids, which are hard to read in a row. The name gives the first of them. */
export const storyName = ({ label, size, subjects }) =>
  (size > 0 || subjects.length < 3 ? label : `${nodeName(subjects[0])} and ${count(subjects.length - 1)} more`);

function story(one, route, scope) {
  const { id, alert, size, window, since, subjects, documents } = one;
  const length = Date.parse(window.end) - Date.parse(window.start);
  return h("article", { key: id, class: "story", "aria-current": id === route.story ? "true" : null },
    h("h3", { class: "row" }, h("a", link({ view: "story", story: id }), h("bdi", null, storyName(one))), route.at && alert && badge("alert", "Alert")),
    h("p", { class: "muted" },
      size > 0 ? plural(size, "document") : plural(subjects.length, "rising node"),
      route.at
        ? since !== window.start && ` · running since ${instant(Date.parse(since), length)}`
        : ` · ${since === window.start ? "" : "peaked "}${windowSpan(window)}`),
    h("p", { class: "chips" }, withoutFragments(subjects).slice(0, SUBJECTS).map((subject) => nodeLink(subject, scope))),
    documents.length > 0 && headlines(distinctTitles(documents).slice(0, HEADLINES)));
}

/** Leaves out the terms that are one word of another subject's name, as "Puerto" is of "Puerto Rico". */
function withoutFragments(subjects) {
  const words = new Set(subjects.filter(({ type, label }) => type === "term" && label.includes(" ")).flatMap(({ label }) => label.split(" ")));
  return subjects.filter(({ type, label }) => type !== "term" || !words.has(label));
}
