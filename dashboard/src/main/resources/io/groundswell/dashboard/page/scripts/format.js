// Numbers and times as the reader sees them. Times are in UTC, because windows are aligned to it.

const LOCALE = "en-GB";
const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const tenths = new Intl.NumberFormat(LOCALE, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const dates = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeZone: "UTC" });
const minutes = new Intl.DateTimeFormat(LOCALE, { timeStyle: "short", timeZone: "UTC" });
const seconds = new Intl.DateTimeFormat(LOCALE, { timeStyle: "medium", timeZone: "UTC" });

export const count = (value) => whole.format(value);

/** Small numbers get one decimal, and large ones none. */
export const decimal = (value) => (Math.abs(value) < 100 ? tenths : whole).format(value);

export function signed(value, format = count) {
  const size = format(Math.abs(value));
  return size === format(0) ? size : `${value < 0 ? "−" : "+"}${size}`;
}

export const plural = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** An ISO 8601 duration of hours, minutes and seconds, in the largest unit that divides it. */
export function duration(iso) {
  const part = (letter) => Number(iso.match(new RegExp(`(\\d+)${letter}`))?.[1] ?? 0);
  const total = part("H") * 3600 + part("M") * 60 + part("S");
  const units = [[86_400, "day"], [3600, "hour"], [60, "minute"], [1, "second"]];
  const [size, unit] = units.find(([length]) => total % length === 0);
  return plural(total / size, unit);
}

/** A window's start, with only the precision that the window's length needs. */
export function windowStart(window) {
  const { start, clock } = measured(window);
  return clock ? `${dates.format(start)}, ${clock.format(start)}` : dates.format(start);
}

/** A window from start to end. A window of whole days is shown as ending on the last day that it includes. */
export function windowSpan(window) {
  const { start, end, clock } = measured(window);
  if (!clock) {
    return dates.formatRange(start, end - 1);
  }
  const sameDay = Math.floor(start / DAY_MS) === Math.floor((end - 1) / DAY_MS);
  return `${windowStart(window)} – ${sameDay ? "" : `${dates.format(end)}, `}${clock.format(end)}`;
}

export const moment = (iso) => `${dates.format(new Date(iso))}, ${minutes.format(new Date(iso))}`;

export const bytes = (size) => (size < 1e6 ? `${count(size / 1e3)} kB` : `${decimal(size / 1e6)} MB`);

/** An id with its type, by the server's rule. */
export const typed = (id) => ({ id, type: id.match(/^([a-z][a-z_-]*):(?!\/\/)/)?.[1] ?? "node" });

/** A node's label, or else its id without its type. */
export function nodeName({ id, type, label }) {
  return label || (id.startsWith(`${type}:`) && id.slice(type.length + 1)) || id;
}

function measured(window) {
  const start = Date.parse(window.start);
  const end = Date.parse(window.end);
  const clock = (end - start) % MINUTE_MS ? seconds : minutes;
  return { start, end, clock: (end - start) % DAY_MS ? clock : null };
}
