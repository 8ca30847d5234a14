// The watched and the muted subjects, and the recent moves of the watched ones.

import { get } from "../api.js";
import { h } from "../dom.js";
import { capitalised, decimal, nodeName, typed } from "../format.js";
import { card, nodeLabel, placeholder } from "../parts/elements.js";
import { explain } from "../parts/explain.js";
import { headlines } from "../parts/headlines.js";
import { change, changeFailure } from "../parts/lists.js";
import { moveText, movedSubject } from "../parts/moves.js";

export const title = "Watchlist";

export async function load() {
  const [lists, { moves }] = await Promise.all([get("lists"), get("watched/moves")]);
  return { ...lists, moves };
}

export function show({ watched, muted, moves }) {
  return h("div", { class: "split wide-left" },
    card({
      id: "moves",
      title: "Recent moves",
      subtitle: "The closed windows in which a watched subject appeared, or rose with a score of 3 or more",
    }, moves.length
      ? h("ul", { class: "entries" }, moves.map(moveEntry))
      : placeholder(watched.length ? "No watched subject has moved in the windows that are kept." : "Watch a subject to see its moves here.")),
    h("div", { class: "stack" },
      listCard("watched", watched, "When one moves, every open page is told, and so is the webhook if there is one.", "Watch"),
      listCard("muted", muted, "These stay out of rankings for every viewer. Their alerts, and the stories that they lead, are not sent.", "Mute")));
}

const moveEntry = (move) => h("li", { key: `${move.window.start} ${move.id}`, class: "stack tight" },
  h("div", null,
    h("h3", null, movedSubject(move)),
    h("p", { class: "muted" }, capitalised(moveText(move)), move.score != null && [` · score ${decimal(move.score)}`, explain("score")])),
  move.documents.length > 0 && headlines(move.documents));

function listCard(list, entries, subtitle, button) {
  const entry = (subject) => h("li", { key: subject.id, class: "row" },
    nodeLabel(subject),
    h("button", { class: "quiet", "aria-label": `Remove ${nodeName(subject)} from the ${list} subjects`, onclick: () => change(list, subject.id, false) }, "Remove"),
    changeFailure(subject.id));
  return card({ id: list, title: capitalised(list), subtitle }, entries.length
    ? h("ul", { class: "entries" }, entries.map(({ id, label }) => entry({ ...typed(id), label })))
    : placeholder(`None yet. Search for a subject, and press ${button} on its page.`));
}
