/** The entry point for browsers. Importing it fetches the module, so that all the rest is synchronous, as in Node. */

import { install } from "./platform";

const url = new URL("./tsbind.wasm", import.meta.url);
const response = await fetch(url);
if (!response.ok) {
  throw new Error(`tsbind cannot load ${url} (status ${response.status}); serve tsbind.wasm beside the script`);
}
// Not every server gives the media type that compiling from the stream demands.
const compiled = await WebAssembly.compile(await response.arrayBuffer());
install({ module: () => compiled });

export * from "./index";
