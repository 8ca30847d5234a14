// Turns answers of `/map` into what is drawn: nodes with a size, a label and a place, their links and their communities.

import { nodeName } from "../format.js";
import { heightOf, placeGroups } from "./layout.js";

/** A score above this marks a node as rising. */
const RISING_SCORE = 7;

/** The most nodes that one expansion adds. */
const MOST_ADDED = 8;

/** Each node's strongest links are always drawn. The others show when it is chosen. */
const MAIN_LINKS = 2;

const NAMED_BY = 3;
const [MIN_RADIUS, MAX_RADIUS] = [3.5, 27];

/** Where all sizes are alike, this keeps the circles from all being of the largest size. */
const MAX_MEDIAN_RADIUS = 10;

/** Nodes with short labels get a wider box, which leaves room to see their links. */
const MIN_WIDTH = 52;

/** The room around a circle for the ring that marks it. */
export const RING = 4;

/** These agree with the style of `.map text`. */
export const LINE_HEIGHT = 13;
const FONT_SIZE = 11.5;

const LABEL_WIDTH = 96;
const LABEL_LINES = 2;

const ruler = document.createElement("canvas").getContext("2d");

/**
 * `expansions` are `{id, answer}`, in the order in which the reader made them. Each leaves the earlier nodes in place.
 * `scores`, if given, replace those of the answers.
 */
export function buildMap(first, expansions, muted, scores) {
  ruler.font = `${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  const start = first.nodes.filter(({ id }) => !muted.has(id));
  const roots = start.map(({ size }) => Math.sqrt(Math.max(1, size)));
  const scale = Math.min(MAX_RADIUS / d3.max(roots), MAX_MEDIAN_RADIUS / d3.median(roots));
  const radius = (size) => Math.max(MIN_RADIUS, Math.min(MAX_RADIUS, scale * Math.sqrt(Math.max(0, size))));
  const nodes = new Map();
  const links = new Map();
  const groups = [];
  const added = new Map();

  function add(fresh, answer) {
    const known = new Set([...nodes.keys(), ...fresh.map(({ id }) => id)]);
    answer.links.filter(({ ids }) => ids.every((id) => known.has(id))).forEach((link) => links.set(link.ids.toSorted().join("\n"), link));
    const scored = scores ? fresh.map((node) => ({ ...node, score: scores.get(node.id) ?? 0 })) : fresh;
    groups.push(...placeGroups(groups, scored.map((node) => measured(node, radius(node.size))), [...links.values()]));
    groups.forEach((group) => group.nodes.forEach((node) => nodes.set(node.id, node)));
  }

  add(start, first);
  for (const { id, answer } of expansions.filter((expansion) => !expansion.answer.error)) {
    if (nodes.has(id)) {
      // Each answer numbers its communities afresh, so the new nodes join that of the node that brought them.
      const fresh = mainNeighbours(id, answer).filter((node) => !nodes.has(node.id) && !muted.has(node.id)).slice(0, MOST_ADDED);
      add(fresh.map((node) => ({ ...node, isAdded: true, community: nodes.get(id).community })), answer);
      added.set(id, fresh.length);
    }
  }
  const linksOf = d3.group(d3.sort([...links.values()], ({ shared }) => -shared).flatMap((link) => link.ids.map((id) => ({ id, link }))), ({ id }) => id);
  const main = new Set([...linksOf.values()].flatMap((own) => own.slice(0, MAIN_LINKS).map(({ link }) => link)));
  return {
    nodes,
    groups,
    added,
    height: heightOf(groups),
    links: [...links].map(([key, link]) => ({ ...link, key, main: main.has(link) })),
    communities: communitiesOf([...nodes.values()]),
    neighboursOf: (id) => (linksOf.get(id) ?? []).map(({ link }) => nodes.get(link.ids.find((other) => other !== id) ?? id)),
  };
}

/** The answer's nodes, those that share most with the expanded one first. */
function mainNeighbours(id, { nodes, links }) {
  const shared = new Map(links.filter(({ ids }) => ids.includes(id)).flatMap((link) => link.ids.map((other) => [other, link.shared])));
  return d3.sort(nodes.filter((node) => shared.has(node.id)), (node) => -shared.get(node.id));
}

function communitiesOf(nodes) {
  return d3.sort(d3.group(d3.sort(nodes, ({ size }) => -size), ({ community }) => community), ([number]) => number)
    .map(([number, members]) => ({ number, members, name: members.slice(0, NAMED_BY).map(nodeName).join(" · ") }));
}

function measured(node, circle) {
  const rising = node.score > RISING_SCORE;
  const lines = wrapped(`${rising ? "▲ " : ""}${nodeName(node)}`);
  const radius = circle + (rising ? RING : 1);
  return { ...node, rising, lines, circle, radius, width: Math.max(MIN_WIDTH, 2 * radius, ...lines.map(widthOf)), height: 2 * radius + lines.length * LINE_HEIGHT + 2 };
}

const widthOf = (text) => ruler.measureText(text).width;

/** Breaks a label between words. What does not fit on the last line is cut. */
function wrapped(label) {
  const lines = [];
  for (const word of label.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === LABEL_LINES || lines.at(-1) === "▲" || (lines.length && widthOf(longer) <= LABEL_WIDTH)) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines.map(cut);
}

/** A line may run a little over, so that few words lose their last letters. */
function cut(line) {
  const letters = [...line].slice(0, LABEL_WIDTH);
  let text = letters.join("");
  while (widthOf(text) > 1.2 * LABEL_WIDTH) {
    letters.pop();
    text = `${letters.join("").trimEnd()}…`;
  }
  return text;
}
