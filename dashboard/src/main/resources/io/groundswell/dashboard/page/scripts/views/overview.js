// The first page: a timeline, and beneath it the stories and rankings of a period or of one window.

import { loadActivity } from "../activity.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { typed } from "../format.js";
import { loadLists, withoutMuted } from "../parts/lists.js";
import { periodPicker } from "../parts/period-picker.js";
import { connectionsCard, leadersCard, movesCard } from "../parts/rankings.js";
import { totals } from "../parts/status.js";
import { storiesCard } from "../parts/stories.js";
import { typeFilter } from "../parts/type-filter.js";
import { periodOf } from "../period.js";
import { link, navigate } from "../router.js";
import { throttled } from "../throttled.js";
import { asPeriod, chosenSpan, chosenWindows, comparedSpan, spanOf, windowLength } from "../windows.js";

export const title = "Overview";

const ROWS = 12;
const PAIRS = 8;
const STORIES = 60;

/** More rows are asked for than are shown, because muted subjects and sentiments are taken out here. */
const ASKED_ROWS = 40;

/**
 * Among thousands of subjects, chance alone gives a few scores up to 7 (1 in 1,000) in every window, so lower ones are
 * left out. With `weak` in the URL they are shown down to 3 (1 in 20).
 */
const MIN_SCORE = 7;
const MIN_WEAK_SCORE = 3;

/** Sparklines reach back at least this many windows. */
const CONTEXT_WINDOWS = 24;

const notable = ({ weak }) => ({ score, alert }) => alert || score >= (weak ? MIN_WEAK_SCORE : MIN_SCORE);
const largestFirst = (stories) => stories.toSorted((a, b) => b.size - a.size || b.score - a.score);

export async function load(route, status) {
  const ask = throttled(status);
  const [{ windows: summaries }, { types = {} }, lists] = await Promise.all([get("windows"), ask("types"), loadLists()]);
  const [from, to] = route.zoom?.split("/") ?? [];
  const shown = chosenSpan(summaries, { from, to }) ?? spanOf(summaries);
  const span = chosenSpan(summaries, route);
  const storiesIn = async (parameters) => {
    const { stories = [], error } = await ask("stories", { ...parameters, limit: STORIES });
    // The first window has no past, so its stories are only its commonest subjects. They do not stand beside those of later windows.
    const scored = ({ alert, window }) => alert || parameters.at || summaries.length < 3 || window.start !== summaries[0].window.start;
    const kept = new Set(withoutMuted(stories.filter(notable(route)).filter(scored), lists));
    return { stories: stories.filter((story) => kept.has(story) || story.id === route.story), storiesError: error };
  };
  const all = storiesIn(asPeriod(shown));
  const scope = route.at && span ? { at: asPeriod(span).from } : periodOf(route);
  const [{ stories: named }, { stories = [], storiesError }, rankings] = await Promise.all([
    all,
    !span ? {} : route.at ? storiesIn(scope) : span.start === shown.start && span.end === shown.end ? all : storiesIn(asPeriod(span)),
    span && loadRankings(ask, { route, status, summaries, span, lists }),
  ]);
  return {
    route, status, summaries, shown, span, scope, storiesError, ...rankings,
    chosen: chosenWindows(summaries, route),
    named: largestFirst(named),
    stories: route.at ? stories : largestFirst(stories),
    types: Object.keys(types).filter((type) => type !== "document"),
  };
}

async function loadRankings(ask, { route, status, summaries, span, lists }) {
  const { type, direction } = route;
  const at = route.at && asPeriod(span).from;
  // If the first kept window has alerts, it was scored against older windows that have since been dropped.
  const compared = at && summaries[0].alerts > 0 ? span : comparedSpan(summaries, span);
  const [leaders, moves, connections] = await Promise.all([
    ask("top", { ...asPeriod(span), type, subjects: !type, limit: ASKED_ROWS }),
    compared ? ask("trends", { ...at ? { at } : asPeriod(compared), type, direction, limit: ASKED_ROWS }) : {},
    at && compared && status.documents > 0 ? ask("connections", { at, limit: ASKED_ROWS }) : {},
  ]);
  const ranked = (rows = []) => withoutMuted(rows, lists).filter((row) => type || !["sentiment", "document"].includes(row.type)).slice(0, ROWS);
  const nodes = ranked(leaders.nodes);
  const trends = ranked(moves.trends?.filter(notable(route)));
  const pairs = withoutMuted(connections.connections ?? [], lists).filter(notable(route)).slice(0, PAIRS)
    .map((pair) => ({ ...pair, id: pair.ids.join("\n"), nodes: pair.ids.map((id, place) => ({ ...typed(id), label: pair.labels[place] })) }));
  const reachBack = Math.max(CONTEXT_WINDOWS * windowLength(summaries), 4 * (span.end - (compared ?? span).start));
  const context = { start: Math.min(span.start, Math.max(spanOf(summaries).start, span.end - reachBack)), end: span.end };
  return {
    compared,
    context,
    leaders: { ...leaders, nodes },
    moves: { ...moves, trends },
    connections: { ...connections, pairs },
    activity: await loadActivity(ask, status, [...nodes, ...trends], context),
  };
}

export function show(data) {
  const { route, status, span, scope, stories, storiesError, types } = data;
  const caution = (...text) => h("p", { class: "notice", "data-tone": "caution" }, text);
  const unreadable = [route.from, route.to].find((time) => time && Number.isNaN(Date.parse(time)));
  return [
    unreadable && caution(`The address holds “${unreadable}”, which is not a time such as 2022-01-31, so that end of the period is left open.`),
    periodPicker(data),
    route.story && !stories.some(({ id }) => id === route.story) &&
      caution("The linked story is not in this window. ", h("a", link({ view: "story", story: route.story }), "Open its page"), "."),
    storiesError && caution(`The stories are missing: ${storiesError}.`),
    span && [
      stories.length > 0 ? storiesCard(stories, route, scope) : !storiesError && noStories(data),
      h("div", { key: "filter", class: "section-head row spread" },
        h("h2", null, status.documents > 0 ? "Subjects" : "Nodes"),
        h("div", { class: "row" },
          h("button", {
            title: `Also show stories, moves and pairs that score from ${MIN_WEAK_SCORE} to ${MIN_SCORE}. Many of them are chance.`,
            "aria-pressed": Boolean(route.weak),
            onclick: () => navigate({ weak: !route.weak && "1" }),
          }, "Weak signals"),
          typeFilter("type", route.type, "Type of node", types))),
      h("div", { key: "rankings", class: "split wide-right" }, leadersCard(data), movesCard(data)),
      connectionsCard(data),
    ],
    totals(status),
  ];
}

function noStories({ route, compared, moves, connections }) {
  const what = route.at ? "window" : "period";
  const quiet = moves.trends.length === 0 && connections.pairs.length === 0 && !route.type && !route.direction;
  const [heading, text] = !compared
    ? ["No stories yet", "A story is a rise against the past, and this is the first window."]
    : quiet ? [`A quiet ${what}`, "Nothing rose by more than chance explains."] : ["No stories", `Nothing rose together in this ${what}.`];
  return h("section", { id: "quiet", key: "quiet", class: "card quiet-note" }, h("h2", null, heading), h("p", { class: "muted" }, text));
}
