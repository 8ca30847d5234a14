// One document: where and when it appeared, and the subjects that it mentions.

import { h } from "../dom.js";
import { capitalised, instant, nodeName, typed } from "../format.js";
import { loadLabels, withLabel } from "../labels.js";
import { card, nodeLink, placeholder } from "../parts/elements.js";
import { originalLink, toMinute } from "./documents.js";

/** `/node` lists at most this many of the nodes that point to a document. */
const MOST_SUBJECTS = 50;

export async function load({ ask, node }) {
  const subjects = (node.predecessors ?? []).map(subjectOf);
  const [stored] = await Promise.all([ask("stores/documents", { key: nodeName(typed(node.id)) }), loadLabels(subjects.map(({ id }) => id))]);
  return { stored: stored.value ?? {}, subjects: subjects.map(({ id, tone }) => ({ ...withLabel(id), tone })) };
}

/** An entity that has a sentiment points to the document through a node such as `sentiment:Paris/positive`. */
function subjectOf(id) {
  const [, entity, tone] = id.match(/^sentiment:(.*)\/(positive|neutral|negative)$/) ?? [];
  return entity ? { id: `entity:${entity}`, tone } : { id };
}

export function show({ stored: { url, source, location, time }, subjects }) {
  const byType = d3.sort(d3.group(d3.sort(subjects, nodeName), ({ type }) => type), ([type]) => type);
  return [
    h("p", { id: "origin", class: "page-head row origin" },
      time && h("time", { datetime: time }, instant(toMinute(time))),
      source && h("bdi", null, source),
      location && h("bdi", null, location),
      originalLink(url, `${url} ↗`) || (url && h("bdi", null, url))),
    card({ id: "subjects", title: "Subjects", subtitle: subjects.length < MOST_SUBJECTS ? "What this document mentions" : "A sample of what this document mentions", rows: subjects },
      subjects.length ? h("dl", { class: "card-body subject-groups" }, byType.map(group)) : placeholder("It mentions no subject.")),
  ];
}

const group = ([type, subjects]) => [
  h("dt", { class: "muted" }, capitalised(type)),
  h("dd", { class: "chips" }, subjects.map((subject) => h("span", null, nodeLink(subject), subject.tone && h("span", { class: "muted" }, ` ${subject.tone}`)))),
];
