// The nodes that were detected as having many neighbours, each with the neighbours found.

import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { count, moment, plural } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { drawing } from "../parts/drawing.js";
import { csvButton, nodeLabel, nodeLink, placeholder } from "../parts/elements.js";
import { navigate } from "../router.js";

export const title = "Neighbourhoods";

const PAGE = 12;
const DRAWN = 60;
const NAMED = 4;
const LISTED = 200;

export async function load(route, status) {
  const shown = Math.min(Number(route.show) || PAGE, 600);
  const { detections = [] } = await get("neighbourhoods", { limit: shown + 1 }).catch(refusalAsValue);
  await loadLabels([...detections.map(({ node }) => node), ...detections.flatMap(({ neighbours }) => neighbours.slice(0, LISTED))]);
  return { detections: detections.slice(0, shown), more: detections.length > shown, settings: status.settings };
}

export function show({ detections, more, settings: { degree, approximation, analyses } }) {
  const wanted = count(Math.ceil(degree / approximation));
  const none = analyses.includes("neighbourhoods") ? `No node has gathered ${wanted} neighbours yet.` : "This server was started without the neighbourhoods analysis.";
  return [
    h("header", { class: "page-head row spread" },
      h("div", null,
        h("h2", { class: "headline" }, title),
        h("p", { class: "muted" }, `Nodes found with ${wanted} neighbours, newest first. Each is shown while all of these neighbours are still connected to it.`)),
      csvButton("neighbourhoods", detections.flatMap(({ node, neighbours, time }) => neighbours.map((neighbour) => ({ node, neighbour, time }))))),
    detections.length ? h("div", { class: "gallery" }, detections.map(detection)) : h("section", { class: "card" }, placeholder(none)),
    more && h("p", null, h("button", { onclick: () => navigate({ show: detections.length + 2 * PAGE }, { replace: true }) }, "Show more")),
  ];
}

function detection({ node, neighbours, time }) {
  return h("article", { key: node, class: "card" },
    h("header", null, h("div", null, h("h3", null, nodeLabel(withLabel(node))), h("p", { class: "muted" }, moment(time)))),
    h("div", { class: "card-body" },
      drawing(node, neighbours.slice(0, DRAWN)),
      h("p", { class: "chips" }, neighbours.slice(0, NAMED).map((id) => nodeLink(withLabel(id)))),
      h("details", null,
        h("summary", null, neighbours.length === 1 ? "1 witness" : `${count(neighbours.length)} witnesses`),
        h("p", { class: "chips" }, neighbours.slice(NAMED, LISTED).map((id) => nodeLink(withLabel(id)))),
        neighbours.length > LISTED && h("p", { class: "muted" }, `The CSV has the other ${plural(neighbours.length - LISTED, "name")}.`))));
}
