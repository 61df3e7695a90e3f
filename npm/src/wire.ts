/** The bytes that cross to the engine and back. `crates/bridge/src/wire` has the format. */

const NULL = 0;
const BOOLEAN = 1;
const INTEGER = 2;
const DECIMAL = 3;
const TEXT = 4;
const SAME_TEXT = 5;
const LIST = 6;
const RECORD = 7;
const FAILURE = 8;
const HANDLE = 9;

/** A handle, as the engine knows it. */
export class Pointer {
  constructor(
    readonly kind: number,
    readonly index: number,
  ) {}
}

export type Value = null | undefined | boolean | number | string | Pointer | Value[];

/** A buffer that has grown past this is not kept for the next request. */
const LARGEST_KEPT = 2 ** 24;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
let kept = new Uint8Array(2 ** 16);

/** The bytes are valid until the next call. */
export function encode(values: Value[]): Uint8Array {
  const words: number[] = [];
  let bytes = kept;
  let length = 0;

  function reserve(more: number): void {
    if (length + more > bytes.length) {
      const written = bytes.subarray(0, length);
      bytes = new Uint8Array(Math.max(length + more, 2 * bytes.length));
      bytes.set(written);
    }
  }

  function write(value: Value): void {
    if (typeof value === "string") {
      reserve(3 * value.length);
      const { written } = encoder.encodeInto(value, bytes.subarray(length));
      length += written;
      words.push(TEXT, written);
    } else if (typeof value === "number" || typeof value === "boolean") {
      words.push(typeof value === "number" ? INTEGER : BOOLEAN, Number(value));
    } else if (value instanceof Pointer) {
      words.push(HANDLE + value.kind, value.index);
    } else if (value) {
      words.push(LIST, value.length);
      value.forEach(write);
    } else {
      words.push(NULL, 0);
    }
  }

  values.forEach(write);
  words.push(words.length);
  reserve(4 + 4 * words.length);
  const start = Math.ceil(length / 4) * 4;
  new Uint32Array(bytes.buffer, start, words.length).set(words);
  if (bytes.length <= LARGEST_KEPT) {
    kept = bytes;
  }
  return bytes.subarray(0, start + 4 * words.length);
}

export interface Handles {
  handle(kind: number, index: number): unknown;
}

export class Reply {
  readonly #words: Uint32Array;
  readonly #text: string;
  readonly #texts: string[] = [];
  readonly #handles: Handles;
  #nextWord = 0;
  #nextLetter = 0;

  constructor(bytes: Uint8Array, handles: Handles) {
    const all = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    const start = all.length - 1 - all[all.length - 1];
    this.#words = all.subarray(start, -1);
    this.#text = start === 0 ? "" : decoder.decode(bytes.subarray(0, 4 * start));
    this.#handles = handles;
  }

  /** How many handles the engine has given out so far. */
  get handleCount(): number {
    return this.#words[this.#words.length - 1];
  }

  /** The next value. A failure is thrown. */
  read(): unknown {
    const tag = this.#words[this.#nextWord];
    const payload = this.#words[this.#nextWord + 1];
    this.#nextWord += 2;
    if (tag >= HANDLE) {
      return this.#handles.handle(tag - HANDLE, payload);
    }
    switch (tag) {
      case NULL:
        return null;
      case BOOLEAN:
        return payload !== 0;
      case INTEGER:
        return payload;
      case DECIMAL:
        return Number(this.read());
      case TEXT:
        return this.#newText(payload);
      case SAME_TEXT:
        return this.#texts[payload];
      case LIST:
        return this.#list(payload);
      case RECORD:
        return this.#record(payload);
      case FAILURE:
        throw new Error(this.read() as string);
    }
  }

  #newText(length: number): string {
    const text = this.#text.slice(this.#nextLetter, this.#nextLetter + length);
    this.#nextLetter += length;
    this.#texts.push(text);
    return text;
  }

  #list(length: number): unknown[] {
    const list = new Array(length);
    for (let index = 0; index < length; index++) {
      list[index] = this.read();
    }
    return list;
  }

  #record(size: number): object {
    const record: Record<string, unknown> = {};
    for (let count = 0; count < size; count++) {
      const key = this.read() as string;
      const value = this.read();
      // A key of `paths` in a `tsconfig.json` is the user's, and assigning to this one sets the prototype.
      if (key === "__proto__") {
        Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
      } else {
        record[key] = value;
      }
    }
    return record;
  }
}
