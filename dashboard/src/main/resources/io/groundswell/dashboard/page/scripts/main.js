// Asks for the status, lets the view that the URL names load its data, and draws both.
//
// A view is a module with a `title`, `load(route, status)`, which fetches, and `show(data)`, which describes the page.
// It may have a `pageTitle(data)` for the browser's tab.

import { ApiError, get } from "./api.js";
import { onLateCount } from "./counted.js";
import { h, render } from "./dom.js";
import { keepFresh } from "./live.js";
import { noteDirection } from "./parts/explain.js";
import { listNotices } from "./parts/list-notices.js";
import { loadLists } from "./parts/lists.js";
import { mountSearch } from "./parts/search.js";
import { notices, settingsLine, stateLabel } from "./parts/status.js";
import { welcome } from "./parts/welcome.js";
import { zoneToggle } from "./parts/zone-toggle.js";
import { periodOf } from "./period.js";
import { link, onNavigate, route } from "./router.js";
import * as central from "./views/central.js";
import * as lists from "./views/lists.js";
import * as map from "./views/map.js";
import * as neighbourhoods from "./views/neighbourhoods.js";
import * as node from "./views/node.js";
import * as overview from "./views/overview.js";
import * as pipeline from "./views/pipeline.js";
import * as story from "./views/story.js";

const tabs = new Map([[undefined, overview], ["map", map], ["central", central], ["neighbourhoods", neighbourhoods], ["lists", lists], ["pipeline", pipeline]]);
const views = new Map([...tabs, ["node", node], ["story", story]]);
const element = (id) => document.getElementById(id);

/** The tabs that cover a period. A link to one of them keeps the period that is chosen. */
const WITH_PERIOD = new Set([undefined, "map"]);

let status = null;

/** When a load fails, the last good view stays up under a notice. */
async function refresh() {
  const chosen = route();
  const view = views.get(chosen.view) ?? overview;
  render(element("tabs"), [...tabs].map(([name, tab]) =>
    h("a", { ...link({ view: name, ...WITH_PERIOD.has(name) && tab !== view && periodOf(chosen) }), "aria-current": tab === view ? "page" : null }, tab.title)));
  render(element("zone"), zoneToggle(redraw));
  let failure = null;
  const listed = loadLists();
  try {
    status = await get("status");
    noteDirection(status.settings);
    if (status.nodes != null) {
      if (!element("view").firstChild) {
        render(element("view"), h("p", { class: "loading muted" }, "Loading…"));
      }
      const empty = status.window == null && view !== pipeline;
      const data = empty ? null : await view.load(chosen, status);
      const page = data ? view.show(data) : welcome(status);
      document.title = `${(data && view.pageTitle?.(data)) ?? view.title} · Groundswell`;
      render(element("view"), h("div", { key: view.title, class: "stack" }, page));
    }
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    failure = error;
    element("view").querySelector(".loading")?.remove();
  }
  element("view").ariaBusy = JSON.stringify(chosen) !== JSON.stringify(route());
  render(element("state"), stateLabel(status, failure));
  render(element("notices"), notices(status, failure), listNotices(await listed, chosen.view));
  render(element("settings"), status && settingsLine(status.settings));
}

mountSearch(element("search"), { label: "Search" });
const refreshSoon = keepFresh(refresh);
onLateCount(refreshSoon);

function redraw() {
  element("view").ariaBusy = true;
  refreshSoon();
}

onNavigate(redraw);
