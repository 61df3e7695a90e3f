// The programs in `examples`, beside the installed package.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ESLint } from "eslint";
import { checkout, install } from "./installed.mjs";

const user = install();
fs.cpSync(join(checkout, "npm/examples"), user.folder, { recursive: true });
user.write({
  "app/tsconfig.json": '{ "compilerOptions": { "allowJs": true } }',
  "app/cart.ts": `/** @deprecated Use \`total\`. */
export function sum() {}
export function total() {}
export class Cart {
  /** @deprecated */ put() {}
  add() {}
}`,
  "app/index.ts": 'export { sum as addUp, total, Cart } from "./cart";',
  "app/main.js": `import { addUp, Cart, total } from "./index";
import * as cart from "./cart";
addUp(total(), cart.sum());
new Cart().put(new Cart().add());
`,
});

test("it finds deprecated names through barrels, namespaces and members", () => {
  const { stdout, stderr } = user.node(["deprecated.mjs", "app"]);
  assert.equal(stderr, "");
  assert.deepEqual(stdout.trimEnd().split("\n"), [
    "app/main.js:3:1: `addUp` is deprecated. Use `total`.",
    "app/main.js:3:21: `sum` is deprecated. Use `total`.",
    "app/main.js:4:12: `put` is deprecated.",
  ]);
});

test("it runs as a rule of ESLint, also on a text that is not saved", async () => {
  const { default: tsbind } = await import(pathToFileURL(join(user.folder, "eslint-plugin.mjs")).href);
  const overrideConfig = [{ plugins: { tsbind }, rules: { "tsbind/no-deprecated": /** @type {const} */ ("error") } }];
  const eslint = new ESLint({ cwd: join(user.folder, "app"), overrideConfigFile: true, overrideConfig });
  /** @param {ESLint.LintResult[]} results */
  const places = (results) => results[0].messages.map((it) => `${it.line}:${it.column}-${it.endColumn}`);

  assert.deepEqual(places(await eslint.lintFiles("main.js")), ["3:1-6", "3:21-24", "4:12-15"]);
  const unsaved = 'import { sum } from "./cart";\nsum();';
  assert.deepEqual(places(await eslint.lintText(unsaved, { filePath: "main.js" })), ["2:1-4"]);
});
