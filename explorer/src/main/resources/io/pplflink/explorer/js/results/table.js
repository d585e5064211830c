// A paged table whose rows open.
import { fill, h, iconButton } from "../dom.js";
import { count, preciseTime } from "../format.js";
import { hasValue, isNumber, isNumeric, showValue, visible } from "./cell.js";
import { showRecord } from "./record.js";

const MOST_COLUMNS = 100;
const MOST_IN_A_SUMMARY = 40;
const MESSAGE_PATHS = ["_error", "message", "msg", "body", "_raw"];
const LEVEL_PATHS = ["level", "log.level", "severity"];

export class ResultTable {
  element = h("div");
  #options;
  #table = null;
  #waiting = null;
  #page = 0;
  #order = null;
  #open = new Set();

  /**
   * Options: `pageSize`; `cutNote`; `marks`, a class for some columns; `actions` for opened rows;
   * and `layout(table)`, which gives the `columns` to show and whether there is a `time` and a `summary`.
   */
  constructor(options) {
    this.#options = options;
  }

  /** Newer rows wait while somebody reads an opened one. */
  show(table) {
    if (this.#open.size > 0) {
      const wasWaiting = this.#waiting;
      this.#waiting = table;
      if (!wasWaiting) {
        this.element.prepend(this.#pausedNote());
      }
    } else {
      this.#table = table;
      this.#waiting = null;
      this.draw();
    }
  }

  draw() {
    if (!this.#table) {
      return;
    }
    const { pageSize, layout: layoutOf } = this.#options;
    const rows = this.#sortedRows();
    this.#page = Math.max(0, Math.min(this.#page, Math.ceil(rows.length / pageSize) - 1));
    const first = this.#page * pageSize;
    const page = rows.slice(first, first + pageSize);
    const wanted = layoutOf(this.#table);
    const columns = wanted.columns
      .slice(0, MOST_COLUMNS)
      .map((path) => ({ path, kind: isNumeric(page, path) ? "numeric" : MESSAGE_PATHS.includes(path) ? "prose" : "" }));
    const layout = { ...wanted, columns };
    fill(
      this.element,
      this.#waiting && this.#pausedNote(),
      h(
        "div.scroller",
        null,
        h(
          "table.rows",
          null,
          h("thead", null, this.#head(layout)),
          h(
            "tbody",
            null,
            page.map((row, index) => this.#row(row, first + index, layout)),
          ),
        ),
      ),
      this.#pager(first, page.length, wanted.columns.length),
    );
  }

  #pausedNote() {
    return h(
      "p.pager",
      null,
      "Paused while a row is open.",
      h(
        "button",
        {
          click: () => {
            this.#open.clear();
            this.show(this.#waiting);
          },
        },
        "Show the newest",
      ),
    );
  }

  #head({ columns, time, summary, removable }) {
    const { marks, actions, sortable } = this.#options;
    const heading = ({ path, kind }) =>
      h(
        `th.${kind}.${marks?.get(path) ?? ""}`,
        {
          scope: "col",
          "aria-sort": this.#order?.path === path ? (this.#order.sign > 0 ? "ascending" : "descending") : null,
        },
        // Sorting a part of the rows would show a false top.
        sortable && !this.#table.cut
          ? h("button", { title: "Sort", "data-key": `sort ${path}`, click: () => this.#sortBy(path) }, visible(path))
          : visible(path),
        removable && iconButton("×", `Hide the column ${path}`, null, () => actions.toggleColumn(path)),
      );
    return h(
      "tr",
      null,
      h("td.opener"),
      time && h("th", { scope: "col" }, "Time (UTC)"),
      columns.map(heading),
      summary ? h("th.rest", { scope: "col" }, "Event") : h("td.rest"),
    );
  }

  #row(row, index, { columns, time, summary, timeFields }) {
    const open = this.#open.has(row);
    const toggle = (event) => {
      if (event.target.matches("button") || getSelection().isCollapsed) {
        this.#toggle(row);
      }
    };
    const line = h(
      `tr.row.${open ? "open" : ""}`,
      { click: toggle },
      h(
        "td.opener",
        null,
        iconButton(open ? "▾" : "▸", "Show the whole row", `row ${index}`, null, { "aria-expanded": open }),
      ),
      time && h("td.time", null, row.time == null ? "no time" : preciseTime(row.time)),
      columns.map(({ path, kind }) => h(`td.${kind}`, null, h("span.cell", null, showValue(row.cells.get(path))))),
      h("td", null, summary && summarize(row, timeFields)),
    );
    return [
      line,
      open &&
        h(
          "tr.opened",
          null,
          h("td", { colspan: line.cells.length }, showRecord(row, this.#table.columns, this.#options.actions)),
        ),
    ];
  }

  #pager(first, shown, columns) {
    const { rows, cut } = this.#table;
    const turn = (label, step, disabled) =>
      h(
        "button",
        {
          disabled,
          "data-key": label,
          click: () => {
            this.#page += step;
            this.draw();
            this.element.scrollIntoView({ block: "nearest" });
          },
        },
        label,
      );
    const parts = [
      shown < rows.length && [
        turn("Previous", -1, first === 0),
        turn("Next", 1, first + shown >= rows.length),
        h("span", null, `${count(first + 1)}–${count(first + shown)} of ${count(rows.length)}.`),
      ],
      cut && h("span", null, this.#options.cutNote(rows.length)),
      columns > MOST_COLUMNS &&
        h("span", null, `${MOST_COLUMNS} of ${count(columns)} columns are shown; an opened row has all.`),
    ];
    return parts.some(Boolean) && h("div.pager", null, parts);
  }

  #toggle(row) {
    if (!this.#open.delete(row)) {
      this.#open.add(row);
    }
    if (this.#open.size === 0 && this.#waiting) {
      this.show(this.#waiting);
    } else {
      this.draw();
    }
  }

  #sortBy(path) {
    const firstSign = isNumeric(this.#table.rows, path) ? -1 : 1;
    this.#order = { path, sign: this.#order?.path === path ? -this.#order.sign : firstSign };
    this.#page = 0;
    this.draw();
  }

  #sortedRows() {
    if (!this.#order || this.#table.cut) {
      return this.#table.rows;
    }
    const { path, sign } = this.#order;
    return this.#table.rows.toSorted((x, y) => {
      const [a, b] = [x.cells.get(path), y.cells.get(path)];
      if (!hasValue(a) || !hasValue(b)) {
        return hasValue(b) - hasValue(a);
      }
      return sign * (isNumber(a) && isNumber(b) ? a.text - b.text : a.text.localeCompare(b.text));
    });
  }
}

/** An event on a line or two: its level and message, and then its other fields. */
function summarize({ cells, time }, timeFields) {
  const first = (paths) => paths.map((path) => cells.get(path)).find(hasValue);
  const [level, message, stamp] = [first(LEVEL_PATHS), first(MESSAGE_PATHS), time != null && first(timeFields)];
  const others = [...cells.values()].filter((cell) => cell !== level && cell !== message && cell !== stamp);
  return h(
    "div.summary",
    null,
    level && [showValue(level), " "],
    message && [h("span.message", null, showValue(message)), " "],
    others
      .slice(0, MOST_IN_A_SUMMARY)
      .map((cell) => [h("span", null, h("span.muted", null, `${visible(cell.path)}=`), showValue(cell, 200)), " "]),
  );
}
