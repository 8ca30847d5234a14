// What the page says of the pipeline itself.

import { h } from "../dom.js";
import { capitalised, count, duration, plural } from "../format.js";
import { isLocal, zone } from "../zone.js";

const STALE = "Any figures shown are the last ones received.";

const TROUBLE = {
  starting: { tone: "caution", label: "Starting", text: "Figures appear as soon as the pipeline runs." },
  restoring: { tone: "caution", label: "Restoring", text: "The pipeline is reading its state back from Kafka." },
  rebalancing: { tone: "caution", label: "Rebalancing", text: "State is moving between instances, or a shard is busy with a long step." },
  stopped: { tone: "bad", label: "Stopped", text: `The pipeline has stopped. ${STALE}` },
  failed: { tone: "bad", label: "Failed", text: `The server's log has the cause. ${STALE}` },
};

function trouble(status, failure) {
  if (!failure) {
    return TROUBLE[status.state] ?? (status.nodes == null ? TROUBLE.rebalancing : null);
  }
  if (failure.status === 0) {
    return { tone: "bad", label: "Server unreachable", text: `This page keeps trying. ${STALE}` };
  }
  const text = `${capitalised(failure.message)}. This page keeps trying.`;
  return failure.status === 503 ? { tone: "caution", label: "Waiting", text } : { tone: "bad", label: "Error", text };
}

export function stateLabel(status, failure) {
  const { tone, label } = trouble(status, failure) ?? { tone: "good", label: "Live" };
  return h("span", { class: "state", "data-tone": tone }, label);
}

export function notices(status, failure) {
  const current = trouble(status, failure);
  const restore = !failure && status.restore;
  return [
    current && notice(current, restore && h("progress", {
      "aria-label": "Records restored",
      max: Math.max(1, restore.total),
      value: restore.restored,
    })),
    warnings(status?.warnings ?? []),
    status?.synthetic && notice({
      tone: "info",
      label: "Demo",
      text: "This news is synthetic: a program makes up every story and every burst.",
    }),
  ];
}

/** The first warning is always in view, and the others unfold beneath it. */
function warnings([first, ...others]) {
  return first != null && h("div", { class: "notice warnings", "data-tone": "caution" },
    h("p", null, h("strong", null, "Warning. "), first),
    others.length > 0 && h("details", null,
      h("summary", null, plural(others.length, "more warning")),
      h("ul", { tabindex: 0 }, others.map((text) => h("li", null, text)))));
}

function notice({ tone, label, text }, ...extras) {
  return h("p", { class: "notice", "data-tone": tone }, h("strong", null, `${label}. `), text, extras);
}

export function totals(status) {
  const figure = (name, value) => h("div", { key: name }, h("dt", null, name), h("dd", null, count(value)));
  return h("dl", { class: "figures" },
    figure("Nodes", status.nodes),
    figure("Edges", status.edges),
    status.documents > 0 && figure("Documents", status.documents),
    status.lateEvents > 0 && figure("Late events", status.lateEvents),
    status.deadLetters > 0 && figure("Dead letters", status.deadLetters));
}

export function settingsLine({ hops, window, retain, undirected, direction }) {
  return [
    `Reach counts the nodes within ${plural(hops, "hop")} along ${undirected ? "" : direction === "in" ? "incoming " : "outgoing "}edges`,
    `Windows of ${duration(window)}`,
    retain && `Edges stay for ${duration(retain)}`,
    isLocal() ? `Times in ${zone()}; a window of whole days has its UTC date` : "Times in UTC",
  ].filter(Boolean).join(" · ");
}
