// A row, opened: every field with its type, the fields that it lacks, and its JSON.
import { codeBlock, h, iconButton } from "../dom.js";
import { plural } from "../format.js";
import { differs, equals, isComparable } from "../query/text.js";
import { showValue, visible } from "./cell.js";

const MOST_MISSING = 200;

/** `actions` may have `filter(condition)` and `toggleColumn(path)`. */
export function showRecord(row, knownPaths, actions) {
  const missing = knownPaths.filter((path) => !row.cells.has(path));
  return h(
    "div.record",
    null,
    h(
      "table",
      null,
      h(
        "tbody",
        null,
        [...row.cells.values()].map((cell) => fieldLine(cell, actions)),
      ),
    ),
    missing.length > 0 &&
      h(
        "details",
        null,
        h("summary", null, `Missing here: ${plural(missing.length, "field")} that other rows have`),
        h(
          "div.chips",
          null,
          missing.slice(0, MOST_MISSING).map((path) => h("span.chip", null, visible(path))),
          missing.length > MOST_MISSING && "…",
        ),
      ),
    row.json == null
      ? h("p.notice", null, "This record is too large to show whole. A download has all of it.")
      : h("details", null, h("summary", null, "JSON"), codeBlock(indent(row.json))),
  );
}

function fieldLine(cell, { filter, toggleColumn }) {
  const { path } = cell;
  const disabled = !isComparable(cell);
  return h(
    "tr",
    null,
    h(
      "td.actions",
      null,
      filter && iconButton("+", `Keep rows with this ${path}`, null, () => filter(equals(cell)), { disabled }),
      filter && iconButton("−", `Leave out rows with this ${path}`, null, () => filter(differs(cell)), { disabled }),
      toggleColumn &&
        iconButton("▥", `Show or hide the column ${path}`, `record column ${path}`, () => toggleColumn(path)),
    ),
    h("th", { scope: "row" }, visible(path)),
    h("td.muted", null, cell.type),
    h("td", null, showValue(cell, Number.POSITIVE_INFINITY)),
  );
}

/** By its tokens, since parsing it would round large numbers. */
function indent(json) {
  let depth = 0;
  const newLine = () => `\n${"  ".repeat(depth)}`;
  return json.replace(/"(?:\\.|[^"\\])*"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token === "{" || token === "[") {
      depth++;
      return token + newLine();
    }
    if (token === "}" || token === "]") {
      depth--;
      return newLine() + token;
    }
    return token === "," ? token + newLine() : token === ":" ? ": " : token;
  });
}
