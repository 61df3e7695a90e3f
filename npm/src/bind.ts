/**
 * One file on its own. Only the file that was asked last is kept in WebAssembly, and any other is bound again, so a
 * loop over a million files needs nothing freed.
 */

import type { Bound } from "#bindings";
import * as check from "./arguments";
import { Engine } from "./engine";
import type { Diagnostic, Flow, Scopes, Symbols } from "./results";

/** The result of {@link bind}. No other file has a say in it, so its imports have no targets. */
export interface BoundFile {
  /** Each symbol that it declares, in source order. */
  symbols(): Symbols;
  /** Its scopes in preorder, with their bindings and references. */
  scopes(): Scopes;
  /** Its flow graphs: all of them, that of the function that starts on a line, or the innermost around a place. */
  flow(line?: number, column?: number): Flow;
  /** What is wrong with it, as far as one file can tell. */
  diagnostics(): Diagnostic[];
}

let last: { file: BoundFile; engine: Engine; bound: Bound } | undefined;

/**
 * Parses and binds one file. The extension of `name` picks the dialect, and nothing is read from the disk. Any text can
 * be bound: what is wrong with it is in its diagnostics.
 */
export function bind(name: string, text: string): BoundFile {
  check.path("name", name);
  check.text("text", text);

  function ask<T>(question: (bound: Bound) => string): T {
    const engine = Engine.current();
    const answer = engine.run(() => {
      if (last?.file !== file || last.engine !== engine) {
        if (last?.engine === engine) {
          last.bound.free();
        }
        last = { file, engine, bound: new engine.exports.Bound(name, text) };
      }
      return question(last.bound);
    });
    return JSON.parse(answer);
  }

  const file: BoundFile = {
    symbols: () => ask((bound) => bound.symbols()),
    scopes: () => ask((bound) => bound.scopes()),
    flow(line, column) {
      const place = check.place(line, column);
      return ask((bound) => bound.flow(...place));
    },
    diagnostics: () => ask((bound) => bound.diagnostics()),
  };
  return file;
}
