// What every view says of the lists: that a watched subject has just moved, and that some subjects are muted.

import { h } from "../dom.js";
import { plural } from "../format.js";
import { refreshNow } from "../live.js";
import { link } from "../router.js";
import { moveText, movedSubject } from "./moves.js";

const MOVES_SHOWN = 3;

/** Each subject's latest move since the reader last dismissed the notice, newest first. */
let unseen = [];

addEventListener("groundswell:watched", ({ detail: move }) => {
  unseen = [move, ...unseen.filter(({ id }) => id !== move.id)];
});

function dismiss() {
  unseen = [];
  refreshNow();
}

export function listNotices({ muted }, view) {
  const others = unseen.length - MOVES_SHOWN;
  return [
    unseen.length > 0 && h("div", { key: "moved", id: "moved", class: "notice", "data-tone": "info" },
      h("div", null,
        unseen.slice(0, MOVES_SHOWN).map((move) =>
          h("p", { key: move.id }, h("strong", null, "Watched. "), movedSubject(move), ` ${moveText(move)}.`)),
        others > 0 && h("p", null, h("a", link({ view: "lists" }), plural(others, "more watched subject")), " moved.")),
      h("button", { class: "quiet", onclick: dismiss }, "Dismiss")),
    muted.size > 0 && view !== "lists" && view !== "pipeline" && h("p", { key: "muted", id: "muted-note", class: "muted" },
      h("a", link({ view: "lists" }), plural(muted.size, "muted subject")),
      ` ${muted.size === 1 ? "is" : "are"} left out of rankings and alerts.`),
  ];
}
