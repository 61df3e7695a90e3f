/**
 * The entry point for browsers. Importing it fetches the module, so that all the rest is synchronous, as in Node.
 *
 * Chromium refuses to instantiate a large module synchronously on the main thread. So every instance is made ahead:
 * the first, and a spare for when that one fails.
 */

import { install } from "./platform";
import { Instance, wasmEngine } from "./wasm";

const url = new URL("./tsbind.wasm", import.meta.url);
const response = await fetch(url);
if (!response.ok) {
  throw new Error(`tsbind cannot load ${url} (status ${response.status}); serve tsbind.wasm beside the script`);
}
// Not every server gives the media type that compiling from the stream demands.
const compiled = await WebAssembly.compile(await response.arrayBuffer());
const ready: Instance[] = [];

async function prepare(): Promise<void> {
  const instance = new Instance();
  instance.memory = (await instance.exports({ module_or_path: compiled })).memory;
  ready.push(instance);
}

await Promise.all([prepare(), prepare()]);

const engine = wasmEngine(() => {
  const instance = ready.shift();
  if (ready.length === 0) {
    // If this fails, the next call says so, and tries again.
    prepare().catch(() => {});
  }
  if (!instance) {
    throw new Error("tsbind is starting again after a failure; try once more after this task has ended");
  }
  return instance;
});
install({ engine: () => engine });

export * from "./index";
