// Keeps the search in the URL's fragment, so that a link repeats it and Back undoes it.
import { remember } from "./storage.js";

/** Takes the token out of the address, so that a copied link does not carry it. */
export function readAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  if (parts.has("token")) {
    remember("token", parts.get("token"));
    parts.delete("token");
    history.replaceState(null, "", `#${parts}`);
  }
  const number = (name) => (/^-?\d{1,16}$/.test(parts.get(name)) ? Number(parts.get(name)) : null);
  return {
    query: parts.get("q") ?? "",
    range: { last: parts.get("last"), from: number("from"), to: number("to") },
    live: parts.has("live") ? parts.get("live") === "true" : null,
    messages: number("messages"),
    columns: parts.getAll("column"),
  };
}

export function writeAddress({ query, range, live, messages, columns }, replace) {
  const entries = [
    ...Object.entries({ q: query, ...range, live, messages }),
    ...columns.map((name) => ["column", name]),
  ];
  const fragment = `#${new URLSearchParams(entries.filter(([, value]) => value != null))}`;
  if (fragment !== location.hash) {
    history[replace ? "replaceState" : "pushState"](null, "", fragment);
  }
  document.title = `${query} – ppl`;
}
