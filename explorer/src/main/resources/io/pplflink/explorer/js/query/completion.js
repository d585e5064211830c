// Completes sources, commands, functions and the fields that searches have seen.
import { h } from "../dom.js";
import { fieldName, sourceName } from "./text.js";

const MOST_CHOICES = 60;

// The commands that are offered first, each with an example of what follows it.
const COMMON = new Map([
  ["where", "status >= 500"],
  ["stats", "count(), avg(ms) by service"],
  ["timechart", "span=1m count() by level"],
  ["top", "10 path"],
  ["fields", "service, error.*"],
  ["sort", "- ms"],
  ["head", "20"],
  ["eval", "slow = ms > 500"],
  ["window", "1m"],
  ["search", "timeout level=ERROR"],
  ["rex", "field=msg '(?<code>\\d+)'"],
  ["dedup", "host"],
  ["rename", "msg as message"],
  ["patterns", "msg mode=aggregation"],
]);

/** `vocabulary` has the catalog's `sources`, `commands` and `functions`, and `fields` by path. */
export function complete(editor, vocabulary, asked) {
  const cursor = editor.getCursor();
  const typed = editor.getRange({ line: 0, ch: 0 }, cursor);
  const word = /[\p{L}\p{N}_@$.]*$/u.exec(typed.slice(-200))[0];
  const before = typed.slice(0, typed.length - word.length).trimEnd();
  const awaited = /(\||\b(source|index)\s*=)$/i.test(before);
  if (/string|comment|number/.test(editor.getTokenTypeAt(cursor)) || !(word || awaited || asked)) {
    return null;
  }
  const wanted = word.toLowerCase();
  const rank = ({ text }) => (text === word ? 0 : text.toLowerCase().startsWith(wanted) ? 1 : 2);
  const list = choices(before, vocabulary, word)
    .filter((choice) => rank(choice) < 2 || (choice.inside && choice.text.toLowerCase().includes(wanted)))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_CHOICES)
    .map(({ text, note }) => ({
      text,
      render: (item) => item.append(h("span", null, text), h("span.muted", null, note)),
    }));
  if (list[0]?.text === word && !asked) {
    return null;
  }
  return { list, from: { line: cursor.line, ch: cursor.ch - word.length }, to: cursor };
}

function choices(before, { sources, commands, functions, fields }, word) {
  if (before === "" || before.endsWith("[")) {
    return sources.map(({ name, description }) => ({ text: `source=${sourceName(name)}`, note: description }));
  }
  if (before.endsWith("|")) {
    return [...new Set([...COMMON.keys(), ...commands])].map((text) => ({ text, note: COMMON.get(text) }));
  }
  if (/\b(source|index)\s*=$/i.test(before)) {
    return sources.map(({ name, description }) => ({ text: sourceName(name), note: description }));
  }
  return [
    ...[...fields].map(([path, types]) => ({ text: fieldName(path), note: types, inside: true })),
    // Functions are many, so they need a first letter.
    ...(word ? functions : []).map((name) => ({ text: `${name}(`, note: "function" })),
  ];
}
