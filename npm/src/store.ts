/** The JavaScript side of one lone file or one project: its handles, and the way to its side in the engine. */

import { Path } from "./arguments";
import type { Connection } from "./engine";
import { CLASSES } from "./generated/api";
import { type Asker, Handle, Table } from "./handle";
import { encode, type Handles, Pointer, Reply, type Value } from "./wire";

const classes = Object.entries(CLASSES);

export abstract class Store implements Asker, Handles {
  #tables: Table[] = [];
  #handleCount = 0;

  /** The engine's side, ready for a request. */
  protected abstract connect(): Connection;

  /** Makes a path absolute. */
  protected resolve(path: string): string {
    return path;
  }

  /** Is told of each request that gave new handles. */
  protected remember(_request: Value[]): void {}

  ask(className: string, member: string, first: number, count: number, args: unknown[]): unknown[] {
    return this.#send([className, member, first, count, ...args.map(this.#lower)]);
  }

  change(member: string, args: unknown[]): unknown {
    const request = ["Changes", member, 0, 1, ...args.map(this.#lower)];
    this.expire();
    return this.#send(request)[0];
  }

  handle(kind: number, index: number): Handle {
    this.#tables[kind] ??= new Table(this, kind, ...classes[kind]);
    const table = this.#tables[kind];
    table.handles[index] ??= new table.create(table, index);
    return table.handles[index];
  }

  protected expire(): void {
    for (const table of this.#tables) {
      table?.expire();
    }
    this.#tables = [];
  }

  #send(request: Value[]): unknown[] {
    const connection = this.connect();
    const reply = new Reply(connection.call(encode(request)), this);
    if (reply.handleCount > this.#handleCount) {
      this.remember(request);
    }
    this.#handleCount = reply.handleCount;
    return reply.read() as unknown[];
  }

  readonly #lower = (value: unknown): Value => {
    if (value instanceof Path) {
      return this.resolve(value.text);
    }
    if (!(value instanceof Handle)) {
      return Array.isArray(value) ? value.map(this.#lower) : (value as Value);
    }
    const table = Handle.tableOf(value);
    if (table.asker !== this) {
      throw new TypeError("a handle of another project or file was given");
    }
    table.ensureCurrent();
    return new Pointer(table.kind, value._index);
  };
}
