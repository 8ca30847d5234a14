// Documents, as a list of titles.

import { h } from "../dom.js";

/** Only web addresses become links, because another URL scheme could run code. */
const isWebAddress = (url) => /^https?:\/\//i.test(url ?? "");

export function headlines(documents) {
  return h("ul", { class: "headlines" }, documents.map(({ id, title, url, source }) => {
    const text = h("bdi", null, title ?? url ?? id);
    return h("li", { key: id },
      isWebAddress(url) ? h("a", { href: url, target: "_blank", rel: "noopener noreferrer" }, text) : text,
      source && h("bdi", { class: "muted" }, source));
  }));
}

/** Many sources run the same headline. This keeps the first document of each title. */
export const distinctTitles = (documents) =>
  documents.filter(({ title }, place) => !title || documents.findIndex((other) => other.title === title) === place);
