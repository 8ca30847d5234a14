// Search as you type, as a combo box: the arrow keys choose, Enter opens and Escape closes.

import { get } from "../api.js";
import { h, render } from "../dom.js";
import { count } from "../format.js";
import { open } from "../router.js";
import { nodeText } from "./elements.js";

const TYPING_MS = 120;
const RESULTS = 8;

export function mountSearch(root, { label = "Search nodes", pick = (id) => open({ view: "node", id }) } = {}) {
  const listId = `${root.id}-results`;
  let nodes = null;
  let message = "";
  let active = 0;
  let timer;

  function show(found, text = "No node matches.") {
    [nodes, message, active] = [found, text, 0];
    draw();
  }

  function choose(node) {
    root.querySelector("input").value = "";
    show(null);
    pick(node.id);
  }

  function oninput({ target }) {
    const q = target.value.trim();
    const current = (action) => (result) => target.value.trim() === q && action(result);
    clearTimeout(timer);
    timer = setTimeout(() => q
      ? get("search", { q, limit: RESULTS }).then(current((answer) => show(answer.nodes)), current((error) => show([], error.message)))
      : show(null), TYPING_MS);
  }

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && nodes?.length) {
      event.preventDefault();
      active = (active + step + nodes.length) % nodes.length;
      draw();
    } else if (event.key === "Enter" && nodes?.length) {
      choose(nodes[active]);
    } else if (event.key === "Escape") {
      show(null);
    }
  }

  function option(node, place) {
    return h("li", { key: node.id, id: `${listId}-${place}`, role: "option", "aria-selected": place === active, onmousedown: () => choose(node) },
      nodeText(node), h("span", { class: "muted" }, count(node.reach.at(-1))));
  }

  function draw() {
    render(root,
      h("input", {
        type: "search", placeholder: label, autocomplete: "off", role: "combobox", "aria-label": label,
        "aria-expanded": nodes != null, "aria-controls": listId,
        "aria-activedescendant": nodes?.length ? `${listId}-${active}` : null,
        oninput, onkeydown, onblur: () => show(null),
      }),
      nodes && h("ul", { id: listId, role: "listbox" }, nodes.length ? nodes.map(option) : h("li", { class: "muted" }, message)));
  }

  draw();
}
