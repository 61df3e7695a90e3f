/** Node's file system, as `crates/wasm` asks for it. */

import * as fs from "node:fs";
import type { FileSystem } from "#bindings";

/** tsbind refuses a larger file, so it is not worth reading. */
const LARGEST_FILE = 256 * 2 ** 20;

/** A specifier may be too long for a path, or hold a character that no path can. */
const NOTHING_THERE = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "EINVAL", "ERR_INVALID_ARG_VALUE"]);

function unlessMissing<T>(look: (path: string) => T): (path: string) => T | undefined {
  return (path) => {
    try {
      return look(path);
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      if (NOTHING_THERE.has(code)) {
        return undefined;
      }
      throw message;
    }
  };
}

/** Pipes and devices have no letter, since reading one could wait for ever. */
function letter(entry: fs.Stats | fs.Dirent): string | undefined {
  if (entry.isFile()) return "f";
  if (entry.isDirectory()) return "d";
  return entry.isSymbolicLink() ? "l" : undefined;
}

export const disk: FileSystem = {
  read: unlessMissing((path) => {
    const stats = fs.statSync(path);
    if (!stats.isFile()) {
      throw new Error("it is not a regular file");
    }
    if (stats.size > LARGEST_FILE) {
      throw new Error(`it has ${stats.size} bytes, and the limit is ${LARGEST_FILE}`);
    }
    return fs.readFileSync(path);
  }),

  list: unlessMissing((folder) => {
    const children = fs.readdirSync(folder, { withFileTypes: true }).filter(letter);
    return children.map((child) => letter(child) + child.name).join("/");
  }),

  kind: unlessMissing((path) => {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    return stats && letter(stats);
  }),

  realPath: unlessMissing((link) => fs.realpathSync.native(link)),

  ignoresCase: () => process.platform === "darwin" || process.platform === "win32",
};
