// The queries that this browser has run, newest first.
import { byId, fill, h } from "../dom.js";
import { recall, remember } from "../storage.js";

const MOST_KEPT = 100;

export const pastQueries = () => recall("history", []);

export function addToHistory(query) {
  remember("history", [query, ...pastQueries().filter((each) => each !== query)].slice(0, MOST_KEPT));
}

export function setUpHistory(run) {
  const list = byId("history");
  const entry = (query) =>
    h(
      "button.quiet",
      {
        title: query,
        click: () => {
          list.hidePopover();
          run(query);
        },
      },
      query,
    );
  list.addEventListener("beforetoggle", (event) => {
    if (event.newState === "open") {
      fill(list, pastQueries().length ? pastQueries().map(entry) : h("p.muted", null, "No query has run yet."));
    }
  });
}
