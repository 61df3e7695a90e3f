/** Converts between an editor's offsets and tsbind's positions. tsbind also ends a line at U+2028 and U+2029. */

import type { Location } from "tsbind";

export interface Position {
  line: number;
  column: number;
}

export class Lines {
  readonly #starts: number[];

  constructor(readonly text: string) {
    const afterBreaks = Array.from(text.matchAll(/[\n\u2028\u2029]/g), (found) => found.index + 1);
    // Columns count from after a byte-order mark.
    this.#starts = [text.startsWith("\ufeff") ? 1 : 0, ...afterBreaks];
  }

  position(offset: number): Position {
    const line = Math.max(1, this.#starts.findLastIndex((start) => start <= offset) + 1);
    return { line, column: Math.max(0, offset - this.#starts[line - 1]) + 1 };
  }

  range({ line, column, endLine, endColumn }: Location): { from: number; to: number } {
    return { from: this.#offset(line, column), to: this.#offset(endLine, endColumn) };
  }

  #offset(line: number, column: number): number {
    return Math.min((this.#starts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }
}

export function contains(location: Location, { line, column }: Position): boolean {
  const isFromStart = line > location.line || (line === location.line && column >= location.column);
  return isFromStart && (line < location.endLine || (line === location.endLine && column <= location.endColumn));
}
