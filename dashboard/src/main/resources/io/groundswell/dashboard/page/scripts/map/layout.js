// Places the map's nodes. Nothing is simulated and nothing is random: each thing goes to the best free place, once.
//
// A node's box holds its circle and its label. The nodes of one community that arrive together form a group. First the
// boxes of a group are packed, each as near as it can be to the nodes it is linked with. Then the group's outline, the
// convex hull of its boxes, is placed clear of all earlier outlines. So nothing overlaps, and adding groups moves no
// node. The map has a fixed width and grows downwards.

export const WIDTH = 920;

/** The distance from a group's boxes to its outline. */
export const PADDING = 9;

/** Labels side by side need more room than boxes above each other, or they read as one. */
const [GAP_BESIDE, GAP_BELOW] = [13, 5];
const GROUP_GAP = 2 * PADDING + 12;
const MARGIN = PADDING + 4;
const GRID = 10;

/** Groups come out this much wider than high, like the map. */
const ASPECT = 1.1;

/** In the first layout, how much nearness to linked groups counts against nearness to the top. */
const PULL = 0.25;

/**
 * Adds nodes, each `{id, community, size, radius, width, height}`, to the groups placed so far. Returns the new groups,
 * each `{community, nodes, outline}`, whose nodes have the centre of their circle as `x` and `y`.
 */
export function placeGroups(earlier, nodes, links) {
  const groups = [...earlier];
  for (const [community, members] of d3.sort(d3.group(nodes, (node) => node.community), ([number]) => number)) {
    const group = { community, ...packed(members, links) };
    const target = centreOfLinked(members, groups.flatMap((other) => other.nodes), links);
    const distance = (x, y) => (target ? Math.hypot(x - target.x, y - target.y) : x);
    groups.push(placed(group, groups, earlier.length ? distance : (x, y) => y + PULL * distance(x, y)));
  }
  const added = groups.slice(earlier.length);
  if (earlier.length) {
    return added;
  }
  const { left, right } = boundsOf(added.flatMap(({ outline }) => outline));
  return added.map((group) => moved(group, Math.round((WIDTH - left - right) / 2), 0));
}

export const heightOf = (groups) => MARGIN + (d3.max(groups, ({ outline }) => boundsOf(outline).bottom) ?? 0);

const boxOf = ({ x, y, radius, width, height }) => ({ left: x - width / 2, right: x + width / 2, top: y - radius, bottom: y - radius + height });

const apart = (a, b) =>
  a.right + GAP_BESIDE <= b.left || b.right + GAP_BESIDE <= a.left || a.bottom + GAP_BELOW <= b.top || b.bottom + GAP_BELOW <= a.top;

function boundsOf(points) {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => d3.extent(points, (point) => point[axis]));
  return { left, right, top, bottom };
}

/** The mean position of those `others` that are linked with one of `nodes`, weighted by what they share. */
function centreOfLinked(nodes, others, links) {
  const own = new Set(nodes.map(({ id }) => id));
  const byId = new Map(others.map((other) => [other.id, other]));
  const pulls = links.flatMap(({ ids: [a, b], shared }) => {
    const other = (own.has(a) && byId.get(b)) || (own.has(b) && byId.get(a));
    return other ? [{ other, shared }] : [];
  });
  const mean = (axis) => d3.sum(pulls, ({ other, shared }) => other[axis] * shared) / d3.sum(pulls, ({ shared }) => shared);
  return pulls.length ? { x: mean("x"), y: mean("y") } : null;
}

/** Packs a group around the origin, the largest node first. */
function packed(members, links) {
  const nodes = [];
  const boxes = [];
  for (const member of d3.sort(members, ({ size }) => -size)) {
    // Aiming between the linked nodes and the origin keeps the group round.
    const linked = centreOfLinked([member], nodes, links) ?? { x: 0, y: 0 };
    for (const [dx, dy] of spiral()) {
      const node = { ...member, x: Math.round(linked.x / 4 + dx), y: Math.round(linked.y / 4 + dy) };
      const box = boxOf(node);
      if (Math.max(-box.left, box.right) <= WIDTH / 2 - MARGIN - GRID && boxes.every((other) => apart(box, other))) {
        nodes.push(node);
        boxes.push(box);
        break;
      }
    }
  }
  return { nodes, outline: d3.polygonHull(boxes.flatMap(({ left, right, top, bottom }) => [[left, top], [right, top], [right, bottom], [left, bottom]])) };
}

/** Offsets that cover the plane evenly, the nearest first. Each turns from the last by the golden angle. */
function* spiral() {
  for (let step = 0; ; step++) {
    const [radius, angle] = [2.5 * Math.sqrt(step), step * Math.PI * (3 - Math.sqrt(5))];
    yield [ASPECT * radius * Math.cos(angle), radius * Math.sin(angle)];
  }
}

/** Moves a group to the free place of least cost. There always is one, because the places reach below all others. */
function placed(group, others, cost) {
  const { left, right, top } = boundsOf(group.outline);
  const places = d3.cross(
    d3.range(Math.ceil(MARGIN - left), WIDTH - MARGIN - right, GRID),
    d3.range(Math.ceil(MARGIN - top), heightOf(others) + GROUP_GAP + 2 * GRID - top, GRID),
    (x, y) => ({ x, y, cost: cost(x, y) }));
  const tests = others.map((other) => clearance(group.outline, other.outline));
  const { x, y } = d3.least(places.filter((place) => tests.every((isClear) => isClear(place))), (place) => place.cost);
  return moved(group, x, y);
}

/**
 * Returns a test of whether one convex outline, shifted by `{x, y}`, stays clear of another. It does if their
 * projections on some axis are apart, and the normals of their sides are the only axes that need trying.
 */
function clearance(moving, fixed) {
  const normals = [moving, fixed].flatMap((outline) => d3.pairs([...outline, outline[0]], ([ax, ay], [bx, by]) => {
    const length = Math.hypot(bx - ax, by - ay);
    return [(by - ay) / length, (ax - bx) / length];
  }));
  const axes = [[0, 1], ...normals].map(([nx, ny]) => {
    const [own, other] = [moving, fixed].map((outline) => d3.extent(outline, ([x, y]) => x * nx + y * ny));
    return { nx, ny, below: other[0] - own[1] - GROUP_GAP, above: other[1] - own[0] + GROUP_GAP };
  });
  return ({ x, y }) => axes.some(({ nx, ny, below, above }) => x * nx + y * ny <= below || x * nx + y * ny >= above);
}

const moved = ({ community, nodes, outline }, dx, dy) => ({
  community,
  nodes: nodes.map((node) => ({ ...node, x: node.x + dx, y: node.y + dy })),
  outline: outline.map(([x, y]) => [x + dx, y + dy]),
});
