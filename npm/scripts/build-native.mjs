// Lays out the package of this platform's binary and addon: node build-native.mjs VERSION BINARY ADDON FOLDER

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { nativeName, startPackage } from "./package.mjs";

const [version, binary, addon, folder] = process.argv.slice(2);

/** Linux has two C libraries, and a binary runs on only one. */
function libc() {
  const { header } = /** @type {{ header: object }} */ (process.report.getReport());
  return "glibcVersionRuntime" in header ? "glibc" : "musl";
}

startPackage(folder, {
  name: nativeName,
  version,
  description: `The command and the addon for ${process.platform} on ${process.arch}. The package tsbind runs them.`,
  os: [process.platform],
  cpu: [process.arch],
  libc: process.platform === "linux" ? [libc()] : undefined,
  // Yarn would otherwise keep it in an archive, where nothing can run.
  preferUnplugged: true,
});
const copy = join(folder, process.platform === "win32" ? "tsbind.exe" : "tsbind");
fs.copyFileSync(binary, copy);
fs.chmodSync(copy, 0o755);
fs.copyFileSync(addon, join(folder, "tsbind.node"));

// The package `tsbind` is laid out beside this one. With this link it finds the addon there too, as the benchmarks need.
const link = join(dirname(folder), "node_modules", nativeName);
fs.rmSync(link, { force: true });
fs.mkdirSync(dirname(link), { recursive: true });
fs.symlinkSync(folder, link, "junction");
