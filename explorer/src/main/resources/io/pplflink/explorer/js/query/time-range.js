// The time range: the `last` so many minutes, or `from` and `to` in epoch milliseconds.
import { byId, fill, h } from "../dom.js";
import { parseTime, period, time } from "../format.js";

const PRESETS = new Map([
  ["5m", ["Last 5 minutes", 5]],
  ["15m", ["Last 15 minutes", 15]],
  ["1h", ["Last hour", 60]],
  ["6h", ["Last 6 hours", 360]],
  ["24h", ["Last 24 hours", 1440]],
  ["7d", ["Last 7 days", 10_080]],
]);

/** The bounds that a range has now; null where it has none. */
export function boundsOf({ last, from, to }) {
  return PRESETS.has(last)
    ? { from: Date.now() - PRESETS.get(last)[1] * 60_000, to: null }
    : { from: from ?? null, to: to ?? null };
}

export function setUpTimeRange(choose) {
  const pick = (range) => {
    byId("range").hidePopover();
    choose(range);
  };
  fill(
    byId("range-presets"),
    h("button.quiet", { autofocus: true, click: () => pick({}) }, "All time"),
    [...PRESETS].map(([last, [label]]) => h("button.quiet", { click: () => pick({ last }) }, label)),
  );
  const form = byId("range-form");
  form.addEventListener("input", ({ target }) => {
    target.setCustomValidity(Number.isNaN(read(target)) ? "Write a time such as 2026-03-01 10:00:00" : "");
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    pick({ from: read(form.elements.from), to: read(form.elements.to) });
  });
}

export function showTimeRange(range) {
  const bounds = boundsOf(range);
  byId("range-button").textContent = PRESETS.get(range.last)?.[0] ?? describe(bounds);
  for (const [name, millis] of Object.entries(bounds)) {
    const input = byId("range-form").elements[name];
    input.value = millis == null ? "" : time(millis);
    input.setCustomValidity("");
  }
}

function describe({ from, to }) {
  if (from == null) {
    return to == null ? "All time" : `Before ${time(to)}`;
  }
  return to == null ? `From ${time(from)}` : period(from, to);
}

const read = (input) => (input.value.trim() ? parseTime(input.value) : null);
