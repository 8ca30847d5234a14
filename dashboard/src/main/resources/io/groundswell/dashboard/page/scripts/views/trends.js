// The first page: one window's stories and trends, beside the most central nodes of the graph as it is now.

import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { windowSpan } from "../format.js";
import { changeByWindow } from "../history.js";
import { centralTable } from "../parts/central-nodes.js";
import { card, placeholder } from "../parts/elements.js";
import { totals } from "../parts/status.js";
import { storiesCard } from "../parts/stories.js";
import { trendTable } from "../parts/trend-table.js";
import { typeFilter } from "../parts/type-filter.js";
import { windowPicker } from "../parts/window-picker.js";
import { link, navigate } from "../router.js";
import { placeOf } from "../windows.js";

export const title = "Trends";

const ROWS = 15;
const SPARK_WINDOWS = 24;

export async function load(route, status) {
  const [{ windows: summaries }, { types }, top] = await Promise.all([get("windows"), get("types"), get("top", { limit: 8 })]);
  const place = placeOf(summaries, route.at);
  const window = summaries[place]?.window;
  const lately = summaries.slice(Math.max(0, place + 1 - SPARK_WINDOWS), place + 1);
  const [moves, { stories = [] }] = !window ? [{}, {}] : await Promise.all([
    get("trends", { at: window.start, type: route.type, direction: route.direction, limit: ROWS }).catch(refusalAsValue),
    get("stories", { at: window.start }).catch(refusalAsValue),
  ]);
  const ids = moves.trends?.map(({ id }) => id) ?? [];
  const { histories } = ids.length ? await get("history", { id: ids, from: lately[0].window.start, to: window.end }) : {};
  const past = (id) => changeByWindow(histories[id] ?? [], lately);
  return { route, status, summaries, place, moves, stories, past, top: top.nodes, types: Object.keys(types).filter((type) => type !== "document") };
}

export function show(data) {
  const { route, status, summaries, place, stories, top } = data;
  return [
    totals(status),
    windowPicker(summaries, place, route.at),
    stories.length > 0 && storiesCard(stories, route.story),
    route.story && !stories.some(({ id }) => id === route.story) &&
      h("p", { class: "notice", "data-tone": "caution" }, "The linked story is not in this window."),
    h("div", { class: "split wide-left" },
      movesCard(data),
      card({ id: "central", title: "Most central", subtitle: "Now, by reach", controls: h("a", link({ view: "central" }), "See all"), rows: top },
        top.length ? centralTable(top) : placeholder("The graph is empty."))),
  ];
}

function movesCard({ route, moves: { window, trends, error }, past, types }) {
  const falling = route.direction === "falling";
  const toggle = (label, direction) =>
    h("button", { "aria-pressed": falling === Boolean(direction), onclick: () => navigate({ direction }) }, label);
  const nothing = `${route.type ? `No node of type ${route.type}` : "Nothing"} ${falling ? "fell" : "rose"} in this window.`;
  return card({
    id: "moves",
    title: falling ? "Falling" : "Rising",
    subtitle: window && `${windowSpan(window)}${window.closed ? "" : ", provisional"}`,
    controls: [
      h("div", { class: "joined", role: "group", "aria-label": "Direction" }, toggle("Rising"), toggle("Falling", "falling")),
      typeFilter("type", route.type, "Type of node", types),
    ],
    rows: trends,
  }, trends?.length ? trendTable(trends, window, past) : placeholder(error ?? nothing));
}
