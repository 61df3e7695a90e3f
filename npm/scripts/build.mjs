// Lays out the package `tsbind` in a folder: node build.mjs VERSION BINDINGS FOLDER
// BINDINGS is the folder that wasm-bindgen wrote.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { nativeName, source, startPackage } from "./package.mjs";

const [version, bindings, folder] = process.argv.slice(2);

startPackage(folder, {
  name: "tsbind",
  version,
  description: "TypeScript's answers about names, without the type checker: broken imports, uses and import cycles.",
  keywords: ["typescript", "binder", "scope", "references", "circular", "wasm"],
  bin: { tsbind: "launcher.js" },
  main: "./node.js",
  types: "./types/index.d.ts",
  exports: {
    ".": {
      types: { import: "./types/index.d.mts", default: "./types/index.d.ts" },
      // Node comes first, because test runners that mimic a browser still read the disk.
      node: { import: "./node.mjs", default: "./node.js" },
      default: "./browser.mjs",
    },
    "./tsbind.wasm": "./tsbind.wasm",
    "./tsbind.schema.json": "./tsbind.schema.json",
    "./package.json": "./package.json",
  },
  optionalDependencies: { [nativeName]: version },
});
fs.copyFileSync(source("README.md"), join(folder, "README.md"));
fs.copyFileSync(source("tsbind.schema.json"), join(folder, "tsbind.schema.json"));
fs.copyFileSync(join(bindings, "tsbind_bg.wasm"), join(folder, "tsbind.wasm"));

/**
 * wasm-bindgen's script looks up `host` and sets `wasm_bindgen`. Inside a function, both belong to one instance. The
 * script looks at `document` only to find a module that it is not given.
 *
 * @type {import("esbuild").Plugin}
 */
const wrapBindings = {
  name: "bindings",
  setup(build) {
    build.onResolve({ filter: /^#bindings$/ }, () => ({ path: "tsbind.js", namespace: "bindings" }));
    build.onLoad({ filter: /./, namespace: "bindings" }, ({ path }) => {
      const script = fs.readFileSync(join(bindings, path), "utf8");
      return { contents: `export default function (host, document) {\n${script}\nreturn wasm_bindgen;\n}` };
    });
  },
};

/** @type {(entry: string, file: string, options: import("esbuild").BuildOptions) => Promise<unknown>} */
const bundle = (entry, file, options) =>
  build({
    absWorkingDir: source("."),
    entryPoints: [`src/${entry}`],
    outfile: join(folder, file),
    bundle: true,
    target: "es2022",
    plugins: [wrapBindings],
    ...options,
  });

await bundle("browser.ts", "browser.mjs", { format: "esm" });
const define = { VERSION: JSON.stringify(version) };
await bundle("node.ts", "node.js", { platform: "node", define });
await bundle("launcher.ts", "launcher.js", { platform: "node", define });
// `import` leads to the module that `require` does, so that both share one instance and one `Project`.
fs.writeFileSync(join(folder, "node.mjs"), 'export * from "./node.js";\nexport { default } from "./node.js";\n');

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const types = join(folder, "types");
execFileSync(process.execPath, [tsc, "-p", source("tsconfig.types.json"), "--outDir", types], { stdio: "inherit" });
fs.writeFileSync(join(types, "index.d.mts"), 'export * from "./index.js";\n');
// No public name mentions these.
for (const name of ["arguments.d.ts", "platform.d.ts", "store.d.ts", "wire.d.ts"]) {
  fs.rmSync(join(types, name));
}
