// The engines' stack and memory.

import assert from "node:assert/strict";
import { test } from "node:test";
import { install } from "./installed.mjs";

const user = install();
const { Project } = user.api;

const TOO_DEEP = 2563;
// The addon has the command's limits, which the command's tests try, and a failure there harms nothing else.
const onlyWasm = { skip: user.api.engine() !== "wasm" };
// What the addon has reserved can be told only from the whole process, in which V8 and the allocator move too.
const NOISE = user.api.engine() === "wasm" ? 0 : 8 * 2 ** 20;

/** A start, a part to repeat, a middle, and a part to repeat as often. */
const NESTS = [
  ["", "(", "a", ")"],
  ["", "[", "", "]"],
  ["", "{", "", "}"],
  ["x = ", "{a:", "1", "}"],
  ["", "f(function () {", "", "})"],
  ["", "(() => {", "", "})();"],
  ["", "class A { static b() {", "", "} }"],
  ["", "try {} finally {", "", "}"],
  ["", "for (const a of b) switch (a) { case 1: ", "", "}"],
  ["", "`${", "a", "}`"],
  ["", "!", "a", ""],
  ["", "a = ", "a", ""],
  ["", "a => ", "a", ""],
  ["", "(a = ", "a", ") => a"],
  ["", "export namespace A {", "export let b;", "}"],
  ["let ", "[", "b", "]"],
  ["let b: ", "A<", "B", ">"],
  ["let b: ", "({ a: ", "B", "})"],
  ["let b: ", "(a: ", "B", ") => C"],
  ["", "<a>{", "", "}</a>"],
];

const CHAINS = [
  ["", "a + ", "a", ""],
  ["if (", "a && ", "a) a;", ""],
  ["a", ".f()", "", ""],
  ["a", "?.f", "", ""],
  ["", "if (a) b; else ", "c", ""],
  ["", "a ? b : ", "c", ""],
  ["type T = ", "A extends B ? C : ", "D", ""],
  ["type T = A", "[]", "", ""],
];

/**
 * Asks every question about a file that is part of a cycle, and says whether the file was refused.
 * @param {string[]} shape
 * @param {number} count
 */
function isRefused([start, open, middle, close], count) {
  const text = `import { a } from "./a";\n${start}${open.repeat(count)}${middle}${close.repeat(count)}`;
  const files = { "deep.tsx": text, "a.ts": 'import "./deep"; export class a { static f() { return a; } }' };
  const project = Project.open(".", { files });
  project.cycles();
  project.symbols("deep.tsx");
  project.scopes("deep.tsx");
  project.flow("deep.tsx");
  project.references("a.ts", 1, 42);
  const codes = project.diagnostics("deep.tsx").map((it) => it.code);
  project.free();
  return codes.includes(TOO_DEEP);
}

test("code at the limits is analysed, and code beyond them gets a diagnostic", onlyWasm, () => {
  const bystander = Project.open(".", { files: { "a.ts": "let a;" } });
  for (const shape of [...NESTS, ...CHAINS]) {
    let [accepted, refused] = [NESTS.includes(shape) ? 30 : 300, 4096];
    assert.equal(isRefused(shape, accepted), false, shape.join(""));
    assert.equal(isRefused(shape, 100_000), true, shape.join(""));
    // The search ends on the deepest code that is accepted, which needs the most stack.
    while (refused - accepted > 1) {
      const count = (accepted + refused) >> 1;
      [accepted, refused] = isRefused(shape, count) ? [accepted, count] : [count, refused];
    }
  }
  assert.deepEqual(bystander.files(), ["a.ts"]);
});

/** @param {(index: number) => string} link @param {string} end */
const chain = (link, end) => [...Array.from({ length: 5000 }, (_, index) => link(index)), end];
/** @param {string[]} texts */
const numbered = (texts) => Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text]));
/** @param {string[]} lines */
const inOneFile = (lines) => ({ "0.ts": `import "./1"; export {};\n${lines.join("\n")}`, "1.ts": 'import "./0";' });

for (const [name, files] of Object.entries({
  "re-exports": numbered(chain((i) => `export { a } from "./${i + 1}";`, "export let a;")),
  "export *": numbered(chain((i) => `export * from "./${i + 1}"; import { a } from "./${i + 1}";`, "export let a;")),
  "imports in a cycle": numbered(chain((i) => `import "./${i + 1}";`, 'import "./0";')),
  aliases: inOneFile(chain((i) => `import a${i} = a${i + 1};`, "namespace a5000 { export let b; }")),
  calls: inOneFile(chain((i) => `function f${i}() { return f${i + 1}(); }`, "function f5000() {} f0().a;")),
  "base types": inOneFile(chain((i) => `interface A${i} extends A${i + 1} {}`, "type A5000 = {}; (a: A0) => a.b;")),
})) {
  test(`a chain of 5,000 ${name} fits the stack`, () => {
    const project = Project.open(".", { files });
    assert.ok(project.diagnostics().length <= 1);
    assert.deepEqual(project.cycles().earlyReads, []);
    project.free();
  });
}

test("after the caller's own recursion exhausts the stack, new projects work", onlyWasm, () => {
  const lost = Project.open(".", { files: { "a.ts": `${"[".repeat(60)}${"]".repeat(60)}` } });
  /** On the way back from an overflow, it asks with a little more stack each time. @returns {unknown} */
  const dive = () => {
    try {
      return dive();
    } catch {
      return lost.diagnostics();
    }
  };
  assert.throws(dive, /open it again/);
  lost.free();
  assert.deepEqual(Project.open(".", { files: { "a.ts": "let a;" } }).diagnostics(), []);
});

/**
 * Does a step 10,000 times in an instance of its own, whose memory no other test has already grown.
 * @param {(api: typeof user.api) => (round: number) => void} prepare
 */
function growthOver(prepare) {
  const script = `const api = require("tsbind"), step = (${prepare})(api);
    for (let round = 0; round < 500; round++) step(round);
    const early = api.memoryUsage();
    for (let round = 500; round < 10_000; round++) step(round);
    console.log(api.memoryUsage() - early);`;
  const { stdout, stderr } = user.node(["-e", script]);
  assert.equal(stderr, "");
  return Number(stdout);
}

test("memory does not grow over 10,000 edits", () => {
  const growth = growthOver(({ Project }) => {
    const files = { "a.ts": "", "b.ts": 'import { a } from "./a"; export const b = () => a.size;' };
    const project = Project.open(".", { files });
    return (round) => {
      const name = `name${10_000 + round}`;
      project.setText("a.ts", `import { b } from "./b"; export const a = { size: b() }, ${name} = un${name};`);
      project.diagnostics();
      project.cycles();
      project.references("b.ts", 1, 51);
    };
  });
  assert.ok(growth <= NOISE, `it grew by ${growth} bytes`);
});

test("memory does not grow over 10,000 bound files, or projects that are freed", () => {
  const growth = growthOver(({ bind, Project }) => (round) => {
    bind("a.ts", `let name${round};`).symbols();
    const project = Project.open(".", { files: { "a.ts": "let a;" }, compilerOptions: { noLib: true } });
    project.diagnostics();
    project.free();
  });
  assert.ok(growth <= NOISE, `it grew by ${growth} bytes`);
});
