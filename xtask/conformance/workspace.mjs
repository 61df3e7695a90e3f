// Where things live on disk.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const scriptsDir = path.dirname(fileURLToPath(import.meta.url));

/** Holds the cases and projects as laid out, each with TypeScript's answers. */
export const cacheDir = path.join(scriptsDir, "..", "..", "target", "conformance");

export const libDir = path.dirname(ts.getDefaultLibFilePath({}));

/**
 * @param {string} file
 * @param {string | Uint8Array} contents
 */
export function writeFile(file, contents) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, contents);
}

/** @param {string} name A JSON file beside the scripts. */
export function readData(name) {
  return JSON.parse(fs.readFileSync(path.join(scriptsDir, name), "utf8"));
}
