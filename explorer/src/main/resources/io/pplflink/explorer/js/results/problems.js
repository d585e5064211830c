// The Problems tab: the records and values that a search could not use, with examples.
import { byId, codeBlock, fill, h } from "../dom.js";
import { count, plural } from "../format.js";

const KINDS = {
  malformed: [
    "malformed record",
    "Unless the source's on_malformed says otherwise, each stays in the search, with its text in _raw and the cause in _error.",
  ],
  misfit: ["unusable value", "An operation could not use them, and gave null."],
  late: [
    "late record",
    "Their windows had closed, so they are left out. The source's lateness makes windows wait longer.",
  ],
  timeless: ["timeless record", "They have no readable time, so the time range or the window leaves them out."],
  unplaced: [
    "timeless event",
    "They have no readable time, so they are in the search but not in the histogram. The source's time_field and time_format say where the time is.",
  ],
};

let shown = null;

export function showProblems(problems, overview, showMalformed) {
  const all = problems.map((problem) => ({ ...problem, examples: [problem.example] }));
  if (overview?.timeless > 0 && !problems.some(({ kind }) => kind === "timeless")) {
    all.push({ kind: "unplaced", count: overview.timeless, examples: overview.timelessExamples });
  }
  // Drawing the same again would end a selection in it.
  if (JSON.stringify(all) === shown) {
    return;
  }
  shown = JSON.stringify(all);
  const total = all.reduce((sum, problem) => sum + problem.count, 0);
  fill(byId("problems-tab"), "Problems", total > 0 && h("span.chip.type", null, count(total)));
  fill(
    byId("problems"),
    all.length === 0
      ? h("p.muted", null, "No record was malformed, late or without a time, and every value fitted.")
      : all.map((problem) => section(problem, showMalformed)),
  );
}

function section({ kind, count: n, examples }, showMalformed) {
  const [noun, meaning] = KINDS[kind] ?? [`${kind} row`, ""];
  return h(
    "section.problem",
    null,
    h("h3", null, plural(n, noun)),
    h("p.muted", null, meaning),
    examples.map(codeBlock),
    kind === "malformed" && h("button", { "data-key": "malformed", click: showMalformed }, "Search for them"),
  );
}
