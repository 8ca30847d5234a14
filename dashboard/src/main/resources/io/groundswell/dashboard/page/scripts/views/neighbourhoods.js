// The nodes that were detected as having many neighbours: who, how many, how fast, and examples.

import { h } from "../dom.js";
import { count, instant, plural, typed } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { card, nodeLabel, nodeLink, placeholder } from "../parts/elements.js";
import { explain, isFollowedBackwards } from "../parts/explain.js";
import { loadLists } from "../parts/lists.js";
import { navigate } from "../router.js";
import { toMinute } from "../subject/documents.js";
import { windowName } from "../subject/history-card.js";
import { throttled } from "../throttled.js";

export const title = "Neighbourhoods";

const PAGE = 15;
const MOST_SHOWN = 600;
const MOST_ASKED = 10_000;
const EXAMPLES = 3;
const LISTED = 200;
const HIDDEN_TYPES = new Set(["document", "sentiment"]);

export async function load(route, status) {
  const ask = throttled(status);
  const shown = Math.min(Number(route.show) || PAGE, MOST_SHOWN);
  const [lists, { windows }] = await Promise.all([loadLists(), ask("windows")]);
  const wanted = ({ node }) => !lists.muted.has(node) && (route.all || !HIDDEN_TYPES.has(typed(node).type));
  let found;
  for (let limit = 2 * shown; ; limit = Math.min(4 * limit, MOST_ASKED)) {
    found = (await ask("neighbourhoods", { limit })).detections ?? [];
    if (found.length < limit || limit === MOST_ASKED || found.filter(wanted).length > shown) {
      break;
    }
  }
  const detections = found.filter(wanted);
  await loadLabels(detections.find(({ node }) => node === route.witnesses)?.neighbours.slice(0, LISTED) ?? []);
  return { route, status, unit: windowName(windows), detections: detections.slice(0, shown), more: detections.length > shown, hidden: found.length > detections.length };
}

export function show({ route, status, unit, detections, more, hidden }) {
  const { degree, approximation, analyses } = status.settings;
  const wanted = count(Math.ceil(degree / approximation));
  const none = !analyses.includes("neighbourhoods") ? "This server was started without the neighbourhoods analysis."
    : hidden ? "Only documents, sentiment nodes or muted subjects have been detected." : `No node has gathered ${wanted} neighbours yet.`;
  return card({
    id: "neighbourhoods",
    title: h("span", { class: "headline" }, title, explain("detection")),
    subtitle: `Nodes found with ${wanted} neighbours, newest first. Each is shown while all of these neighbours are still connected to it.`,
    controls: (status.documents > 0 || hidden || route.all) && h("button", {
      key: "all", class: "wide", "aria-pressed": String(Boolean(route.all)), onclick: () => navigate({ all: route.all ? undefined : "1" }),
    }, "Include documents and sentiments"),
    rows: detections.flatMap(({ node, neighbours, time }) => neighbours.map((neighbour) => ({ node, neighbour, time }))),
  },
    detections.length ? h("ul", { class: "detections" }, detections.map((one) => detection(one, unit, one.node === route.witnesses))) : placeholder(none),
    more && detections.length < MOST_SHOWN && h("p", { class: "card-note" },
      h("button", { onclick: () => navigate({ show: detections.length + 2 * PAGE }, { replace: true }) }, "Show more")));
}

function detection({ node, label, degree, gainedLately, examples, neighbours, time }, unit, unfolded) {
  const ofDocuments = neighbours.every((id) => typed(id).type === "document");
  const listed = unfolded ? neighbours.slice(0, LISTED).map(withLabel) : examples.slice(0, ofDocuments ? EXAMPLES : undefined).map((one) => ({ ...typed(one.id), ...one }));
  const witnesses = neighbours.length === 1 ? "1 witness" : `${count(neighbours.length)} witnesses`;
  return h("li", { key: node },
    h("div", null,
      h("h3", null, nodeLabel({ ...typed(node), label })),
      h("p", null,
        ofDocuments ? "Has " : isFollowedBackwards() ? "Is pointed to by " : "Points to ", h("strong", null, plural(degree, ofDocuments ? "document" : "node")), " now. ",
        `Found with ${count(neighbours.length)} on ${instant(toMinute(time))}`,
        gainedLately > 0 && [", having gained ", h("strong", null, count(gainedLately)), ` in that ${unit}`], ".")),
    h("div", null,
      h("div", { class: ofDocuments ? "titles" : "chips" }, listed.map((one) => nodeLink(one))),
      unfolded && neighbours.length > LISTED && h("p", { class: "muted" }, `The CSV has the other ${plural(neighbours.length - LISTED, "name")}.`)),
    h("button", { class: "quiet", "aria-expanded": String(unfolded), onclick: () => navigate({ witnesses: unfolded ? undefined : node }, { replace: true }) },
      unfolded ? "Show fewer" : `Show ${witnesses}`));
}
