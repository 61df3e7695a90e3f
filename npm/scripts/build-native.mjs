// Lays out the package of this platform's binary in a folder: node build-native.mjs VERSION BINARY FOLDER

import * as fs from "node:fs";
import { join } from "node:path";
import { nativeName, startPackage } from "./package.mjs";

const [version, binary, folder] = process.argv.slice(2);

/** Linux has two C libraries, and a binary runs on only one. */
function libc() {
  const { header } = /** @type {{ header: object }} */ (process.report.getReport());
  return "glibcVersionRuntime" in header ? "glibc" : "musl";
}

startPackage(folder, {
  name: nativeName,
  version,
  description: `The tsbind command for ${process.platform} on ${process.arch}. The package tsbind runs it.`,
  os: [process.platform],
  cpu: [process.arch],
  libc: process.platform === "linux" ? [libc()] : undefined,
  // Yarn would otherwise keep it in an archive, where nothing can run.
  preferUnplugged: true,
});
const copy = join(folder, process.platform === "win32" ? "tsbind.exe" : "tsbind");
fs.copyFileSync(binary, copy);
fs.chmodSync(copy, 0o755);
