// The JavaScript API in Node.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inFolder, install } from "./installed.mjs";

const user = install();
const { bind, Project } = user.api;

/** @param {import("tsbind").Location | null} at */
const place = (at) => at && `${at.path}:${at.line}:${at.column}`;
/** @param {{ diagnostics(): import("tsbind").Diagnostic[] }} subject */
const faults = (subject) => subject.diagnostics().map((it) => `${place(it.location)} ${it.code}`);
/** @param {Record<string, string>} files */
const given = (files) => Project.open(".", { files });

test("import and require give the same classes", () => {
  user.write({
    "both.mjs": `import { Project } from "tsbind";
      import { createRequire } from "node:module";
      console.log(typeof Project, Project === createRequire(import.meta.url)("tsbind").Project);`,
  });
  assert.equal(user.node(["both.mjs"]).stdout, "function true\n");
});

test("it uses the addon where that is installed, and WebAssembly where it is not", () => {
  const script = ["-p", 'delete process.env.TSBIND_ENGINE; require("tsbind").engine()'];
  assert.equal(user.node(script).stdout, "native\n");
  assert.equal(install((name) => /^tsbind-\d/.test(name)).node(script).stdout, "wasm\n");
  assert.equal(user.api.engine(), process.env.TSBIND_ENGINE ?? "native");
});

test("bound files can be asked in any order", () => {
  const [a, b] = [bind("a.ts", "let a; let a;"), bind("b.tsx", "function b(x) { if (x) return <p />; }")];
  assert.deepEqual(faults(a), ["a.ts:1:5 2451", "a.ts:1:12 2451"]);
  assert.equal(b.flow(1).graphs[0].name, "b");
  assert.equal(a.scopes().scopes[0].bindings[0].name, "a");
  assert.deepEqual(faults(b), []);
});

test("columns count UTF-16 code units, in arguments and in results", () => {
  const text = 'const s = "é😀\ud800", 𝒳 = 1; export { 𝒳 };';
  const found = given({ "a.ts": text }).references("a.ts", 1, text.lastIndexOf("𝒳") + 1);
  const spans = found?.references.map(({ location }) => [location.column - 1, location.endColumn - 1]);
  const expected = [text.indexOf("𝒳"), text.lastIndexOf("𝒳")].map((start) => [start, start + 2]);
  assert.deepEqual(spans, expected);
});

test("a project of given files follows changes", () => {
  const project = given({ "src/a.ts": "export const total = 1;", "b.ts": 'import { totl } from "./src/a";' });
  assert.deepEqual(project.files(), ["b.ts", "src/a.ts"]);
  assert.deepEqual(faults(project), ["b.ts:1:10 2724"]);
  project.setText("b.ts", 'import { total } from "./src/a";');
  assert.deepEqual(faults(project), []);
  assert.equal(place(project.definition("b.ts", 1, 10)?.declarations[0].location ?? null), "src/a.ts:1:14");
  assert.equal(project.definition("b.ts", 1, 3), null);
  assert.deepEqual(
    project.imports("b.ts").map(({ specifier, target, isErased }) => [specifier, target, isErased]),
    [["./src/a", "src/a.ts", true]],
  );
  project.delete("src");
  assert.deepEqual(faults(project), ["b.ts:1:23 2307"]);
});

test("options reach the project", () => {
  const files = { "a.js": "missing;" };
  assert.deepEqual(faults(Project.open("a.js", { files })), []);
  assert.deepEqual(faults(Project.open("a.js", { files, compilerOptions: { checkJs: true } })), ["a.js:1:1 2304"]);
  const broken = { files: { "tsconfig.json": "{", "a.ts": "" } };
  assert.throws(() => Project.open(".", broken), { name: "Error", message: /^tsconfig\.json:1:/ });
  assert.equal(Project.open(".", { ...broken, allowBrokenConfig: true }).diagnostics()[0].severity, "fatal");
});

test("on disk, it follows links, decodes UTF-16, and writes nothing", () => {
  user.write({
    "disk/tsconfig.json": "{}",
    "disk/a.ts": 'import { b } from "linked";',
    "real/index.ts": Buffer.from("\ufeffexport const b = 1;", "utf16le"),
  });
  fs.mkdirSync(join(user.folder, "disk/node_modules"));
  fs.symlinkSync(join(user.folder, "real"), join(user.folder, "disk/node_modules/linked"), "junction");
  const project = inFolder(join(user.folder, "disk"), () => Project.open("tsconfig.json"));
  assert.equal(place(project.definition("a.ts", 1, 10)?.declarations[0].location ?? null), "../real/index.ts:1:14");

  project.setText("a.ts", "missing;");
  assert.deepEqual(faults(project), ["a.ts:1:1 2304"]);
  project.revert("a.ts");
  assert.deepEqual(faults(project), []);
  assert.equal(project.refresh(["."]), false);
});

test("a bad argument throws an Error that names it, and harms nothing", () => {
  const files = { "a.ts": "let a;" };
  const project = given(files);
  /** @type {any} */
  const loose = { bind, Project, project };
  /** @type {[() => unknown, RegExp][]} */
  const cases = [
    [() => loose.bind(1, ""), /^`name` must be a path, not 1$/],
    [() => loose.bind("a.ts"), /^`text` must be a string, not undefined$/],
    [() => loose.bind("a.ts", Buffer.from("")), /^`text` .* not an instance of Buffer$/],
    [() => bind("a.ts", "").flow(9), /has no line 9$/],
    [() => loose.Project.open(), /^`path` /],
    [() => Project.open("no/such/tsconfig.json"), /no\/such\/tsconfig\.json/],
    [() => loose.Project.open(".", null), /^`options` /],
    [() => loose.Project.open(".", { file: {} }), /^`options\.file` is unknown/],
    [() => loose.Project.open(".", { files: new Map() }), /^`options\.files` .* Map$/],
    [() => loose.Project.open(".", { files: { "a.ts": 1 } }), /^`options\.files\["a\.ts"\]` /],
    [() => Project.open(".", { files, compilerOptions: { a: 1n } }), /^`options\.compilerOptions` must be JSON/],
    [() => project.symbols("b.ts"), /^the project has no file b\.ts$/],
    [() => project.diagnostics("b.ts"), /^the project has no file b\.ts$/],
    [() => project.definition("a.ts", 0, 1), /^`line` must be a whole number from 1, not 0$/],
    [() => project.definition("a.ts", 1, 1.5), /^`column` /],
    [() => project.references("a.ts", 2 ** 32 + 1, 1), /^`line` /],
    [() => project.references("a.ts", 1, 99), /^line 1 of a\.ts has no column 99$/],
    [() => project.flow("a.ts", undefined, 1), /^`line` /],
    [() => loose.project.setText("a.ts", null), /^`text` /],
    [() => loose.project.refresh("a.ts"), /^`paths` must be an array/],
    [() => project.cycles({ entries: ["b.ts"] }), /entry.* b\.ts/],
  ];
  for (const [call, message] of cases) {
    assert.throws(call, (error) => error instanceof Error && (assert.match(error.message, message) ?? true));
  }
  assert.deepEqual(faults(project), []);
});

test("a freed project says so", () => {
  const project = given({ "a.ts": "" });
  project.free();
  project.free();
  assert.throws(() => project.diagnostics(), /has been freed/);
});
