/** The entry point for Node. The module is compiled on first use, so that importing costs nothing. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { disk } from "./disk";
import { install } from "./platform";

let compiled: WebAssembly.Module | undefined;

install({
  module: () => (compiled ??= new WebAssembly.Module(readFileSync(join(__dirname, "tsbind.wasm")))),
  disk,
});

export * from "./index";
