// Numbers and times for people. Times are in UTC, as everywhere in ppl.

const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
  ["s", 1000],
  ["ms", 1],
];

export const count = (n) => n.toLocaleString("en-US");

export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;

export const amount = (n) =>
  n.toLocaleString("en-US", Math.abs(n) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });

export const compact = (n) => n.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** It never rounds a few to none, or most to all. */
export function percent(part, whole) {
  const share = (100 * part) / whole;
  if (part > 0 && share < 1) {
    return share < 0.1 ? "<0.1%" : `${share.toFixed(1)}%`;
  }
  return part < whole && share > 99 ? ">99%" : `${Math.round(share)}%`;
}

export function preciseTime(millis) {
  const date = new Date(millis);
  return Number.isNaN(date.getTime()) ? String(millis) : date.toISOString().replace("T", " ").replace("Z", "");
}

export const time = (millis) => preciseTime(millis).replace(/\.000$/, "");

/** The date is said once if both times have it. */
export function period(from, to) {
  const [start, end] = [time(from), time(to)];
  return `${start} – ${start.slice(0, 10) === end.slice(0, 10) ? end.slice(11) : end}`;
}

export function duration(millis) {
  const [unit, size] = UNITS.find(([, each]) => millis % each === 0);
  return `${millis / size} ${unit}`;
}

/** Epoch milliseconds, or NaN. A time with no offset is in UTC. */
export function parseTime(text) {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/.exec(text.trim());
  return parts ? Date.parse(`${parts[1]}T${parts[2] ?? "00:00"}${parts[3] ?? "Z"}`) : Number.NaN;
}
