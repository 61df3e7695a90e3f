/**
 * The WebAssembly module. All files and projects share one instance of it.
 *
 * WebAssembly does not unwind, so an instance that ran out of memory or stack is left in the middle of its work. It
 * answers nothing more, and the next file or project gets a new one.
 */

import bindings, { type Bindings, type FileSystem } from "#bindings";
import type { Connection, Engine } from "./engine";

export class Instance {
  readonly exports: Bindings;
  memory: WebAssembly.Memory | undefined;
  isAlive = true;
  #panic: string | undefined;

  /** It is of no use before `exports` has been initialised, which gives `memory`. */
  constructor(disk?: FileSystem) {
    const panicked = (message: string) => {
      this.#panic = message;
    };
    this.exports = bindings({ ...disk, panicked });
  }

  connect(): Connection {
    const [instance, store] = [this, this.#run(() => new this.exports.Store())];
    return {
      get isAlive() {
        return instance.isAlive;
      },
      call: (request) => this.#run(() => store.call(request)),
      free: () => this.isAlive && this.#run(() => store.free()),
    };
  }

  /** Runs a call into the instance, and nothing else: whatever it throws ends the instance. */
  #run<T>(call: () => T): T {
    if (!this.isAlive) {
      throw new Error("this project was lost when tsbind failed earlier; open it again");
    }
    try {
      return call();
    } catch (cause) {
      this.isAlive = false;
      throw new Error(`tsbind failed, and its open projects must be opened again: ${this.#panic ?? cause}`, { cause });
    }
  }
}

export function wasmEngine(nextInstance: () => Instance): Engine {
  let current: Instance | undefined;
  function instance(): Instance {
    current = current?.isAlive ? current : nextInstance();
    return current;
  }
  return {
    name: "wasm",
    connect: () => instance().connect(),
    memoryUsage: () => instance().memory?.buffer.byteLength ?? 0,
  };
}
