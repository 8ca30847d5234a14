// Draws the map. It is one tab stop: a list box whose options are the nodes.

import { h, svg } from "../dom.js";
import { PADDING, WIDTH } from "./layout.js";
import { LINE_HEIGHT, RING } from "./model.js";

/** Communities beyond this many are grey. */
const COLOURS = 8;

/** On a narrow screen the map scrolls rather than shrink below this scale, at which labels can still be read. */
const MIN_SCALE = 0.85;

/** How much a step sideways counts against a step in the arrow's direction. */
const SIDEWAYS = 2.5;

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const colourOf = (community) => (community < COLOURS ? community + 1 : "other");

/**
 * `chosen` is the node that keys act on, and `lit` the one whose links stand out. `centre` is the id that the map is
 * drawn around, if any. `actions` has `choose`, `hover`, `expand` and `open`, which take an id,
 * and `describe`, which takes a node.
 */
export function picture(map, { chosen, lit, centre }, actions) {
  const nodes = [...map.nodes.values()];
  const near = new Set(lit ? [lit, ...map.neighboursOf(lit.id)] : nodes);
  const strength = d3.scaleSqrt([0, d3.max(map.links, ({ shared }) => shared)], [0.5, 2.5]);
  const line = ({ key, ids, shared }) => {
    const [a, b] = ids.map((id) => map.nodes.get(id));
    const kind = ids.includes(lit?.id) ? "lit" : a.community === b.community ? "within" : "between";
    return svg("line", { key, class: kind, x1: a.x, y1: a.y, x2: b.x, y2: b.y, "stroke-width": strength(shared).toFixed(1) });
  };
  const option = (node, place) => svg("g", {
    key: node.id, id: `map-node-${place}`, role: "option", class: near.has(node) ? null : "dimmed", transform: `translate(${node.x} ${node.y})`,
    "aria-label": actions.describe(node), "aria-selected": String(node === chosen), "data-community": colourOf(node.community),
    onclick: () => actions.expand(node.id), onmouseenter: () => actions.hover(node.id), onmouseleave: () => actions.hover(null),
  }, mark(node, node.id === centre));
  return h("div", { class: "map-frame" }, svg("svg", {
    class: "map", viewBox: `0 0 ${WIDTH} ${Math.ceil(map.height)}`, width: WIDTH * MIN_SCALE, tabindex: 0, role: "listbox",
    "aria-label": "Map", "aria-describedby": "map-keys", "aria-activedescendant": chosen && `map-node-${nodes.indexOf(chosen)}`,
    onfocus: ({ currentTarget }) => !chosen && currentTarget.matches(":focus-visible") && actions.choose(nodes[0].id),
    onclick: ({ target }) => target.closest("[role=option]") || actions.choose(null),
    onkeydown: (event) => onKey(event, nodes, chosen, actions),
  },
    svg("g", { class: "outlines", "aria-hidden": true }, map.groups.map(({ community, outline }) =>
      svg("polygon", { points: outline.join(" "), "stroke-width": 2 * PADDING, "data-community": colourOf(community) }))),
    svg("g", { class: "links", "aria-hidden": true }, map.links.filter(({ main, ids }) => (lit ? ids.includes(lit.id) : main)).map(line)),
    nodes.map(option)));
}

const mark = ({ circle, radius, rising, lines, width, height }, isCentre) => [
  svg("rect", { class: isCentre ? "centre" : null, x: -width / 2 - 2, y: -radius - 2, width: width + 4, height: height + 4, rx: 6 }),
  rising && svg("circle", { class: "ring", r: circle + RING - 1 }),
  svg("circle", { class: "disc", r: circle }),
  lines.map((text, place) => svg("text", { y: radius + (place + 1) * LINE_HEIGHT - 2 }, text)),
];

function onKey(event, nodes, chosen, actions) {
  const { key, shiftKey } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) {
    return;
  }
  if (ARROWS[key]) {
    actions.choose((chosen ? nextTowards(nodes, chosen, ARROWS[key]) : nodes[0]).id);
  } else if (key === "Home" || key === "Escape") {
    actions.choose(key === "Home" ? nodes[0].id : null);
  } else if (key === "PageDown" || key === "PageUp") {
    actions.choose(nodes.at((Math.max(0, nodes.indexOf(chosen)) + (key === "PageDown" ? 1 : -1)) % nodes.length).id);
  } else if (key === "Enter" && chosen) {
    (shiftKey ? actions.open : actions.expand)(chosen.id);
  } else {
    return;
  }
  event.preventDefault();
}

/** The nearest node in a direction, or the same node at the map's edge. */
function nextTowards(nodes, from, [dx, dy]) {
  const ahead = ({ x, y }) => (x - from.x) * dx + (y - from.y) * dy;
  const aside = ({ x, y }) => Math.abs((x - from.x) * dy - (y - from.y) * dx);
  return d3.least(nodes.filter((node) => ahead(node) > 0), (node) => ahead(node) + SIDEWAYS * aside(node)) ?? from;
}
