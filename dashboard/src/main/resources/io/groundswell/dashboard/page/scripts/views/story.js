// One story: its course over time, its subjects, sources and sentiment, and its documents.

import { isMentioned, loadActivity } from "../activity.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { capitalised, count, decimal, nodeName, plural, timeSpan, windowStart } from "../format.js";
import { chart } from "../parts/chart.js";
import { badge, bar, card, nodeLabel, nodeText, placeholder, table } from "../parts/elements.js";
import { explain } from "../parts/explain.js";
import { distinctTitles } from "../parts/headlines.js";
import { storyName } from "../parts/stories.js";
import { choice } from "../parts/type-filter.js";
import { windowsIn } from "../period.js";
import { link, navigate, open } from "../router.js";
import { documentList, pageOf, pagedDocuments } from "../subject/documents.js";
import { throttled } from "../throttled.js";
import { asPeriod, spanOf, windowLength } from "../windows.js";

export const title = "Story";

const MOST_WINDOWS = 10_000;
const SUBJECTS = 10;
const PLOTTED = 3;
const SOURCES = 8;
const HEADLINES = 5;

/** The chart shows at least this many windows before and after the story. */
const MARGIN_WINDOWS = 14;

export async function load(route, status) {
  const ask = throttled(status);
  const [{ stories: course, error }, { windows }] = await Promise.all([
    route.story ? ask("stories", { id: route.story, limit: MOST_WINDOWS }) : { error: "the address names no story" },
    get("windows"),
  ]);
  if (error) {
    return { error };
  }
  const span = spanOf(course);
  const period = asPeriod(span);
  const margin = Math.max(MARGIN_WINDOWS * windowLength(windows), span.end - span.start);
  const context = { start: span.start - margin, end: span.end + margin };
  const subjects = subjectsOf(course);
  const [leader] = subjects;
  const written = isMentioned(leader, status);
  const subject = subjects.find(({ id }) => id === route.subject) ?? leader;
  const relatedBy = (type, limit) => (written ? ask("related", { id: leader.id, type, by: "count", ...period, limit }) : {});
  const [activity, sources, sentiments, page] = await Promise.all([
    loadActivity(ask, status, subjects.slice(0, PLOTTED), context),
    relatedBy("source", SOURCES),
    relatedBy("sentiment", 100),
    written && ask("documents", { id: subject.id, ...period, ...pageOf(route) }),
  ]);
  return {
    route, course, span, period, subjects, subject, written, activity, sources, page,
    peak: d3.greatest(course, ({ score }) => score),
    tones: tonesOf(leader, sentiments.related ?? []),
    summaries: windowsIn(windows, asPeriod(context)),
  };
}

/** Each subject once, with its figures added up over the story's windows, and the strongest first. */
function subjectsOf(course) {
  const sum = (entries, field) => d3.sum(entries, (entry) => entry[field]);
  return d3.groups(course.flatMap(({ subjects }) => subjects), ({ id }) => id)
    .map(([, entries]) => ({ ...entries[0], count: sum(entries, "count"), expected: sum(entries, "expected"), score: sum(entries, "score") }))
    .sort((a, b) => b.score - a.score)
    .slice(0, SUBJECTS);
}

/** The sentiments about the leading entity itself if there are any, and otherwise those about all entities in its documents. */
function tonesOf(leader, sentiments) {
  const own = sentiments.filter(({ id }) => id.slice(0, id.lastIndexOf("/")) === leader.id.replace(/^entity:/, "sentiment:"));
  const rows = ["positive", "neutral", "negative"].map((tone) =>
    ({ id: tone, shared: d3.sum((own.length ? own : sentiments).filter(({ id }) => id.endsWith(`/${tone}`)), ({ shared }) => shared) }));
  return sentiments.length > 0 && { rows, own: own.length > 0 };
}

export const pageTitle = ({ peak }) => peak && storyName(peak);

export function show(data) {
  const { error, course, peak, written, sources, tones, page } = data;
  if (error) {
    return h("p", { class: "notice", "data-tone": "caution" }, `${capitalised(error)}. `, h("a", link({}), "Go to the overview"), ".");
  }
  const telling = distinctTitles([peak, ...course].flatMap(({ documents }) => documents)).slice(0, HEADLINES);
  const about = [subjectsCard(data), sources.related?.length > 0 && sourcesCard(data), tones && sentimentCard(data)];
  return [
    heading(data),
    courseCard(data),
    written ? h("div", { class: "split" },
      h("div", { class: "stack" },
        telling.length > 0 && card({ id: "headlines", title: "Key documents", subtitle: "The most telling first" }, documentList(telling)),
        page && documentsCard(data)),
      h("div", { class: "stack" }, about)) : about,
  ];
}

function heading({ course, span, period, peak }) {
  const documents = d3.sum(course, ({ size }) => size);
  return h("header", { id: "story", class: "page-head row spread" },
    h("div", null,
      h("h2", { class: "headline row" },
        h("bdi", null, storyName(peak)),
        badge("info", "Story"),
        course.some(({ alert }) => alert) && badge("alert", "Alert"),
        !course.at(-1).window.closed && badge("caution", "Provisional")),
      h("p", { class: "muted" }, [
        timeSpan(span.start, span.end),
        documents > 0 && plural(documents, "document"),
        course.length > 1 && `peaked ${windowStart(peak.window)}`,
      ].filter(Boolean).join(" · "))),
    h("a", link(course.length > 1 ? period : { at: period.from }), "What else happened then"));
}

function courseCard({ course, peak, subjects, written, activity, summaries }) {
  const line = (label, colour, points) => {
    const byTime = new Map(points.map(({ time, value }) => [time, value]));
    return { label, colour, values: summaries.map(({ window }) => byTime.get(Date.parse(window.start)) ?? 0) };
  };
  const series = [
    written && { ...line("This story", "--accent-mark", course.map(({ window, size }) => ({ time: Date.parse(window.start), value: size }))), asBars: true },
    ...subjects.slice(0, PLOTTED).map((subject, place) => line(nodeName(subject), `--series-${place + 2}`, activity.get(subject.id) ?? [])),
  ].filter(Boolean);
  return card({
    id: "course",
    title: "Over time",
    subtitle: `${written ? "Documents in each window, of the story and of its leading subjects" : "The reach that its leading nodes gained in each window"}. Click a window to open it.`,
    rows: course.map(({ window, size, score, alert }) => ({ window: window.start, documents: size, score, alert })),
  }, summaries.length > 1
    ? h("div", { class: "card-body" }, chart({ label: "The story by window", summaries, series, chosen: !written && peak.window, pick: ({ start }) => open({ at: start }) }))
    : placeholder("The course begins when the first window closes."));
}

function subjectsCard({ subjects, period, written }) {
  return card({ id: "subjects", title: written ? "Subjects" : "Nodes", subtitle: "Counted in the windows in which each was part of the story", rows: subjects }, table([
    { title: written ? "Subject" : "Node", cell: (subject) => nodeLabel(subject, period) },
    { title: written ? "Documents" : "Reach gained", explain: written ? "documents" : "gained", class: "number", cell: (subject) => h("strong", null, count(subject.count)) },
    { title: "Expected", explain: "expected", class: "number optional", cell: ({ expected }) => h("span", { class: "muted" }, decimal(expected)) },
    { title: "Score", explain: "score", class: "number", cell: ({ score }) => decimal(score) },
  ], subjects));
}

/** Rows with a `shared` count, each with a bar. */
function shares(rows, [nameTitle, countTitle], name) {
  const most = d3.max(rows, ({ shared }) => shared);
  return table([
    { title: nameTitle, cell: name },
    { title: "", class: "share", cell: ({ shared }) => bar({ value: shared, most }) },
    { title: countTitle, class: "number", cell: ({ shared }) => count(shared) },
  ], rows);
}

const sampleNote = ({ sampled }) => (sampled ? ". Picked from a sample, so rare ones may be missing." : "");

function sourcesCard({ subjects: [leader], sources, period }) {
  return card({ id: "sources", title: "Sources", subtitle: ["Who wrote about ", h("bdi", null, nodeName(leader)), sampleNote(sources)], rows: sources.related },
    shares(sources.related, ["Source", "Documents"], (source) => nodeLabel({ ...source, type: "node" }, period)));
}

function sentimentCard({ subjects: [leader], tones: { rows, own } }) {
  return card({
    id: "sentiment",
    title: ["Sentiment", explain("sentiment")],
    subtitle: [own ? "About " : "About the entities in documents on ", h("bdi", null, nodeName(leader))],
  }, shares(rows, ["Tone", "Mentions"], ({ id }) => nodeText({ id, type: "node", label: capitalised(id) })));
}

function documentsCard({ route, subjects, subject, page }) {
  const chooser = choice("subject", subject === subjects[0] ? "" : subject.id, "Subject", subjects.map((one, place) => [place ? one.id : "", nodeName(one)]));
  // A cursor belongs to one subject's documents, so it goes when the subject changes.
  chooser.attributes.onchange = ({ target }) => navigate({ subject: target.value, cursors: undefined });
  return card({
    id: "documents",
    title: "All documents",
    subtitle: !page.error && [`${count(page.total)} on `, h("bdi", null, nodeName(subject)), " while the story ran, newest first"],
    controls: subjects.length > 1 && chooser,
    rows: page.documents,
  }, pagedDocuments(route, page));
}
