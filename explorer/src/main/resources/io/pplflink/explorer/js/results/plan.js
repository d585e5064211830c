// The Plan tab: each step, with the fields that are columns there and those that travel in the map.
import { byId, codeBlock, fill, h } from "../dom.js";

export function showPlan({ query, plan }) {
  fill(
    byId("plan"),
    codeBlock(query),
    h(
      "p.muted",
      null,
      "A field that the query names is a ",
      h("span.chip.column", null, "column"),
      ". Those that only a pattern asks for travel in one ",
      h("span.chip.map", null, "map"),
      ". All others are skipped when a record is read.",
    ),
    h("ol", null, plan.map(step)),
  );
}

function step({ number, command, how, columns, map }) {
  return h(
    "li.step",
    null,
    h("span.muted", null, number),
    h("code", null, command),
    h("span.muted", null, how),
    h(
      "div.chips",
      null,
      columns.map((name) => h("span.chip.column", null, name)),
      map.map((pattern) => h("span.chip.map", null, `map: ${pattern === "*" ? "every other field" : pattern}`)),
      columns.length + map.length === 0 && h("span.muted", null, "no fields"),
    ),
  );
}
