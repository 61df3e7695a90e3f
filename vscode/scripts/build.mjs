// Packs the extension for this platform: node build.mjs VERSION BINARY FOLDER
// It writes the .vsix into FOLDER.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const [version, binary, folder] = process.argv.slice(2);
/** @param {string} path from the `vscode` folder */
const source = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const stage = fs.mkdtempSync(join(tmpdir(), "tsbind-vscode-"));
try {
  const { scripts, dependencies, devDependencies, ...manifest } = JSON.parse(
    fs.readFileSync(source("package.json"), "utf8"),
  );
  fs.writeFileSync(join(stage, "package.json"), JSON.stringify({ ...manifest, version, files: ["*"] }));
  const server = process.platform === "win32" ? "tsbind.exe" : "tsbind";
  const copies = {
    [server]: binary,
    "README.md": source("README.md"),
    "LICENSE.txt": source("../LICENSE-MIT"),
    "LICENSE-APACHE": source("../LICENSE-APACHE"),
    NOTICE: source("../NOTICE"),
    "tsbind.schema.json": source("../npm/tsbind.schema.json"),
  };
  for (const [name, original] of Object.entries(copies)) {
    fs.copyFileSync(original, join(stage, name));
  }
  fs.chmodSync(join(stage, server), 0o755);
  await build({
    entryPoints: [source("src/extension.ts")],
    outfile: join(stage, "extension.js"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });

  const target = `${process.platform}-${process.arch}`;
  const packagePath = join(folder, `tsbind-${target}-${version}.vsix`);
  await createVSIX({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(stage, { recursive: true });
}
