// A node among its neighbours, laid out by d3's forces. The layout is worked out at once, so the drawing does not move
// while it is read.

import { svg } from "../dom.js";
import { nodeName } from "../format.js";
import { withLabel } from "../labels.js";
import { link } from "../router.js";

const LABEL_LENGTH = 18;
const layouts = new Map();

/** With many neighbours there is no room for their names, which then show on hover. */
export function drawing(centre, successors, predecessors = []) {
  const others = [...new Set([...successors, ...predecessors])];
  const named = others.length <= 16;
  const places = layout(others.length);
  const [wide, high] = named ? [165, 115] : [120, 120];
  const at = (place) => ({ x: (places[place].x * wide).toFixed(1), y: (places[place].y * high).toFixed(1) });
  const side = (id) => (successors.includes(id) ? "out" : "in");
  return svg("svg", { class: "drawing", viewBox: named ? "-235 -145 470 295" : "-150 -132 300 264", role: "group", "aria-label": `Neighbours of ${fullName(centre)}` },
    others.map((id, place) => svg("line", { key: id, class: side(id), x2: at(place).x, y2: at(place).y })),
    others.map((id, place) => svg("a", { key: id, ...link({ view: "node", id }), tabindex: named ? 0 : -1, "aria-label": fullName(id) },
      svg("title", null, fullName(id)),
      svg("circle", { class: side(id), cx: at(place).x, cy: at(place).y, r: named ? 6 : 5 }),
      named && svg("text", { x: at(place).x, y: Number(at(place).y) + (places[place].y < 0 ? -11 : 19) }, shortened(id)))),
    svg("circle", { class: "centre", r: 10 }, svg("title", null, fullName(centre))));
}

const fullName = (id) => withLabel(id).label ?? id;

function shortened(id) {
  const letters = [...nodeName(withLabel(id))];
  return letters.length > LABEL_LENGTH ? `${letters.slice(0, LABEL_LENGTH - 1).join("")}…` : letters.join("");
}

/** Returns the nodes' positions, within the unit circle. */
function layout(size) {
  if (!layouts.has(size)) {
    const nodes = Array.from({ length: size }, (_, place) => {
      const angle = (2 * Math.PI * (place + 0.25)) / size;
      const radius = size <= 16 ? 100 : 45 + 55 * ((place * 0.618) % 1);
      return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
    });
    d3.forceSimulation(nodes).force("apart", d3.forceCollide(size <= 16 ? 12 : 11)).force("ring", d3.forceRadial(80).strength(0.02)).stop().tick(120);
    const furthest = d3.max(nodes, ({ x, y }) => Math.hypot(x, y));
    layouts.set(size, nodes.map(({ x, y }) => ({ x: x / furthest, y: y / furthest })));
  }
  return layouts.get(size);
}
