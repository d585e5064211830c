// The "Run as a job" tab: the configuration and the command for the query that last ran.
import { byId, codeBlock, fill, h } from "../dom.js";
import { ask } from "../server.js";

let latest = 0;

export async function showJob(query) {
  const mine = ++latest;
  const content = await ask("api/job", { query }).then(recipe, refusal);
  if (mine === latest) {
    fill(byId("job"), content);
  }
}

function recipe({ file, exists, yaml, command, notes }) {
  return [
    yaml !== "" &&
      h(
        "section",
        null,
        h("h3", null, exists ? "Add a sink to " : "Save this as ", h("code", null, file)),
        codeBlock(yaml.trimEnd()),
      ),
    h("section", null, h("h3", null, "Run this in the folder where ppl ui was started"), codeBlock(command)),
    notes.map((note) => h("p.muted", null, note)),
  ];
}

function refusal({ message, hint }) {
  return h("p.notice", null, `This cannot run as a job: ${message}.`, hint && ` Hint: ${hint}`);
}
