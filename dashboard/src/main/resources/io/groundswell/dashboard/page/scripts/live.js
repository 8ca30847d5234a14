// Refreshes the page at each server-sent event, and on a timer for figures that have no event, such as rates.

const PAUSE_MS = 5000;

/** Under a flood of events, the least time between two refreshes. */
const CALM_MS = 700;

/** Asks for a refresh at once, after the reader has changed something on the server. */
export const refreshNow = () => dispatchEvent(new Event("groundswell:refresh"));

/** Calls `refresh` while the tab is visible, and returns a function that calls it at once. Calls never overlap. */
export function keepFresh(refresh) {
  let timer;
  let stream = null;
  let busy = false;
  let next = PAUSE_MS;

  function schedule(delay) {
    if (delay < next) {
      next = delay;
      if (!busy) {
        clearTimeout(timer);
        timer = setTimeout(run, delay);
      }
    }
  }

  async function run() {
    busy = true;
    next = PAUSE_MS;
    try {
      await refresh();
    } finally {
      busy = false;
      listen();
      timer = document.hidden ? null : setTimeout(run, next);
    }
  }

  // A browser allows few connections to one server, so a hidden tab gives up its stream.
  function listen() {
    if (document.hidden) {
      stream?.close();
    } else if (!stream || stream.readyState === EventSource.CLOSED) {
      stream = new EventSource("api/v1/events");
      for (const name of ["status", "window", "alert", "story", "detection", "open", "error"]) {
        stream.addEventListener(name, () => schedule(CALM_MS));
      }
      // Other modules hear these two from the window, because the stream is replaced whenever the tab was hidden.
      for (const name of ["lists", "watched"]) {
        stream.addEventListener(name, ({ data }) => {
          dispatchEvent(new CustomEvent(`groundswell:${name}`, { detail: JSON.parse(data) }));
          schedule(CALM_MS);
        });
      }
    }
  }

  addEventListener("groundswell:refresh", () => schedule(0));
  addEventListener("pagehide", () => stream?.close());
  document.addEventListener("visibilitychange", () => {
    listen();
    next = PAUSE_MS;
    schedule(0);
  });
  run();
  return () => schedule(0);
}
