// The type declarations, and the examples in the docs.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { checkout, inFolder, install, SAMPLE } from "./installed.mjs";

const user = install();
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** @param {string[]} args */
function assertCompiles(...args) {
  const { stdout, status } = user.node([tsc, "--strict", "--noEmit", "--ignoreConfig", ...args]);
  assert.deepEqual({ stdout, status }, { stdout: "", status: 0 });
}

test("the examples in the docs run, print what their comments say, and pass tsc --strict", () => {
  // Those that read the disk are written for this project.
  fs.cpSync(join(checkout, "test-data/example"), user.folder, { recursive: true });
  const pages = ["README.md", "npm/README.md", "docs/npm.md"];
  const names = pages.flatMap((page, pageIndex) => {
    const blocks = [...fs.readFileSync(join(checkout, page), "utf8").matchAll(/^```js\r?\n([\s\S]*?)^```/gm)];
    assert.notEqual(blocks.length, 0, `${page} has no example`);
    return blocks.map(([, code], index) => {
      const name = `example-${pageIndex}-${index}`;
      user.write({ [`${name}.mjs`]: code, [`${name}.mts`]: code });
      const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");
      const { stdout, stderr } = user.node([`${name}.mjs`]);
      assert.deepEqual({ stdout, stderr }, { stdout: promised, stderr: "" }, `in ${page}`);
      return `${name}.mts`;
    });
  });
  assertCompiles(...names);
});

test("the declarations have exactly the fields of the results, by import and by require", () => {
  user.write(SAMPLE);
  const project = inFolder(user.folder, () => user.api.Project.open("app"));
  const results = {
    diagnostics: project.diagnostics(),
    notes: project.notes(),
    cycles: project.cycles(),
    symbols: project.symbols("app/main.ts"),
    scopes: project.scopes("app/main.ts"),
    flow: project.flow("app/main.ts"),
    imports: project.imports("app/main.ts"),
    exports: project.exports("app/main.ts"),
    definition: project.definition("app/main.ts", 1, 10),
    graph: project.graph(),
    why: project.why("app/main.ts", "app/shape.ts"),
    affected: project.affected([{ path: "app/shape.ts", text: "" }]),
    references: project.references("app/main.ts", 1, 10),
  };
  // An object literal may neither lack a field of its type nor have another.
  const literals = Object.entries(results).map(
    ([method, result]) => `export const ${method}Of: ReturnType<Project["${method}"]> = ${JSON.stringify(result)};`,
  );
  const wrong = "// @ts-expect-error\nexport const wrong = () => Project.open(1);";
  const code = ['import { Project } from "tsbind";', ...literals, wrong].join("\n");
  user.write({ "shapes.mts": code, "shapes.cts": code });
  assertCompiles("--module", "node16", "--lib", "es2020", "shapes.mts", "shapes.cts");
});
