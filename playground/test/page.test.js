// Drives the built page in headless Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import lz from "lz-string";
import { browser, link, origin, visit } from "./browser.js";

test("it opens on an early read, with the edge that breaks", async (t) => {
  const page = await visit(t);
  await page.sees("#problems", /early read shapes\/circle\.ts:4:29Shape is read before it is initialised/);
  await page.sees("#imports .edge.breaks", /^shapes\/circle\.ts → shapes\/index\.ts\s*breaks at load$/);
  await page.sees(".cm-lintRange-error", /^Shape$/);
  await page.sees("#flow", /loop.*true\s*!best/);
  await page.sees("#scopes [aria-current=true]", /^function largest/);
});

test("the first example does crash in Node", async (t) => {
  const page = await visit(t);
  await page.getByRole("button", { name: "Copy link" }).click();
  const { files } = JSON.parse(lz.decompressFromEncodedURIComponent(page.url().split(".").pop() ?? ""));
  const folder = fs.mkdtempSync(join(tmpdir(), "tsbind-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const { name, text } of files) {
    const contents = text.replace('"./shapes"', '"./shapes/index"').replace(/from "(.*)"/g, 'from "$1.mjs"');
    const outfile = join(folder, name.replace(/ts$/, "mjs"));
    buildSync({ stdin: { contents, loader: "ts", resolveDir: dirname(outfile) }, outfile });
  }
  const { stderr } = spawnSync(process.execPath, [join(folder, "main.mjs")], { encoding: "utf8" });
  assert.match(stderr, /Cannot access 'Shape' before initialization/);
});

test("the name at the cursor lights up in every file", async (t) => {
  const page = await visit(t);
  await page.sees("#uses-subject", /^of Shape/);
  await page.editor("main.ts").getByText("area").first().click();
  await page.sees("#uses-subject", /^of area: 4 places/);
  const lit = (/** @type {string} */ name) => page.editor(name).locator(".occurrence").allTextContents();
  assert.deepEqual(await lit("main.ts"), ["area", "area"]);
  assert.deepEqual(await lit("shapes/shape.ts"), ["area"]);
  assert.deepEqual(await lit("shapes/index.ts"), []);
});

test("problems follow the typing, and a reload keeps it", async (t) => {
  const page = await visit(t);
  await page.editor("shapes/circle.ts").getByText('"./index"').click();
  await page.keyboard.press("End");
  for (const _ of 'index";') await page.keyboard.press("Backspace");
  await page.keyboard.type("shap");
  await page.sees("#problems", /TS2307/);
  await page.keyboard.type('e";');
  await page.sees("#problems-subject", /^none$/);
  await page.sees("#imports-subject", /^no cycles$/);

  await page.getByRole("button", { name: "Copy link" }).click();
  await page.reload();
  await page.sees("#problems-subject", /^none$/);
  await page.sees("#scopes-subject", /^of shapes\/circle\.ts$/);
});

test("each example shows what its title says", async (t) => {
  const page = await visit(t);
  /** @type {[string, string, RegExp][]} */
  const expectations = [
    ["A harmless cycle", "#imports-subject", /^1 harmless cycle$/],
    ["A CommonJS cycle", "#imports .edge.breaks", /^logger\.js → settings\.js/],
    ["Broken names and imports", "#problems", /TS2724[\s\S]*TS2307[\s\S]*TS2448[\s\S]*TS2552/],
    ["Flow through try, await and switch", "#flow", /await[\s\S]*case\s*200[\s\S]*after finally/],
  ];
  for (const [title, panel, text] of expectations) {
    await page.getByLabel("Example").selectOption(title);
    await page.sees(panel, text);
  }
  assert.equal(await page.locator("#examples option:enabled").count(), expectations.length + 1);
});

test("names and sources from a link stay text", async (t) => {
  const markup = "<img src=x id=planted>";
  const text = `import "./constructor";\nif (a === "${markup}") "${markup}";\nimport "${markup}";`;
  const page = await visit(t, link({ [`${markup}.ts`]: text, "constructor.ts": "", ["__proto__"]: "" }));
  for (const panel of ["#problems", "#imports", "#flow", "#scopes-subject"]) {
    await page.sees(panel, /<img src=x id=pl/);
  }
  assert.equal(await page.locator("#planted").count(), 0);
});

test("code beyond the limits gets a diagnostic, and code near them fits the browser's stack", async (t) => {
  const near = `${"f(function () {".repeat(40)}${"})".repeat(40)};\n${"if (f) f; else ".repeat(400)}f;`;
  const page = await visit(t, link({ "near.ts": `declare let f: any;${near}`, "far.ts": "[".repeat(20_000) }));
  await page.sees("#problems-subject", /^1 problem, 1 note$/);
  await page.sees("#problems", /^TS2563 far\.ts/);
});

test("the keyboard reaches every panel, and leads back to the code", async (t) => {
  const page = await visit(t);
  await page.sees("#problems", /early read/);
  await page.getByRole("button", { name: "Copy link" }).focus();
  const reached = new Set();
  for (let presses = 0; presses < 200 && !reached.has("scopes"); presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement?.closest("[id]")?.id));
  }
  assert.deepEqual(
    [...reached],
    ["files", "problems", "imports-title", "imports", "uses", "flow-title", "flow", "scopes"],
  );
  await page.locator("#imports").getByRole("button", { name: "shapes/index.ts" }).press("Enter");
  assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "Text of shapes/index.ts");
});

test("it follows the system's light or dark", async (t) => {
  const page = await visit(t);
  const brightness = async (/** @type {"light" | "dark"} */ colorScheme) => {
    await page.emulateMedia({ colorScheme });
    const { color, backgroundColor } = await page.evaluate(() => ({ ...getComputedStyle(document.body) }));
    return [color, backgroundColor].map((rgb) => (Number(rgb.match(/\d+/)) > 128 ? "bright" : "dim"));
  };
  assert.deepEqual(await brightness("light"), ["dim", "bright"]);
  assert.deepEqual(await brightness("dark"), ["bright", "dim"]);
});

test("typing what the help says mends the first example", async (t) => {
  const page = await visit(t);
  await page.sees("#problems", /help: .*"\.[^"]*"/);
  const specifier = (await page.locator("#problems").innerText()).match(/help: .*?("\.[^"]*")/)?.[1];
  await page.editor("shapes/circle.ts").getByText('"./index"').click();
  await page.keyboard.press("End");
  for (const _ of '"./index";') await page.keyboard.press("Backspace");
  await page.keyboard.insertText(`${specifier};`);
  await page.sees("#problems-subject", /^none$/);
});

test("Problems says what was not checked", async (t) => {
  const files = { "tsconfig.json": "{}", "a.ts": "export {};", "b.js": "nowhere;", "c.coffee": "x = " };
  const page = await visit(t, link(files));
  await page.sees("#problems-subject", /^none in what was checked, \d notes?$/);
  await page.sees("#problems .note", /b\.js|JavaScript/);
  await page.sees("#problems .note", /c\.coffee/);
});

test("a possible read has its reason and its entry", async (t) => {
  const files = {
    "main.ts": 'import "./a";',
    "a.ts": 'import "./b";\nexport const a = 1;',
    "b.ts": 'import { a } from "./a";\nif (Date.now() > 5) console.log(a);',
  };
  const page = await visit(t, link(files));
  await page.sees("#problems", /may be read[\s\S]*if the entry main\.ts is loaded first\s*only possible: \w+/);
});

test("the page says so if its module cannot be loaded", async (t) => {
  for (const [part, words] of [
    ["**/*.wasm", "The playground could not start"],
    ["**/start.js", "the page's script could not be loaded"],
  ]) {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.route(part, (route) => route.abort());
    await page.goto(origin);
    await page.getByText(words).waitFor();
  }
});
