/**
 * One file on its own, which needs no freeing.
 *
 * The garbage collector cannot free the engine's side in the middle of a loop, so the engine keeps only the files that
 * were asked last. Any other is bound again, and the requests that gave it handles are repeated, so that those mean the
 * same. It keeps one file at first, and one more each time that a program comes back to one that was dropped.
 */

import * as check from "./arguments";
import type { Connection } from "./engine";
import { BoundFile } from "./generated/api";
import type { BindOptions } from "./options";
import { platform } from "./platform";
import { Store } from "./store";
import { encode, Reply, type Value } from "./wire";

/** The most text that is kept besides that of the newest file, in UTF-16 code units. */
const MOST_TEXT = 2 ** 24;
const MOST_FILES = 4096;

/** The file that was asked longest ago comes first. */
const kept = new Map<LoneStore, Connection>();
let keptText = 0;
let room = 1;

class LoneStore extends Store {
  readonly #requests: Value[][];
  readonly #size: number;
  #wasBound = false;

  constructor(name: string, text: string, compilerOptions: string | undefined) {
    super();
    this.#requests = [["Store", "bind", 0, 0, name, text, compilerOptions]];
    this.#size = text.length;
  }

  override connect(): Connection {
    const held = this.#release();
    const connection = held?.isAlive ? held : this.#bind();
    kept.set(this, connection);
    keptText += this.#size;
    return connection;
  }

  protected override remember(request: Value[]): void {
    this.#requests.push(request);
  }

  #release(): Connection | undefined {
    const connection = kept.get(this);
    keptText -= kept.delete(this) ? this.#size : 0;
    return connection;
  }

  #bind(): Connection {
    room = Math.min(room + Number(this.#wasBound), MOST_FILES);
    this.#wasBound = true;
    let connection: Connection | undefined;
    for (const oldest of kept.keys()) {
      if (kept.size < room && keptText <= MOST_TEXT) {
        break;
      }
      connection?.free();
      connection = oldest.#release();
    }
    connection = connection?.isAlive ? connection : platform.engine().connect();
    const [opening, ...questions] = this.#requests;
    new Reply(connection.call(encode(opening)), this).read();
    for (const question of questions) {
      connection.call(encode(question));
    }
    return connection;
  }
}

const bindOptions = check.optional(check.object({ compilerOptions: check.optional(check.json) }));

/**
 * Parses and binds one file. The extension of `name` picks the dialect, and nothing is read from the disk. Any text can
 * be bound: what is wrong with it is in its diagnostics.
 */
export function bind(name: string, text: string, options?: BindOptions): BoundFile {
  const [compilerOptions] = (bindOptions("options", options) ?? []) as [string?];
  const store = new LoneStore(check.path("name", name).text, check.text("text", text), compilerOptions);
  if (compilerOptions) {
    // Options that are wrong are refused here, and not by the first question.
    store.connect();
  }
  return new BoundFile(store);
}
