// Requests to the page's own server, each with the token.
import { byId } from "./dom.js";
import { recall, remember } from "./storage.js";

/** An error as the server reports it: a message, and perhaps a hint and a span of the query. */
export class ServerError extends Error {
  constructor({ message, hint, span }) {
    super(message);
    this.hint = hint;
    this.span = span;
  }
}

const lost = () =>
  new ServerError({ message: "the server does not answer", hint: "check that ppl ui is still running" });

/** A POST of `body`, or a GET if there is none. */
export async function request(path, body, signal) {
  const response = await fetch(path, {
    method: body ? "POST" : "GET",
    headers: { Authorization: `Bearer ${recall("token", "")}`, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
    signal,
  }).catch(() => {
    throw lost();
  });
  if (response.status === 401) {
    await askForToken();
    return request(path, body, signal);
  }
  if (!response.ok) {
    const answer = await response.json().catch(() => null);
    throw new ServerError(answer?.error ?? { message: `the server answered ${response.status}` });
  }
  return response;
}

export const ask = async (path, body, signal) => (await request(path, body, signal)).json();

/** The updates of a search, up to its last. Aborting ends the query on the server. */
export async function* updates(body, signal) {
  const response = await request("api/search", body, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) {
      throw lost();
    }
    const lines = value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    for (const update of lines.map((line) => JSON.parse(line))) {
      if (update.type === "error") {
        throw new ServerError(update.error);
      }
      yield update;
      if (update.type === "done") {
        return;
      }
    }
  }
}

function askForToken() {
  const dialog = byId("sign-in");
  if (!dialog.open) {
    dialog.showModal();
  }
  return new Promise((resolve) => {
    dialog.addEventListener(
      "submit",
      (event) => {
        event.preventDefault();
        remember("token", event.target.elements.token.value);
        dialog.close();
        resolve();
      },
      { once: true },
    );
  });
}
