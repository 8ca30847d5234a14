// The button that switches clock times between UTC and the viewer's own zone.

import { h } from "../dom.js";
import { isLocal, setLocal, viewersZone } from "../zone.js";

export function zoneToggle(redraw) {
  function onclick() {
    setLocal(!isLocal());
    redraw();
  }
  return h("button", {
    class: "quiet",
    title: `Show times in ${isLocal() ? "UTC" : `your zone, ${viewersZone}`}`,
    onclick,
  }, isLocal() ? "Local time" : "UTC");
}
