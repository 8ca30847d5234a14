// What the reader has chosen lives in the URL and nowhere else, so a link, a reload and the back button all agree.

const listeners = [];

/** The URL's parameters. Empty ones are left out. */
export function route() {
  return Object.fromEntries([...new URLSearchParams(location.search)].filter(([, value]) => value));
}

/** Changes some parameters; an empty value removes one. `replace` is for steps too small to go back through. */
export function navigate(changes, { replace = false } = {}) {
  const entries = Object.entries({ ...route(), ...changes }).filter(([, value]) => value);
  const query = String(new URLSearchParams(entries)).replaceAll("%3A", ":");
  const search = query && `?${query}`;
  if (search !== location.search) {
    history[replace ? "replaceState" : "pushState"](null, "", location.pathname + search);
    listeners.forEach((listener) => listener());
  }
}

export function onNavigate(listener) {
  listeners.push(listener);
  addEventListener("popstate", listener);
}
