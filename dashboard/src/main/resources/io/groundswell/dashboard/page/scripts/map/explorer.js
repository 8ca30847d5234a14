// The map with its legend and its table. They share the chosen node, and are drawn again together when that changes.

import { h, render } from "../dom.js";
import { count, nodeName } from "../format.js";
import { nodeLink } from "../parts/elements.js";
import { explain } from "../parts/explain.js";
import { periodText } from "../period.js";
import { link, open } from "../router.js";
import { colourOf, picture } from "./picture.js";

const NAMED_LINKS = 3;

/** For each explorer's element, the ids of the chosen node and of the one under the pointer, and how many groups were drawn. */
const states = new WeakMap();

/**
 * `measure` is `{title, explain, text(size)}`, and says what a node's size counts. Its `ofAdded` is the measure of the
 * nodes that expansions add, if theirs is another. `rose` is the period in which rises were scored, if there is one.
 * `expand` takes an id.
 */
export function explorer(model) {
  return h("div", { key: model.key, class: "explorer", draw: (root) => draw(root, model) });
}

function draw(root, model) {
  const { map, period, measure, expand } = model;
  const state = states.get(root) ?? states.set(root, {}).get(root);
  const change = (changes) => {
    Object.assign(state, changes);
    draw(root, model);
  };
  const actions = {
    hover: (id) => change({ hovered: id }),
    choose(id) {
      change({ chosen: id, hovered: null });
      revealChosen(root);
    },
    expand(id) {
      actions.choose(id);
      expand(id);
    },
    open: (id) => open({ view: "node", id, ...period }),
    describe: (node) => `${nodeName(node)}, ${sizeText(node, measure)}${node.rising ? ", rising" : ""}, community ${node.community + 1}`,
  };
  const chosen = map.nodes.get(state.chosen);
  const lit = map.nodes.get(state.hovered) ?? chosen;
  render(root,
    h("div", { class: "card" }, summary(model, lit, lit === chosen), picture(map, { chosen, lit, centre: model.centre }, actions), legend(model)),
    h("div", { class: "card map-table" }, h("div", null, nodeTable(model, chosen, lit, actions))));
  // An expansion may find no room but beyond the screen.
  if (map.groups.length > state.groups && !root.querySelector(".map-table:focus-within")) {
    root.querySelector(".outlines > :last-child").scrollIntoView({ block: "nearest", inline: "nearest" });
  }
  state.groups = map.groups.length;
}

/** Scrolls the map to the chosen node if the keyboard is in use there, and the table, but not the page, to its row. */
function revealChosen(root) {
  root.querySelector(".map:focus-visible [aria-selected=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  const row = root.querySelector("tr[aria-current]");
  const frame = root.querySelector(".map-table > div");
  if (row && !frame.contains(document.activeElement)) {
    frame.scrollTop = row.offsetTop - frame.clientHeight / 3;
  }
}

function summary({ map, period, measure }, node, isChosen) {
  if (!node) {
    return h("div", { class: "map-summary muted" }, h("p", null, "Click a circle to add its main neighbours to the map."));
  }
  const linked = map.neighboursOf(node.id).slice(0, NAMED_LINKS).map(nodeName);
  const added = map.added.get(node.id);
  return h("div", { class: "map-summary" },
    h("p", null,
      h("strong", null, h("bdi", null, nodeName(node))), ` · ${sizeText(node, measure)}`, node.rising && [" · ", risingMark],
      h("span", { role: "status" }, added != null && ` · ${added ? `${count(added)} added to the map` : "its main neighbours are on the map"}`),
      h("span", { class: "muted" }, linked.length > 0 && ["Most with ", h("bdi", null, linked.join(" · "))])),
    isChosen && h("a", link({ view: "node", id: node.id, ...period }), "Open its page"));
}

const sizeText = ({ size, isAdded }, measure) => ((isAdded && measure.ofAdded) || measure).text(size);

const risingMark = h("span", { class: "rising" }, "▲ rising");

const swatch = (community) => h("span", { class: "swatch", "data-community": colourOf(community) });

function legend({ map: { communities }, measure, rose }) {
  return h("div", { class: "card-note stack tight" },
    h("ul", { class: "legend", "aria-label": "Communities" }, communities.map(({ number, name }) =>
      h("li", { key: number, title: name }, swatch(number), h("bdi", null, name)))),
    h("p", { class: "muted" }, "Colour: community", explain("community"), ` · Size: ${measure.title.toLowerCase()}`, explain(measure.explain),
      rose && [" · Ring and ", risingMark, `: ${periodText(rose)}`, explain("rising")]),
    h("p", { id: "map-keys", class: "muted" }, "Keys: the arrows move, Page Down visits every node in turn, Enter expands, Shift+Enter opens a node's page, and Escape lets go."));
}

function nodeTable({ map, period, measure }, chosen, lit, actions) {
  const row = (node) => h("tr", {
    key: node.id, class: node === lit ? "lit" : null, "aria-current": node === chosen ? "true" : null,
    onmouseenter: () => actions.hover(node.id), onmouseleave: () => actions.hover(null),
  },
    h("td", null, node.rising && h("span", { class: "rising", role: "img", "aria-label": "Rising", title: "Rising" }, "▲ "), nodeLink(node, period)),
    h("td", { class: "number" }, node.isAdded && measure.ofAdded ? sizeText(node, measure) : count(node.size)),
    h("td", { class: "number" }, h("button", {
      class: "quiet", "aria-label": `Expand ${nodeName(node)}`, title: "Add its main neighbours", "aria-disabled": String(map.added.has(node.id)),
      onfocus: () => actions.choose(node.id), onclick: () => actions.expand(node.id),
    }, map.added.has(node.id) ? "✓" : "+")));
  return h("table", { "aria-label": "The map's nodes, by community" },
    h("thead", null, h("tr", null,
      h("th", { scope: "col" }, "Name"),
      h("th", { scope: "col", class: "number" }, measure.title),
      h("th", { scope: "col", class: "number" }, "Expand"))),
    map.communities.map(({ number, members }) => h("tbody", { key: number },
      h("tr", null, h("th", { scope: "rowgroup", colspan: 3 }, swatch(number), h("bdi", null, nodeName(members[0])), members.length > 1 && ` and ${count(members.length - 1)} more`)),
      members.map(row))));
}
