/** What differs between Node and a browser. Each entry point installs its own before anything else runs. */

import type { FileSystem } from "#bindings";

export interface Disk extends FileSystem {
  currentFolder(): string;
  resolve(folder: string, path: string): string;
}

export interface Platform {
  module(): WebAssembly.Module;
  disk?: Disk;
}

export let platform: Platform;

export function install(chosen: Platform): void {
  platform = chosen;
}
