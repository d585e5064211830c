// A row's values. Null, a missing field and empty text each look different.
import { h } from "../dom.js";

const LEVEL_PATH = /^(log\.level|level|severity|severity_text|lvl)$/;
const LONGEST_IN_A_TABLE = 500;

/** The server sends a cell as an array. */
export const readCell = ([path, type, text, whole]) => ({ path, type, text, whole });

/** A table of the server's, with each row's cells by their paths. */
export function readTable({ columns, rows, cut }) {
  return {
    columns,
    cut,
    rows: rows.map((row) => ({ ...row, cells: new Map(row.cells.map((cell) => [cell[0], readCell(cell)])) })),
  };
}

export const isNumber = (cell) => cell?.type === "bigint" || cell?.type === "double";

export const hasValue = (cell) => cell !== undefined && cell.type !== "null";

/** Whether a column has numbers and nothing else. */
export function isNumeric(rows, column) {
  const cells = rows.map((row) => row.cells.get(column)).filter(hasValue);
  return cells.length > 0 && cells.every(isNumber);
}

export function showValue(cell, longest = LONGEST_IN_A_TABLE) {
  if (!cell) {
    return h("span.value.missing", { title: "missing", role: "img", "aria-label": "missing" }, "–");
  }
  if (cell.text === "") {
    return h("span.value.empty", { title: "empty text" }, '""');
  }
  return h(`span.value.${cell.type}.${severity(cell)}`, null, visible(cell.text.slice(0, longest)));
}

/** Spells out the characters that are unseen, or that would reorder the text around them. */
export function visible(text) {
  return text.replace(
    /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Whether a level's name is one for an "error", for a "warning" or for neither. */
export function severityOf(level) {
  if (/^(err|error|fatal|severe|crit|critical|panic|alert|emerg)$/i.test(level)) {
    return "error";
  }
  return /^warn(ing)?$/i.test(level) ? "warning" : "";
}

function severity({ path, text }) {
  return path === "_error" ? "error" : LEVEL_PATH.test(path) ? severityOf(text) : "";
}
