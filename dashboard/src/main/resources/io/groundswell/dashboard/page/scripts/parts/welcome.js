// What a pipeline without data shows: the commands that send some.

import { h } from "../dom.js";
import { plural } from "../format.js";

export function welcome({ kafka, deadLetters }) {
  const server = new URL(".", location.href).href.replace(/\/$/, "");
  const way = (text, command) => h("div", { class: "stack tight" }, h("p", null, text), h("pre", null, command));
  return h("section", { key: "welcome", class: "card welcome stack" },
    h("div", null,
      h("h2", { class: "headline" }, "No data yet"),
      h("p", { class: "muted" }, "Send some events, and this page fills by itself.")),
    deadLetters > 0 && h("p", { class: "notice", "data-tone": "caution" },
      `${plural(deadLetters, "record")} refused. The topic ${kafka.name}.dead-letters has each with its reason.`),
    way("A file of headlines, articles or edges:", `./groundswell ingest FILE --url ${server}`),
    way("One document. A title or a text is enough:",
      `curl ${server}/api/v1/documents -d '{"id": "d1", "title": "Storm closes the port of Rotterdam"}'`),
    way("One edge:", `curl ${server}/api/v1/edges -d '{"source": "a", "target": "b"}'`),
    h("p", { class: "muted" },
      `Or produce JSON or Avro to ${kafka.name}.documents and ${kafka.name}.edges at ${kafka.bootstrapServers}.`));
}
