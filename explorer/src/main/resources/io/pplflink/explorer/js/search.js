// One search, from its request to its last update.
import { plural } from "./format.js";
import { updates } from "./server.js";

export class Search {
  /** One of running, counting, live, done, stopped and failed. */
  phase = "running";
  start = null;
  overview = null;
  /** The size of a result that is not the events, in words. */
  result = null;
  fraction = null;
  problems = [];
  warnings = [];
  notes = [];
  elapsed = 0;
  #abort = new AbortController();

  constructor(body) {
    this.body = body;
  }

  get isActive() {
    return ["running", "counting", "live"].includes(this.phase);
  }

  /** Gives each update to `changed` once it is applied here. Throws the error of a failed search. */
  async run(changed) {
    const began = performance.now();
    try {
      for await (const update of updates(this.body, this.#abort.signal)) {
        if (!this.isActive) {
          return;
        }
        this.elapsed = performance.now() - began;
        this.#apply(update);
        changed(update);
      }
    } catch (error) {
      if (this.isActive) {
        this.phase = "failed";
        this.#abort.abort();
        throw error;
      }
    }
  }

  /** Whether there was anything to stop. */
  stop() {
    const wasActive = this.isActive;
    if (wasActive) {
      this.phase = "stopped";
      this.#abort.abort();
    }
    return wasActive;
  }

  #apply(update) {
    if (update.type === "start") {
      this.start = update;
      this.phase = update.live ? "live" : "running";
    } else if (update.type === "overview") {
      this.overview = update;
    } else if (update.type === "window") {
      this.result = plural(update.number, "window");
    } else if (update.type === "table") {
      const size = `${update.cut ? "More than " : ""}${plural(update.rows.length, "row")}`;
      this.result =
        this.start.view === "events" || (update.rows.length === 0 && this.phase === "running") ? null : size;
    } else {
      ({ fraction: this.fraction, problems: this.problems, warnings: this.warnings } = update);
      this.phase = { result: "counting", done: "done" }[update.type] ?? this.phase;
      if (update.type !== "progress" && this.start.view === "table") {
        this.result ??= plural(0, "row");
      }
    }
  }
}
