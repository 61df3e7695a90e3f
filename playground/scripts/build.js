// Writes the page: node build.js FOLDER PACKAGE, where PACKAGE is the folder of the built npm package.

import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const [folder, tsbind] = process.argv.slice(2);

fs.rmSync(folder, { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(new URL("../src", import.meta.url)),
  entryPoints: ["index.html", "icon.svg", "start.ts", "style.css"],
  loader: { ".html": "copy", ".svg": "copy" },
  alias: { tsbind: join(tsbind, "browser.mjs") },
  outdir: folder,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
});
fs.copyFileSync(join(tsbind, "tsbind.wasm"), join(folder, "tsbind.wasm"));
