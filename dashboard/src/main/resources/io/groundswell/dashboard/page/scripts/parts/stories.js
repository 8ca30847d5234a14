// The stories of a window or a period, each with its subjects and headlines.

import { h } from "../dom.js";
import { instant, plural, windowSpan } from "../format.js";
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

function story({ id, label, alert, size, window, since, subjects, documents }, route, scope) {
  const length = Date.parse(window.end) - Date.parse(window.start);
  return h("article", { key: id, class: "story", "aria-current": id === route.story ? "true" : null },
    h("h3", { class: "row" }, h("a", link({ view: "story", story: id }), h("bdi", null, label)), route.at && alert && badge("alert", "Alert")),
    h("p", { class: "muted" },
      size > 0 ? plural(size, "document") : plural(subjects.length, "rising node"),
      route.at
        ? since !== window.start && ` · running since ${instant(Date.parse(since), length)}`
        : ` · ${since === window.start ? "" : "peaked "}${windowSpan(window)}`),
    h("p", { class: "chips" }, subjects.slice(0, SUBJECTS).map((subject) => nodeLink(subject, scope))),
    documents.length > 0 && headlines(distinctTitles(documents).slice(0, HEADLINES)));
}
