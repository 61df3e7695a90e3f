/**
 * What the generated classes stand on. A handle is no more than an index. A property is fetched when it is first read,
 * for a page of handles at once if it is cheap, and is kept in a column of their table.
 */

// biome-ignore-all lint/suspicious/noExplicitAny: the generated members give each answer its type.

/** @internal */
export interface Asker {
  /** What a member gives for each of `count` handles of a class. */
  ask(className: string, member: string, first: number, count: number, args: unknown[]): unknown[];
  change(member: string, args: unknown[]): unknown;
}

const PAGE = 4096;

/** @internal The handles of one class. */
export class Table {
  readonly handles: Handle[] = [];
  columns: unknown[][] = [];
  #isStale = false;

  constructor(
    readonly asker: Asker,
    readonly kind: number,
    readonly className: string,
    readonly create: new (table: Table, index: number) => Handle,
  ) {}

  /** After this, its handles throw. */
  expire(): void {
    this.#isStale = true;
    this.columns = [];
  }

  ensureCurrent(): void {
    if (this.#isStale) {
      throw new Error("this handle is from before a change to its project, or the project has been freed");
    }
  }

  ask(member: string, first: number, count: number, args: unknown[]): unknown[] {
    this.ensureCurrent();
    return this.asker.ask(this.className, member, first, count, args);
  }

  /** Fills the column for the page around `index`. Handles only join at the end, so its gap is at its end too. */
  fetchPage(column: number, member: string, index: number): unknown {
    const values = this.columns[column];
    const start = index - (index % PAGE);
    let first = values ? index : start;
    while (first > start && values[first - 1] === undefined) {
      first--;
    }
    this.fetch(column, member, first, Math.min(start + PAGE, this.handles.length) - first);
    return this.columns[column][index];
  }

  fetch(column: number, member: string, first: number, count: number): unknown {
    const fetched = this.ask(member, first, count, []);
    const values = this.columns[column];
    if (first === 0 && !values) {
      this.columns[column] = fetched;
    } else {
      const grown = values ?? [];
      // An array with a large hole would become a slow dictionary.
      while (grown.length < first) {
        grown.push(undefined);
      }
      for (let offset = 0; offset < count; offset++) {
        grown[first + offset] = fetched[offset];
      }
      this.columns[column] = grown;
    }
    return fetched[0];
  }
}

/** A part of a file or a project. Equal handles are the same object, so `===` compares them, and a `Map` takes them. */
export class Handle {
  readonly #table: Table;
  /** @internal It is public, or `assert.deepEqual` would find any two handles equal. */
  readonly _index: number;

  /** @internal */
  constructor(table: Table, index: number) {
    this.#table = table;
    this._index = index;
  }

  /** @internal */
  static tableOf(handle: Handle): Table {
    return handle.#table;
  }

  /** @internal */
  protected _column(column: number, member: string): any {
    const value = this.#table.columns[column]?.[this._index];
    return value !== undefined ? value : this.#table.fetchPage(column, member, this._index);
  }

  /** @internal */
  protected _field(column: number, member: string): any {
    const value = this.#table.columns[column]?.[this._index];
    return value !== undefined ? value : this.#table.fetch(column, member, this._index, 1);
  }

  /** @internal */
  protected _method(member: string, args: unknown[]): any {
    return this.#table.ask(member, this._index, 1, args)[0];
  }
}

/** A lone file, a project or a workspace. */
export class Root {
  readonly #asker: Asker;

  /** @internal */
  constructor(asker: Asker) {
    this.#asker = asker;
  }

  /** @internal */
  protected _field(_column: number, member: string): any {
    return this._method(member, []);
  }

  /** @internal */
  protected _method(member: string, args: unknown[]): any {
    return this.#asker.ask("Root", member, 0, 1, args)[0];
  }

  /** @internal */
  protected _change(member: string, args: unknown[]): any {
    return this.#asker.change(member, args);
  }
}
