// Holds what the user has chosen, runs the search for it, and passes its updates to the views.
import { writeAddress } from "./address.js";
import { Histogram } from "./charts/histogram.js";
import { byId, fill, h } from "./dom.js";
import { QueryEditor } from "./query/editor.js";
import { addToHistory } from "./query/history.js";
import { sourceName, sourceOf } from "./query/text.js";
import { boundsOf, showTimeRange } from "./query/time-range.js";
import { download } from "./results/download.js";
import { showJob } from "./results/job.js";
import { showPlan } from "./results/plan.js";
import { showProblems } from "./results/problems.js";
import { ResultView } from "./results/result-view.js";
import { Search } from "./search.js";
import { ask } from "./server.js";
import { Sidebar } from "./sidebar.js";
import { showStatus } from "./status.js";
import { showTab } from "./tabs.js";

export class Page {
  /** What the address holds: `query`, `range`, `live`, `messages` and `columns`. */
  state = null;
  editor;
  #catalog;
  #fields = new Map();
  #sourceOfFields;
  #search = null;
  #view = null;
  #sidebar;
  #histogram;
  #download = null;

  #actions = {
    filter: (condition) => this.#rewrite((events, rest) => `${events} | where ${condition}${rest}`),
    summarize: (commands) => this.#rewrite((events) => `${events} | ${commands}`),
    narrow: (from, to) => this.search({ range: { from, to }, live: null }),
    columns: () => this.state.columns,
    toggleColumn: (path) => this.#toggleColumn(path),
  };

  constructor(catalog) {
    this.#catalog = catalog;
    this.#sidebar = new Sidebar(this.#actions);
    this.#histogram = new Histogram(this.#actions.narrow);
    this.editor = new QueryEditor(
      { ...catalog, fields: this.#fields },
      {
        run: () => {
          this.search({});
        },
        check: (query) =>
          this.#check(query).then(
            ({ error }) => error,
            () => null,
          ),
      },
    );
  }

  /** Shows the search of an address; with no query, the first source. */
  open(state) {
    this.state = { ...state, query: state.query || `source=${sourceName(this.#catalog.sources[0].name)}` };
    this.#run(true);
  }

  /** Runs the editor's query, with some choices changed. */
  search(changes) {
    const query = changes.query ?? this.editor.text;
    // Turning Live off holds for one query: the next may have a window.
    const live = query !== this.state.query && !this.state.live ? null : this.state.live;
    this.state = { ...this.state, live, ...changes, query };
    this.#run(false);
  }

  toggleLive() {
    const live = byId("live").getAttribute("aria-pressed") !== "true";
    this.search({ live, range: live && this.state.range.to != null ? {} : this.state.range });
  }

  /** Whether there was anything to stop. */
  stop() {
    this.#download?.abort();
    const stopped = this.#search.stop();
    if (stopped) {
      this.#ended();
    }
    return stopped;
  }

  async download(format) {
    const search = this.#search;
    const say = (note) => {
      search.notes = note ? [note] : [];
      showStatus(this.#search);
    };
    this.#download?.abort();
    const mine = new AbortController();
    this.#download = mine;
    say("Preparing the download. Esc cancels it.");
    say(
      await download(search.body, format, mine.signal).then(
        (omission) => omission && `The download is partial. ${omission}`,
        (error) => !mine.signal.aborted && `The download failed: ${error.message}`,
      ),
    );
  }

  async #run(replaceAddress) {
    const { query, range, live, messages } = this.state;
    this.#search?.stop();
    const search = new Search({ query, ...boundsOf(range), live, messages });
    this.#search = search;
    writeAddress(this.state, replaceAddress);
    this.editor.text = query;
    this.editor.showError(null);
    this.#showChoices();
    document.body.classList.add("stale");
    showStatus(search);
    try {
      await search.run((update) => this.#show(update));
    } catch (error) {
      this.editor.showError(this.editor.text === query ? error : { message: error.message, hint: error.hint });
      this.#ended();
    }
  }

  #show(update) {
    const search = this.#search;
    if (update.type === "start") {
      this.#begin(update);
    } else if (update.type === "overview") {
      this.#showOverview(update);
    } else if (update.type === "table") {
      this.#view.showTable(update);
    } else if (update.type === "window") {
      this.#view.showWindow(update);
    } else if (update.type !== "progress") {
      this.#view.end(true, search.body.from != null || search.body.to != null);
    }
    showProblems(search.problems, search.overview, () =>
      this.#rewrite((events) => `${events} | where isnotnull(_error)`),
    );
    if (update.type === "done") {
      this.#ended();
    } else {
      showStatus(search);
    }
  }

  #begin(start) {
    addToHistory(this.state.query);
    this.#view?.remove();
    this.#view = new ResultView(start, this.#actions);
    document.body.classList.replace("stale", "stale-overview");
    byId("live").hidden = !start.canBeLive;
    byId("live").setAttribute("aria-pressed", start.live);
    byId("messages-choice").hidden = !start.readsTopic;
    showPlan(start);
    if (!byId("job").hidden) {
      showJob(this.state.query);
    }
  }

  #showOverview(overview) {
    // The last search's stay in place until this one has some, so that the page does not jump.
    if (overview?.events === 0 && this.#search.phase !== "live" && this.#search.isActive) {
      return;
    }
    document.body.classList.remove("stale-overview");
    this.#histogram.show(overview?.histogram);
    this.#sidebar.show(overview);
    // A filter hides fields that the next query may name, but another source has others.
    const source = sourceOf(this.state.query);
    if (source !== this.#sourceOfFields) {
      this.#sourceOfFields = source;
      this.#fields.clear();
    }
    for (const { path, types } of overview?.fields ?? []) {
      this.#fields.set(path, types.join(", "));
    }
  }

  #ended() {
    const search = this.#search;
    if (search.start) {
      this.#showOverview(search.overview);
      if (search.phase !== "done") {
        this.#view.end(false, false);
      }
    }
    // Live may be why the query was refused, so then it stays on, where it can be turned off.
    const stillLive = this.state.live === true && search.phase === "failed";
    if (this.state.live && !stillLive) {
      this.state.live = null;
    }
    byId("live").hidden &&= !stillLive;
    byId("live").setAttribute("aria-pressed", stillLive);
    showStatus(search);
  }

  #showChoices() {
    const { query, range, messages } = this.state;
    showTimeRange(range);
    byId("messages").value = messages ?? this.#catalog.messages;
    fill(
      byId("sources"),
      this.#catalog.sources.map(({ name, description }) =>
        h(
          "button.quiet",
          {
            title: description,
            "data-key": name,
            "aria-current": sourceOf(query) === sourceName(name),
            click: () => this.search({ query: `source=${sourceName(name)}`, range: {}, columns: [] }),
          },
          name,
        ),
      ),
    );
  }

  #toggleColumn(path) {
    const { columns } = this.state;
    this.state.columns = columns.includes(path) ? columns.filter((each) => each !== path) : [...columns, path];
    writeAddress(this.state, true);
    this.#sidebar.draw();
    if (this.#search.start?.view === "events") {
      this.#view.redraw();
    } else if (this.state.columns.includes(path)) {
      this.#search.notes = ["Chosen columns are for events. To add one to this result, name it in the query."];
      showStatus(this.#search);
    }
  }

  #check(query) {
    return ask("api/check", { query, live: this.state.live || null });
  }

  /** Runs the query that `change(events, rest)` makes of the two parts of the editor's. */
  async #rewrite(change) {
    const text = this.editor.text;
    const { eventsEnd, error } = await this.#check(text).catch((failure) => ({ error: failure }));
    if (eventsEnd == null) {
      this.editor.showError(error);
    } else {
      showTab("results");
      this.search({ query: change(text.slice(0, eventsEnd), text.slice(eventsEnd)) });
    }
  }
}
