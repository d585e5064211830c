// Saves a result as a file. The server runs the query again, with a higher limit on rows.
import { h } from "../dom.js";
import { request } from "../server.js";

/** Gives the server's note if the file lacks some rows. */
export async function download(body, format, signal) {
  const response = await request(`api/download?format=${format}`, body, signal);
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: `ppl-result.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return response.headers.get("Ppl-Partial-Result");
}
