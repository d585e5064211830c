// The Results tab of one search: events, a table with its chart, or live windows.
import { ResultChart } from "../charts/result-chart.js";
import { byId, fill, h } from "../dom.js";
import { count } from "../format.js";
import { readTable } from "./cell.js";
import { ResultTable } from "./table.js";
import { WindowList } from "./windows.js";

// Events with more fields than this are summed up on a line.
const MOST_AS_COLUMNS = 6;

export class ResultView {
  #start;
  #chart;
  #table;
  #windows = new WindowList();
  #placed = false;
  #chartTimer;

  /** `start` is the search's first update. */
  constructor(start, actions) {
    this.#start = start;
    this.#chart = new ResultChart(byId("chart"), start.groupKeys, actions.narrow);
    this.#table = new ResultTable(
      start.view === "events"
        ? {
            pageSize: 50,
            actions,
            cutNote: (kept) =>
              `These are the newest ${count(kept)} events. Narrow the search or download it to see the others.`,
            layout: (table) => eventLayout(table, actions.columns(), start.timeFields),
          }
        : {
            pageSize: 50,
            sortable: true,
            // Other columns may not be there yet where a filter goes.
            actions: {},
            cutNote: (kept) => `The result is cut after ${count(kept)} rows. A download has more.`,
            layout: ({ columns }) => ({ columns }),
          },
    );
    if (start.view === "windows") {
      this.#say(
        "Waiting for a window to close",
        "A window closes when later records have come. One that has no rows is not shown.",
      );
    } else {
      this.#say(start.live ? "Waiting for rows" : "Searching…");
    }
  }

  showTable(update) {
    if (update.rows.length > 0 || this.#placed) {
      const table = readTable(update);
      this.#table.show(table);
      this.#chart.show(table);
      this.#place(this.#table.element);
    }
  }

  showWindow(update) {
    this.#windows.add({ ...update, table: readTable(update.table) });
    this.#place(this.#windows.element);
    // A backlog closes many windows at once.
    clearTimeout(this.#chartTimer);
    this.#chartTimer = setTimeout(() => this.#chart.show(this.#windows.together()), 50);
  }

  /** No more rows will come. */
  end(whole, hasRange) {
    if (!this.#placed) {
      this.#say(
        whole ? "No results" : "The search ended before it had a result",
        whole && hasRange && "A wider time range may have some.",
      );
    }
  }

  redraw() {
    if (this.#start.view === "events") {
      this.#table.draw();
    }
  }

  remove() {
    clearTimeout(this.#chartTimer);
    this.#chart.remove();
  }

  #place(element) {
    if (!this.#placed) {
      this.#placed = true;
      fill(byId("rows"), element);
    }
  }

  #say(title, detail) {
    fill(byId("rows"), h("p.empty-result", null, h("strong", null, title), detail));
  }
}

function eventLayout({ columns, rows }, chosen, timeFields) {
  const time = rows.some((row) => row.time != null);
  if (chosen.length > 0) {
    return { time, columns: chosen, removable: true };
  }
  const stamp = rows.every((row) => row.time != null) && timeFields.find((path) => columns.includes(path));
  const others = columns.filter((path) => path !== stamp);
  return others.length > MOST_AS_COLUMNS ? { time, columns: [], summary: true, timeFields } : { time, columns: others };
}
