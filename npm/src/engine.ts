/**
 * One instance of the WebAssembly module, which all files and projects share.
 *
 * WebAssembly does not unwind, so an instance that ran out of memory or stack is left in the middle of its work. It
 * answers nothing more, and the next file or project gets a new one.
 */

import bindings, { type Bindings } from "#bindings";
import { platform } from "./platform";

let current: Engine | undefined;

export class Engine {
  readonly exports: Bindings;
  readonly memory: WebAssembly.Memory;
  #panic: string | undefined;

  static current(): Engine {
    current ??= new Engine();
    return current;
  }

  private constructor() {
    const panicked = (message: string) => {
      this.#panic = message;
    };
    this.exports = bindings({ ...platform.disk, panicked });
    this.memory = this.exports.initSync({ module: platform.module() }).memory;
  }

  get isAlive(): boolean {
    return this === current;
  }

  /** Runs calls into the instance, and nothing else: whatever they throw but a refusal ends it. */
  run<T>(calls: () => T): T {
    if (!this.isAlive) {
      throw new Error("this project was lost when tsbind failed earlier; open it again");
    }
    try {
      return calls();
    } catch (cause) {
      if (typeof cause === "string") {
        throw new Error(cause);
      }
      current = undefined;
      throw new Error(`tsbind failed, and its open projects must be opened again: ${this.#panic ?? cause}`, { cause });
    }
  }
}
