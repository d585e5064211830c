// The windows of a live search, newest first, each with its own columns and what changed in them.
import { h } from "../dom.js";
import { count, period, plural } from "../format.js";
import { visible } from "./cell.js";
import { ResultTable } from "./table.js";

const MOST_KEPT = 100;
const MOST_MARKS = 30;
const BOUNDS = ["window_start", "window_end"];

export class WindowList {
  element = h("div");
  #cards = h("div");
  #note = h("p.pager");
  #kept = [];
  #last = null;

  constructor() {
    this.element.append(
      h("p.window-note", null, "A window appears when later records close it. To see the open one, turn Live off."),
      this.#cards,
      this.#note,
    );
  }

  add(closed) {
    this.#kept = [...this.#kept, closed.table].slice(-MOST_KEPT);
    // A window with no rows never comes.
    const silent = closed.number === this.#last?.number + 1 && closed.start > this.#last.end;
    this.#cards.prepend(
      h(
        "div",
        null,
        card(closed),
        silent && h("p.window-note", null, `No rows in ${period(this.#last.end, closed.start)}`),
      ),
    );
    this.#last = closed;
    this.#cards.children[MOST_KEPT]?.remove();
    this.#note.textContent =
      closed.number > this.#kept.length
        ? `These are the latest ${this.#kept.length} of ${count(closed.number)} windows.`
        : "";
  }

  /** The rows of all windows as one table, for a chart. */
  together() {
    return {
      columns: [...new Set(this.#kept.flatMap((table) => table.columns))],
      rows: this.#kept.flatMap((table) => table.rows),
      cut: this.#kept.some((table) => table.cut),
      note: this.#last.number > this.#kept.length && `The chart is of the latest ${this.#kept.length} windows.`,
    };
  }
}

function card({ start, end, total, table, changes }) {
  const rows = new ResultTable({
    pageSize: 5,
    sortable: true,
    actions: {},
    marks: new Map(changes.map(({ path, change }) => [path, change])),
    cutNote: (kept) => `The first ${count(kept)} of the window's ${count(total)} rows are kept.`,
    layout: ({ columns }) => ({ columns: columns.filter((path) => !BOUNDS.includes(path)) }),
  });
  rows.show(table);
  return h(
    "section.window",
    null,
    h(
      "div.window-title",
      null,
      h("h3", null, period(start, end)),
      h("span.muted", null, plural(total, "row")),
      changes.slice(0, MOST_MARKS).map(mark),
      changes.length > MOST_MARKS && h("span.muted", null, `and ${plural(changes.length - MOST_MARKS, "more change")}`),
    ),
    rows.element,
  );
}

function mark({ path, change, before, after }) {
  const name = visible(path);
  return h(
    `span.chip.${change}`,
    null,
    change === "type" ? `changed: ${name}, ${before.join("/")} → ${after.join("/")}` : `${change}: ${name}`,
  );
}
