/**
 * What `crates/wasm` exports and imports. Paths are absolute, answers are JSON, and a refusal is thrown as a string.
 * `scripts/build.mjs` makes this module from wasm-bindgen's output.
 */
declare module "#bindings" {
  /** Where nothing is at a path, the answer is `undefined`. Any other failure is thrown as a string. */
  export interface FileSystem {
    /** `f` for a file, `d` for a folder, or `l` for a link. */
    kind(path: string): string | undefined;
    /** The children of a folder, joined by `/`. Each is its kind, and then its name. */
    list(folder: string): string | undefined;
    read(path: string): Uint8Array | undefined;
    realPath(link: string): string | undefined;
    ignoresCase(): boolean;
  }

  /** Only a project on disk asks for the file system. */
  export interface Host extends Partial<FileSystem> {
    panicked(message: string): void;
  }

  export interface Bound {
    symbols(): string;
    scopes(): string;
    flow(line?: number, column?: number): string;
    diagnostics(): string;
    free(): void;
  }

  export interface Options {
    file(path: string, text: string): void;
  }

  export interface Project {
    files(): string;
    diagnostics(path?: string): string;
    notes(): string;
    cycles(entries: string[]): string;
    symbols(path: string): string;
    scopes(path: string): string;
    imports(path: string): string;
    exports(path: string): string;
    flow(path: string, line?: number, column?: number): string;
    definition(path: string, line?: number, column?: number, address?: string): string;
    references(path: string, line?: number, column?: number, address?: string): string;
    setText(path: string, text: string): void;
    delete(path: string): void;
    revert(path: string): void;
    refresh(paths: string[]): boolean;
    free(): void;
  }

  export interface Bindings {
    initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
    Bound: new (name: string, text: string) => Bound;
    Options: new (isOnDisk: boolean, allowsBrokenConfig: boolean, compilerOptions?: string, libDir?: string) => Options;
    /** This consumes the options. Paths in answers start from `base`. */
    Project: new (
      base: string,
      path: string,
      options: Options,
    ) => Project;
  }

  /** Each call gives bindings for an instance of their own. */
  export default function bindings(host: Host): Bindings;
}
