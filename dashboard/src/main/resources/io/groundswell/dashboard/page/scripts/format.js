// Numbers and times as the reader sees them. Clock times are in the chosen zone. Windows are aligned to UTC, so a
// window of whole days is named by its UTC dates in every zone.

import { zone } from "./zone.js";

const LOCALE = "en-GB";
const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const tenths = new Intl.NumberFormat(LOCALE, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const shares = new Intl.NumberFormat(LOCALE, { style: "percent", maximumSignificantDigits: 2 });
const utcDates = new Intl.DateTimeFormat(LOCALE, { dateStyle: "medium", timeZone: "UTC" });
const timeFormats = new Map();

/** The format with these Intl options, in the chosen zone unless they name another. */
export function timeFormat(options) {
  const zoned = { timeZone: zone(), ...options };
  const key = JSON.stringify(zoned);
  if (!timeFormats.has(key)) {
    timeFormats.set(key, new Intl.DateTimeFormat(LOCALE, zoned));
  }
  return timeFormats.get(key);
}

const date = (time) => timeFormat({ dateStyle: "medium" }).format(time);
const clock = (time, withSeconds) => timeFormat({ timeStyle: withSeconds ? "medium" : "short" }).format(time);

export const count = (value) => whole.format(value);

/** Small numbers get one decimal, and large ones none. */
export const decimal = (value) => (Math.abs(value) < 100 ? tenths : whole).format(value);

export const percent = (share) => shares.format(share);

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

/** A time in milliseconds, with only the precision that it and a length of time beginning at it need. */
export function instant(time, length = 0) {
  return divides(DAY_MS, time, length) ? utcDates.format(time) : `${date(time)}, ${clock(time, !divides(MINUTE_MS, time, length))}`;
}

/** From one time in milliseconds to another. Whole days are shown as ending on the last day that they include. */
export function timeSpan(start, end) {
  if (divides(DAY_MS, start, end)) {
    return utcDates.formatRange(start, Math.max(start, end - 1));
  }
  const endDate = date(start) === date(end - 1) ? "" : `${date(end)}, `;
  return `${instant(start, end - start)} – ${endDate}${clock(end, !divides(MINUTE_MS, start, end))}`;
}

const divides = (unit, ...times) => times.every((time) => time % unit === 0);

export const windowStart = ({ start, end }) => instant(Date.parse(start), Date.parse(end) - Date.parse(start));

export const windowSpan = ({ start, end }) => timeSpan(Date.parse(start), Date.parse(end));

export const moment = (iso) => `${date(new Date(iso))}, ${clock(new Date(iso))}`;

export const bytes = (size) => (size < 1e6 ? `${count(size / 1e3)} kB` : `${decimal(size / 1e6)} MB`);

/** An id with its type, by the server's rule. */
export const typed = (id) => ({ id, type: id.match(/^([a-z][a-z_-]*):(?!\/\/)/)?.[1] ?? "node" });

/** A node's label, or else its id without its type. */
export function nodeName({ id, type, label }) {
  return label || (id.startsWith(`${type}:`) && id.slice(type.length + 1)) || id;
}
