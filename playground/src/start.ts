/** Loads the page's code, which in turn fetches tsbind's WebAssembly, and says so if either fails. */

import { byId } from "./dom";

try {
  await import("./main");
} catch (error) {
  const notice = byId("notice");
  notice.className = "error";
  notice.textContent = `The playground could not start: ${(error as Error).message}. Reload the page to try again.`;
}
