// A list of node types. Users make up their own, so it offers those that the page has come across.

import { h } from "../dom.js";
import { navigate } from "../router.js";

const DOCUMENT_TYPES = ["concept", "entity", "sentiment", "location", "source", "author"];

const known = new Set();

export function noteTypes(nodes, status) {
  nodes.forEach((node) => known.add(node.type));
  if (status.documents > 0) {
    DOCUMENT_TYPES.forEach((type) => known.add(type));
  }
}

/** Keeps its choice in the URL under `parameter`. */
export function typeFilter(parameter, chosen, label) {
  const types = [...new Set(chosen ? [...known, chosen] : known)].sort();
  const onchange = (event) => navigate({ [parameter]: event.target.value });
  return h("select", { name: parameter, "aria-label": label, value: chosen ?? "", onchange },
    h("option", { value: "" }, "All types"),
    types.map((type) => h("option", { key: type, value: type }, type)));
}
