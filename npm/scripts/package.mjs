// What tsbind's two packages have in common.

import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The package of the binary for this platform, as the launcher seeks it. */
export const nativeName = `@tsbind/${process.platform}-${process.arch}`;

/** @param {string} path from the `npm` folder */
export const source = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/**
 * Empties a folder, and gives it a manifest and the licences.
 *
 * @param {string} folder
 * @param {object} fields
 */
export function startPackage(folder, fields) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  const manifest = { ...fields, license: "MIT OR Apache-2.0", engines: { node: ">=20" } };
  fs.writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
    fs.copyFileSync(source(`../${licence}`), join(folder, licence));
  }
}
