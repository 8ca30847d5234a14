// A node with a few of its neighbours in a ring around it.

import { svg } from "../dom.js";
import { nodeName } from "../format.js";
import { withLabel } from "../labels.js";
import { link } from "../router.js";

const LABEL_LENGTH = 18;
const [WIDE, HIGH] = [165, 115];

export function drawing(centre, successors, predecessors) {
  const others = [...new Set([...successors, ...predecessors])].map((id, place, all) => {
    const angle = (2 * Math.PI * (place + 0.25)) / all.length;
    return { id, side: successors.includes(id) ? "out" : "in", x: Math.round(WIDE * Math.sin(angle)), y: Math.round(-HIGH * Math.cos(angle)) };
  });
  return svg("svg", { class: "drawing", viewBox: "-235 -145 470 295", role: "group", "aria-label": `Neighbours of ${fullName(centre)}` },
    others.map(({ id, side, x, y }) => svg("line", { key: id, class: side, x2: x, y2: y })),
    others.map(({ id, side, x, y }) => svg("a", { key: id, ...link({ view: "node", id }), tabindex: 0, "aria-label": fullName(id) },
      svg("title", null, fullName(id)),
      svg("circle", { class: side, cx: x, cy: y, r: 6 }),
      svg("text", { x, y: y + (y < 0 ? -11 : 19) }, shortened(id)))),
    svg("circle", { class: "centre", r: 10 }, svg("title", null, fullName(centre))));
}

const fullName = (id) => withLabel(id).label ?? id;

function shortened(id) {
  const letters = [...nodeName(withLabel(id))];
  return letters.length > LABEL_LENGTH ? `${letters.slice(0, LABEL_LENGTH - 1).join("")}…` : letters.join("");
}
