/** The entry point for Node. The engine is loaded on first use, so that importing costs nothing. */

import { readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { disk } from "./disk";
import type { Engine } from "./engine";
import { nativeEngine } from "./native";
import { install } from "./platform";
import { Instance, wasmEngine } from "./wasm";

let engine: Engine | undefined;
let compiled: WebAssembly.Module | undefined;

function nextInstance(): Instance {
  compiled ??= new WebAssembly.Module(readFileSync(join(__dirname, "tsbind.wasm")));
  const instance = new Instance(disk);
  instance.memory = instance.exports.initSync({ module: compiled }).memory;
  return instance;
}

function choose(wanted: string | undefined): Engine {
  if (wanted === "wasm") {
    return wasmEngine(nextInstance);
  }
  if (wanted && wanted !== "native") {
    throw new Error(`TSBIND_ENGINE must be native or wasm, not ${wanted}`);
  }
  try {
    return nativeEngine();
  } catch (error) {
    if (wanted) {
      throw error;
    }
    return wasmEngine(nextInstance);
  }
}

install({
  engine: () => (engine ??= choose(process.env.TSBIND_ENGINE)),
  disk: { currentFolder: () => process.cwd().replaceAll(sep, "/"), resolve },
});

export * from "./index";
