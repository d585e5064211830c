// The fields of the events, with their types, coverage and top values.
import { byId, fill, h, iconButton } from "./dom.js";
import { count, percent, plural } from "./format.js";
import { differs, equals, exists, fieldName, isComparable } from "./query/text.js";
import { readCell, showValue, visible } from "./results/cell.js";

const MOST_LISTED = 300;
const SIGNS = {
  string: "ab",
  bigint: "#",
  double: "#",
  boolean: "tf",
  array: "[]",
  struct: "{}",
  timestamp: "ts",
  date: "ts",
  time: "ts",
  ip: "ip",
};

export class Sidebar {
  #actions;
  #overview = null;
  #open = null;

  /** `actions` has `filter(condition)`, `summarize(commands)`, `columns()` and `toggleColumn(path)`. */
  constructor(actions) {
    this.#actions = actions;
    byId("field-search").addEventListener("input", () => this.draw());
  }

  show(overview) {
    this.#overview = overview;
    this.draw();
  }

  draw() {
    if (!this.#overview) {
      fill(byId("fields"));
      return;
    }
    const { fields, events, profiled, moreFields } = this.#overview;
    const wanted = byId("field-search").value.trim().toLowerCase();
    const matching = fields.filter(({ path }) => path.toLowerCase().includes(wanted));
    const chosen = this.#actions.columns();
    const others = matching.filter(({ path }) => !chosen.includes(path));
    const isCommon = ({ present }) => 2 * present > events;
    const listed = others.toSorted((a, b) => isCommon(b) - isCommon(a)).slice(0, MOST_LISTED);
    const group = (title, members) =>
      members.length > 0 && [
        h("h2", null, title),
        h(
          "ul",
          null,
          members.map((field) => this.#field(field)),
        ),
      ];
    fill(
      byId("fields"),
      group(
        "Columns",
        matching.filter(({ path }) => chosen.includes(path)),
      ),
      group("In most events", listed.filter(isCommon)),
      group(
        "In some events",
        listed.filter((field) => !isCommon(field)),
      ),
      matching.length === 0 && h("p.muted", null, wanted ? "No field has that name." : "No fields have been seen."),
      others.length > MOST_LISTED &&
        h("p.muted", null, `${MOST_LISTED} of ${count(others.length)} fields are listed. Type a name to find another.`),
      moreFields && h("p.muted", null, "The events have more fields, or longer names, than this list keeps."),
      profiled < events &&
        h(
          "p.muted",
          null,
          `Estimated from ${count(profiled)} of the ${count(events)} events, so a rare nested field may be missing.`,
        ),
    );
  }

  #field(field) {
    const { path, types, present } = field;
    const open = this.#open === path;
    const toggle = () => {
      this.#open = open ? null : path;
      this.draw();
    };
    const isColumn = this.#actions.columns().includes(path);
    return h(
      "li",
      null,
      h(
        "div.field-line",
        null,
        h(
          "button.field-name",
          {
            "aria-expanded": open,
            "data-key": `field ${path}`,
            title: `${path}: ${types.join(", ") || "null"}`,
            click: toggle,
          },
          typeSign(types),
          // Long paths differ at their ends, so they wrap, after a dot where they can.
          h(
            "span.label",
            null,
            visible(path)
              .split(/(?<=\.)/)
              .map((part) => [part, h("wbr")]),
          ),
          h("span.share", null, percent(present, this.#overview.events)),
        ),
        iconButton(isColumn ? "×" : "▥", `${isColumn ? "Hide" : "Show"} the column ${path}`, `column ${path}`, () =>
          this.#actions.toggleColumn(path),
        ),
      ),
      open && this.#details(field),
    );
  }

  #details({ path, types, present, nulls, distinct, top }) {
    const { events, profiled, histogram } = this.#overview;
    const { filter, summarize } = this.#actions;
    const name = fieldName(path);
    const numeric =
      types.length > 0 && types.every((type) => SIGNS[type] === "#") && (distinct ?? Number.POSITIVE_INFINITY) > 20;
    const action = (label, click) => h("button.quiet", { "data-key": label, click }, label);
    const about = profiled < events ? "about " : "";
    const facts = [
      types.join(", "),
      distinct == null ? "many values" : plural(distinct, "value"),
      nulls > 0 && `null in ${about}${count(nulls)}`,
      present < events && `missing from ${about}${count(events - present)}`,
    ];
    return h(
      "div.field-details",
      null,
      h("p.muted", null, facts.filter(Boolean).join(" · ")),
      top.map(({ value, count: n }) => this.#value(readCell(value), n)),
      distinct == null && h("p.muted", null, "These are frequent values. Top values gives the exact ones."),
      h(
        "div.field-actions",
        null,
        action("Top values", () => summarize(`top 20 ${name}`)),
        histogram &&
          action("Over time", () =>
            summarize(`timechart span=${spanOf(histogram.width)} ${numeric ? `avg(${name})` : `count() by ${name}`}`),
          ),
        action("Has a value", () => filter(exists(path))),
      ),
    );
  }

  #value(cell, n) {
    const share = (100 * n) / this.#overview.events;
    const disabled = !isComparable(cell);
    return h(
      "div.value-line",
      null,
      h(
        "button.value-name",
        {
          disabled,
          style: { "--share": `${share}%` },
          "data-key": `keep ${cell.text}`,
          title: `Keep only ${cell.text} (${plural(n, "event")})`,
          click: () => this.#actions.filter(equals(cell)),
        },
        h("span.label", null, showValue(cell)),
        h("span.share", null, percent(n, this.#overview.events)),
      ),
      iconButton("−", `Leave out ${cell.text}`, `drop ${cell.text}`, () => this.#actions.filter(differs(cell)), {
        disabled,
      }),
    );
  }
}

function typeSign(types) {
  const signs = new Set(types.map((type) => SIGNS[type] ?? "?"));
  const [only = "∅"] = signs;
  return h(
    `span.type-sign.${signs.size > 1 ? "mixed" : only === "#" ? "number" : ""}`,
    { "aria-hidden": true },
    signs.size > 1 ? "±" : only,
  );
}

function spanOf(millis) {
  const [unit, size] = [
    ["d", 86_400_000],
    ["h", 3_600_000],
    ["m", 60_000],
  ].find(([, each]) => millis % each === 0) ?? ["s", 1000];
  return `${Math.ceil(millis / size)}${unit}`;
}
