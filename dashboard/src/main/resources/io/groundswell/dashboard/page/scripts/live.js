// Keeps the page fresh.

const PAUSE_MS = 2000;

/**
 * Calls `refresh` now, and again a pause after each call ends, while the tab is visible. Returns a function that
 * refreshes at once. Calls never overlap, so an old answer cannot replace a newer one.
 */
export function keepFresh(refresh) {
  let timer;
  let busy = false;
  let askedAgain = false;

  async function run() {
    if (busy) {
      askedAgain = true;
      return;
    }
    clearTimeout(timer);
    busy = true;
    askedAgain = false;
    try {
      await refresh();
    } finally {
      busy = false;
      if (askedAgain || !document.hidden) {
        timer = setTimeout(run, askedAgain ? 0 : PAUSE_MS);
      }
    }
  }

  document.addEventListener("visibilitychange", () => document.hidden || run());
  run();
  return run;
}
