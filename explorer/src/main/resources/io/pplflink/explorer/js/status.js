// What the page says about the search: its progress, its counts and its warnings.
import { byId, fill, h } from "./dom.js";
import { count, plural } from "./format.js";

const WORDS = {
  running: "Searching",
  counting: "Counting the events",
  live: "Live",
  stopped: "Stopped",
  failed: "Failed",
};

let shownNotices = "";

/** `search` is a Search. */
export function showStatus(search) {
  const { phase, start, overview, result, fraction, elapsed } = search;
  const busy = phase === "running" || phase === "counting";
  byId("stop").hidden = !search.isActive;
  byId("progress").hidden = !busy;
  showFraction(busy ? fraction : null);
  const events = overview && plural(overview.events, "event");
  const parts = [
    ...(result
      ? [result, events && `from ${events}${start.eventsBefore ? ` before ${start.eventsBefore}` : ""}`]
      : [events]),
    WORDS[phase] && `${WORDS[phase]}${busy && fraction != null ? ` ${count(Math.floor(100 * fraction))}%` : ""}`,
    start && !start.live && `${(elapsed / 1000).toFixed(elapsed < 1000 ? 2 : 1)} s`,
  ].filter(Boolean);
  byId("status").dataset.phase = phase;
  fill(
    byId("status"),
    h("strong", null, parts[0]),
    parts.slice(1).map((part) => ` · ${part}`),
  );
  byId("announcement").textContent = search.isActive ? "" : parts.join(", ");
  showNotices(search);
}

function showFraction(fraction) {
  const bar = byId("progress");
  bar.firstElementChild.style.width = fraction == null ? "" : `${100 * fraction}%`;
  if (fraction == null) {
    bar.removeAttribute("aria-valuenow");
  } else {
    bar.setAttribute("aria-valuenow", Math.round(100 * fraction));
  }
}

function showNotices({ start, warnings, notes, phase }) {
  const omissions = start?.omissions ?? [];
  const notices = [
    ...omissions.map((text) => (start.view === "windows" ? `${text} The earliest windows may lack records.` : text)),
    ...warnings,
    ...notes,
    ...((phase === "stopped" || phase === "failed") && start && !start.live
      ? ["The search did not finish, so what is shown may be only a part."]
      : []),
  ];
  if (notices.join("\n") !== shownNotices) {
    shownNotices = notices.join("\n");
    fill(
      byId("notices"),
      notices.map((text) => h("p.notice", null, text)),
    );
  }
}
