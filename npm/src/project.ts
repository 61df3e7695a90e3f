/** A project. Each method checks its arguments and makes its paths absolute before it calls into WebAssembly. */

import type { Project as Native } from "#bindings";
import * as check from "./arguments";
import { Engine } from "./engine";
import { type Disk, platform } from "./platform";
import type {
  Cycles,
  Definition,
  Diagnostic,
  Exports,
  Flow,
  Import,
  Note,
  References,
  Scopes,
  Symbols,
} from "./results";

export interface ProjectOptions {
  /** Texts by path. The project then has only these, and sees no disk. A browser must give them. */
  files?: Record<string, string>;
  /** Options that win over those of the configuration, as a `tsconfig.json` spells them. */
  compilerOptions?: Record<string, unknown>;
  /** The folder of `lib.*.d.ts`. By default it is the installed TypeScript's, or else a table of the libs' names. */
  libDir?: string;
  /** Opens even if the configuration is broken or matches no files. The diagnostics are fatal until that is mended. */
  allowBrokenConfig?: boolean;
}

export interface CyclesOptions {
  /** The files that are loaded first. By default they are those of `package.json`, and those that nothing imports. */
  entries?: string[];
}

type Paths = Pick<Disk, "currentFolder" | "resolve">;

/** Files that are given lie in a folder of their own, unless their paths are absolute. */
const IN_MEMORY: Paths = {
  currentFolder: () => "/project",
  resolve: (folder, path) => (/^([a-z]:)?[\\/]/i.test(path) ? path : `${folder}/${path}`),
};

/**
 * Files that are compiled together. Nothing is read or bound until it is asked for, and after a change only the changed
 * files are bound again.
 *
 * Paths, in arguments and in results, start from the folder that was current when it was opened. Lines and columns
 * count from 1, and columns count UTF-16 code units.
 */
export class Project {
  private readonly engine: Engine;
  private readonly resolve: (path: string) => string;
  private native: Native | undefined;

  /**
   * Opens what the path stands for in `tsbind check`: a configuration under any name, a folder, or one source file.
   *
   * @throws If the configuration is missing or broken, or matches no files.
   */
  static open(path: string, options: ProjectOptions = {}): Project {
    return new Project(path, options);
  }

  private constructor(path: unknown, options: unknown) {
    const root = check.path("path", path);
    const given = check.record("options", options, ["files", "compilerOptions", "libDir", "allowBrokenConfig"]);
    const files = check.optional(check.record, "options.files", given.files);
    const compilerOptions = check.optional(check.json, "options.compilerOptions", given.compilerOptions);
    const libDir = check.optional(check.path, "options.libDir", given.libDir);
    const allowsBroken = check.optional(check.flag, "options.allowBrokenConfig", given.allowBrokenConfig) ?? false;
    const texts = Object.entries(files ?? {}).map(([name, text]) => [
      check.path("a key of options.files", name),
      check.text(`options.files[${JSON.stringify(name)}]`, text),
    ]);
    const paths = files ? IN_MEMORY : platform.disk;
    if (!paths) {
      throw new TypeError("`options.files` is needed, since there is no disk here");
    }

    const base = paths.currentFolder();
    this.resolve = (path) => paths.resolve(base, path);
    this.engine = Engine.current();
    this.native = this.engine.run(() => {
      const native = new this.engine.exports.Options(
        !files,
        allowsBroken,
        compilerOptions,
        libDir && this.resolve(libDir),
      );
      for (const [name, text] of texts) {
        native.file(this.resolve(name), text);
      }
      return new this.engine.exports.Project(base, this.resolve(root), native);
    });
  }

  /** The paths of its own files and those of the projects that it references: no libs and no packages. */
  files(): string[] {
    return this.ask((it) => it.files());
  }

  /** What `tsbind check` reports, for the whole project or for one file. */
  diagnostics(path?: string): Diagnostic[] {
    const file = path === undefined ? undefined : this.path(path);
    return this.ask((it) => it.diagnostics(file));
  }

  /** What its diagnostics leave out, such as nested projects and unchecked JavaScript. */
  notes(): Note[] {
    return this.ask((it) => it.notes());
  }

  /** Its import cycles, and what they read before it is initialised. */
  cycles(options: CyclesOptions = {}): Cycles {
    const given = check.record("options", options, ["entries"]);
    const entries = (check.optional(check.paths, "options.entries", given.entries) ?? []).map(this.resolve);
    return this.ask((it) => it.cycles(entries));
  }

  /** Each symbol that a file declares, in source order. */
  symbols(path: string): Symbols {
    const file = this.path(path);
    return this.ask((it) => it.symbols(file));
  }

  /** A file's scopes in preorder, with their bindings and references. */
  scopes(path: string): Scopes {
    const file = this.path(path);
    return this.ask((it) => it.scopes(file));
  }

  /** A file's flow graphs: all of them, that of the function that starts on a line, or the innermost around a place. */
  flow(path: string, line?: number, column?: number): Flow {
    const [file, place] = [this.path(path), check.place(line, column)];
    return this.ask((it) => it.flow(file, ...place));
  }

  /** Each module specifier of a file, and where it leads. */
  imports(path: string): Import[] {
    const file = this.path(path);
    return this.ask((it) => it.imports(file));
  }

  /** What importers can take from a file, followed to its declarations. */
  exports(path: string): Exports {
    const file = this.path(path);
    return this.ask((it) => it.exports(file));
  }

  /** Where the name or module specifier at a place is declared, or `null` if there is none at that place. */
  definition(path: string, line: number, column: number): Definition | null;
  /** The same for what a file calls by a name, such as `Cart.add`. It throws unless that is exactly one thing. */
  definition(path: string, name: string): Definition | null;
  definition(path: string, lineOrName: number | string, column?: number): Definition | null {
    const place = this.place(path, lineOrName, column);
    return this.ask((it) => it.definition(...place));
  }

  /** Every occurrence of the name at a place, under any alias, or `null` if there is no name at that place. */
  references(path: string, line: number, column: number): References | null;
  /** The same for what a file calls by a name, such as `Cart.add`. It throws unless that is exactly one thing. */
  references(path: string, name: string): References | null;
  references(path: string, lineOrName: number | string, column?: number): References | null {
    const place = this.place(path, lineOrName, column);
    return this.ask((it) => it.references(...place));
  }

  /** Lays a text over whatever the disk has, as an editor's unsaved buffer. It creates the file if there is none. */
  setText(path: string, text: string): void {
    const file = this.path(path);
    check.text("text", text);
    this.run((it) => it.setText(file, text));
  }

  /** Treats a file or a folder as gone. The disk is not changed. */
  delete(path: string): void {
    const file = this.path(path);
    this.run((it) => it.delete(file));
  }

  /** Undoes every {@link setText} and {@link delete} at and below a path, so that the disk shows again. */
  revert(path: string): void {
    const file = this.path(path);
    this.run((it) => it.revert(file));
  }

  /** Reads the disk again at and below each path. Returns whether anything differed. */
  refresh(paths: string[]): boolean {
    const changed = check.paths("paths", paths).map(this.resolve);
    return this.run((it) => it.refresh(changed));
  }

  /** Frees its memory now, without waiting for the garbage collector. Any later question throws. */
  free(): void {
    if (this.native && this.engine.isAlive) {
      this.run((it) => it.free());
    }
    this.native = undefined;
  }

  private path(path: unknown): string {
    return this.resolve(check.path("path", path));
  }

  private place(path: unknown, line: unknown, column: unknown): [string, number?, number?, string?] {
    if (typeof line === "string" && column === undefined) {
      return [this.path(path), undefined, undefined, check.text("name", line)];
    }
    return [this.path(path), check.position("line", line), check.position("column", column)];
  }

  private ask<T>(question: (native: Native) => string): T {
    return JSON.parse(this.run(question));
  }

  private run<T>(call: (native: Native) => T): T {
    const { native } = this;
    if (!native) {
      throw new Error("this project has been freed");
    }
    return this.engine.run(() => call(native));
  }
}
