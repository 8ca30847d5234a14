// The first page: the trends of one window beside the most central nodes of the graph as it is now.

import { get, refusalAsValue } from "../api.js";
import { h } from "../dom.js";
import { centralNodes } from "../parts/central-nodes.js";
import { totals } from "../parts/status.js";
import { risingNodes } from "../parts/rising-nodes.js";
import { noteTypes } from "../parts/type-filter.js";
import { welcome } from "../parts/welcome.js";
import { windowPicker } from "../parts/window-picker.js";
import { NEWEST, placeOf } from "../windows.js";

const ROWS = 15;

/** More are fetched than shown, to find the types that the filters offer. */
const FETCHED = 200;

export async function load(route, status) {
  const [top, past] = await Promise.all([
    get("top", { type: route.type, limit: FETCHED }).catch(refusalAsValue),
    loadWindow(route).catch(refusalAsValue),
  ]);
  noteTypes([...(top.nodes ?? []), ...(past.rising?.trends ?? [])], status);
  return { route, status, top, summaries: [], rising: past, ...past };
}

async function loadWindow({ at, trendType }) {
  const { windows: summaries } = await get("windows");
  const place = placeOf(summaries, at);
  const time = summaries[place]?.window.start ?? (at === NEWEST ? null : at);
  const rising = await get("trends", { at: time, type: trendType, limit: FETCHED }).catch(refusalAsValue);
  // The server also reads times that the browser cannot, such as Unix times.
  return { summaries, rising, place: place < 0 && rising.window ? placeOf(summaries, rising.window.start) : place };
}

export function show({ route, status, top, summaries, place, rising }) {
  if (status.nodes === 0 && summaries.length === 0) {
    return welcome(status);
  }
  return [
    totals(status),
    summaries.length > 0 && windowPicker(summaries, place, route.at),
    h("div", { class: "split" },
      risingNodes(rising, route.trendType, ROWS),
      centralNodes(top, route.type, ROWS, status.settings.hops)),
  ];
}
