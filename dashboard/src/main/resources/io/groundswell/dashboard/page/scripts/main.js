// Asks for the status, lets the view that the URL names load its data, and draws both.
//
// A view is a module with `load(route, status)`, which fetches, and `show(data)`, which describes the page.

import { ApiError, get } from "./api.js";
import { render } from "./dom.js";
import { keepFresh } from "./live.js";
import { notices, settingsLine, stateLabel } from "./parts/status.js";
import { onNavigate, route } from "./router.js";
import * as overview from "./views/overview.js";

const views = new Map([["overview", overview]]);

let status = null;

/** When a load fails, the last good view stays up under a notice. */
async function refresh() {
  const chosen = route();
  const view = views.get(chosen.view) ?? overview;
  let failure = null;
  try {
    status = await get("status");
    if (status.nodes != null) {
      render(document.getElementById("view"), view.show(await view.load(chosen, status)));
    }
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    failure = error;
  }
  render(document.getElementById("state"), stateLabel(status, failure));
  render(document.getElementById("notices"), notices(status, failure));
  render(document.getElementById("settings"), status && settingsLine(status.settings));
}

onNavigate(keepFresh(refresh));
