// Writes names and values of the logs into a query, so that they stay names and values.

const PLAIN_NAME = /^[\p{L}_@$][\p{L}\p{N}_@$]*(\.[\p{L}\p{N}_@$]+)*$/u;
// Where a field may stand, these would be read as something else.
const RESERVED =
  /^(true|false|null|not|and|or|xor|in|by|as|like|between|case|cast|interval|exists|over|span|current_\w+|localtime\w*|utc_\w+)$/i;
const BARE_VALUE = /^(-?\d+(\.\d+)?(e[+-]?\d+)?|true|false)$/i;

export const fieldName = (path) =>
  PLAIN_NAME.test(path) && !RESERVED.test(path) ? path : `\`${path.replaceAll("`", "``")}\``;

export const sourceName = (name) => (/^[\w.-]+$/.test(name) ? name : quoted(name));

/** The first source that a query names, as it is written. */
export const sourceOf = (query) => /\b(?:source|index)\s*=\s*([^\s|,]+)/i.exec(query)?.[1];

const quoted = (text) => `'${text.replace(/['\\]/g, "\\$&")}'`;

/** The condition that a field has this value. */
export function equals({ path, type, text }) {
  if (type === "null") {
    return `isnull(${fieldName(path)})`;
  }
  return `${fieldName(path)} = ${type !== "string" && BARE_VALUE.test(text) ? text : quoted(text)}`;
}

/** Its opposite, which also keeps the rows where the field is missing or of another type. */
export function differs(cell) {
  return cell.type === "null" ? exists(cell.path) : `not coalesce(${equals(cell)}, false)`;
}

export const exists = (path) => `isnotnull(${fieldName(path)})`;

/** Whether a query can name the value. */
export const isComparable = (cell) => cell.whole && cell.type !== "array" && cell.type !== "struct";
