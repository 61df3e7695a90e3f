/** What differs between Node and a browser. Each entry point installs its own before anything else runs. */

import type { Engine } from "./engine";

export interface Paths {
  currentFolder(): string;
  resolve(folder: string, path: string): string;
}

export interface Platform {
  engine(): Engine;
  /** A browser has no disk. */
  disk?: Paths;
}

export let platform: Platform;

export function install(chosen: Platform): void {
  platform = chosen;
}
