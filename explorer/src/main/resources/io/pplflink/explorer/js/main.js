// Starts the page, and connects its controls.
import { readAddress } from "./address.js";
import { byId, fill, h } from "./dom.js";
import { setUpKeyboard } from "./keyboard.js";
import { Page } from "./page.js";
import { setUpHistory } from "./query/history.js";
import { setUpTimeRange } from "./query/time-range.js";
import { showJob } from "./results/job.js";
import { ask } from "./server.js";
import { setUpTabs } from "./tabs.js";
import { setUpTheme } from "./theme.js";

setUpTheme();
setUpTabs();
// After a restart of the server, its new address differs from the tab's only in the fragment.
addEventListener("hashchange", () => byId("sign-in").open && location.reload());
const address = readAddress();
ask("api/catalog").then(start, (error) => fill(byId("error"), h("strong", null, error.message)));

function start(catalog) {
  const page = new Page(catalog);
  const on = (id, event, listener) => byId(id).addEventListener(event, listener);
  on("run", "click", () => page.search({}));
  on("stop", "click", () => page.stop());
  on("live", "click", () => page.toggleLive());
  on("messages", "change", ({ target }) => page.search({ messages: Number(target.value) }));
  on("downloads", "click", ({ target }) => target.value && page.download(target.value));
  on("job", "shown", () => showJob(page.state.query));
  setUpTimeRange((range) => page.search(range.to == null ? { range } : { range, live: null }));
  setUpHistory((query) => page.search({ query }));
  setUpKeyboard({ editQuery: () => page.editor.focus(), stop: () => page.stop() });
  addEventListener("popstate", () => page.open(readAddress()));
  // A page that the browser keeps for its Back button would keep its query too.
  addEventListener("pagehide", () => page.stop());
  page.open(address);
  page.editor.focus();
}
