/**
 * What `crates/wasm` exports and imports.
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

  export interface Store {
    call(request: Uint8Array): Uint8Array;
    free(): void;
  }

  export interface Bindings {
    (source: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
    initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
    Store: new () => Store;
  }

  /** Each call gives bindings for an instance of their own. */
  export default function bindings(host: Host): Bindings;
}
