// A help mark that explains a measure in one line, on hover, on focus or on a tap.

import { h } from "../dom.js";

const EXPLANATIONS = {
  alert: "Raised as a window closes, for a rise far beyond what the past predicted.",
  bounds: "Large reaches are estimated. The true figure lies in this range 95 times out of 100.",
  chance: "How many they would share if they had nothing to do with each other.",
  change: "How much the reach grew or shrank.",
  community: "Nodes that are linked more with each other than with the rest.",
  connections: "Pairs that share far more documents in this window than their past predicted.",
  degree: "How many nodes it points to directly.",
  detection: "A node is detected when many of its neighbours have been seen. Those neighbours are its witnesses.",
  documents: "How many documents mention it.",
  expected: "What the time before predicted.",
  gained: "How many more nodes it can get to than at the start.",
  harmonic: "Like reach, but a node two hops away counts a half, and one three hops away a third.",
  lately: "The change since the start of the last closed window. For a large reach it is an estimate.",
  pairs: "The sum of every node's reach. Where large reaches are estimated, so is this, to within a few percent.",
  provisional: "The window is still open, so its figures can change. Alerts are raised as it closes.",
  reach: "How many nodes it can get to by following edges, itself included.",
  rising: "Far above what the time before these dates predicted.",
  score: "How surprising it is. Under 3 is everyday chance; at 7, chance gives it less than 1 time in 1,000.",
  sentiment: "The tone in which documents mention it, as their sender gave it.",
  shared: "How many documents mention both.",
  sharedNeighbours: "How many neighbours both have.",
  story: "Subjects that rose together, through the same documents or the same new edges.",
  strength: "How unlikely it is that they share this much by chance. The longest bar is the most unlikely.",
  triangles: "How many pairs of its neighbours are also linked with each other.",
};

/** What differs under `--direction in`. */
const BACKWARDS = {
  degree: "How many nodes point to it directly.",
  gained: "How many more nodes can get to it than at the start.",
  reach: "How many nodes can get to it by following edges, itself included.",
};

let backwards = false;

/** Call with the server's settings before a view is loaded. */
export function noteDirection({ direction, undirected }) {
  backwards = direction === "in" && !undirected;
}

export const isFollowedBackwards = () => backwards;

/** The least distance, in pixels, between the explanation and the edge of the screen. */
const MARGIN = 8;

/** One element shows every explanation. It is a child of the body, so that a table that scrolls cannot clip it. */
const tip = document.body.appendChild(Object.assign(document.createElement("div"), { className: "tip", role: "tooltip", hidden: true }));

export function explain(key) {
  const text = (backwards && BACKWARDS[key]) || EXPLANATIONS[key];
  const show = ({ currentTarget }) => showTip(currentTarget, text);
  return h("button", {
    type: "button", class: "explain", "aria-label": text,
    onmouseenter: show, onfocus: show, onclick: show, onmouseleave: hideTip, onblur: hideTip,
  });
}

function showTip(mark, text) {
  tip.textContent = text;
  tip.hidden = false;
  tip.style.left = "0";
  const { left, width, bottom } = mark.getBoundingClientRect();
  const furthest = document.documentElement.clientWidth - tip.offsetWidth - MARGIN;
  tip.style.left = `${Math.max(MARGIN, Math.min(furthest, left + (width - tip.offsetWidth) / 2))}px`;
  tip.style.top = `${scrollY + bottom + MARGIN}px`;
}

function hideTip() {
  tip.hidden = true;
}

addEventListener("keydown", ({ key }) => key === "Escape" && hideTip());
addEventListener("popstate", hideTip);
