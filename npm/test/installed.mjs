// Installs what `cargo xtask dist` wrote into an empty folder, as a user without Rust would.

import { execSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

const hasRust = (/** @type {string} */ folder) => ["cargo", "cargo.exe"].some((it) => fs.existsSync(join(folder, it)));
// `npm test` describes its own package in variables, which the inner npm would obey.
const outer = Object.entries(process.env).filter(([name]) => !/^(npm_|path$)/i.test(name));
const path = (process.env.PATH ?? "").split(delimiter).filter((folder) => !hasRust(folder));
export const env = { ...Object.fromEntries(outer), PATH: [dirname(process.execPath), ...path].join(delimiter) };

/** @param {(tarball: string) => boolean} isWanted */
export function install(isWanted = () => true) {
  const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "tsbind ")));
  after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const dist = join(checkout, "target/dist");
  const tarballs = fs.readdirSync(dist).filter((name) => name.endsWith(".tgz") && isWanted(name));
  const quoted = tarballs.map((name) => `"${join(dist, name)}"`).join(" ");
  execSync(`npm install --prefix . --offline --ignore-scripts --no-audit --no-fund ${quoted}`, { cwd: folder, env });

  const launcher = join(folder, "node_modules/tsbind/launcher.js");
  /** @param {string[]} args */
  const node = (args, cwd = folder) =>
    spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  return {
    folder,
    launcher,
    node,
    /** @type {typeof import("tsbind")} */
    api: createRequire(join(folder, "index.js"))("tsbind"),
    /** @param {Record<string, string | Uint8Array>} files */
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
        fs.writeFileSync(join(folder, name), content);
      }
    },
    /** @param {string} args */
    npx: (args, input = "") =>
      spawnSync(`npx --offline tsbind ${args}`, { cwd: folder, env, input, shell: true, encoding: "utf8" }),
    /** @param {string[]} args */
    json: (args, cwd = folder) => JSON.parse(node([launcher, ...args, "--format", "json"], cwd).stdout),
  };
}

/**
 * Runs `body` with another current folder.
 * @template T
 * @param {string} folder
 * @param {() => T} body
 */
export function inFolder(folder, body) {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return body();
  } finally {
    process.chdir(before);
  }
}

/** A project with one of everything: a breaking cycle, an unknown name, a member, a loop and a switch. */
export const SAMPLE = {
  "app/tsconfig.json": '{ "compilerOptions": { "module": "preserve" }, "include": ["*.ts"] }',
  "app/main.ts": `import { Circle } from "./circle";
export function area(sizes: number[]) {
  for (const size of sizes) {
    try { switch (size) { case 0: continue; } } finally { sizes.push(new Circle().sides); }
  }
  return () => sises;
}
`,
  "app/nested/tsconfig.json": "{}",
  "app/nested/other.ts": "",
  "app/circle.ts": 'import { Shape } from "./shape";\nexport class Circle extends Shape {}\n',
  "app/shape.ts": 'import { Circle } from "./circle";\nexport class Shape { sides = 0; static unit = new Circle(); }\n',
};
