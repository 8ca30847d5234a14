// The time zone in which the page shows clock times: UTC, or the viewer's own. The browser remembers the choice.

const KEY = "groundswell.zone";

export const viewersZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;

let local = withStorage((storage) => storage.getItem(KEY)) === "local";

export const isLocal = () => local;

/** The IANA name of the chosen zone. */
export const zone = () => (local ? viewersZone : "UTC");

export function setLocal(wanted) {
  local = wanted;
  withStorage((storage) => storage.setItem(KEY, local ? "local" : "utc"));
}

/** A browser may forbid storage. The choice then lasts until the page is closed. */
function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}
