// Handles: the tree, symbols, scopes, references, members, flow, and the workspace.

import assert from "node:assert/strict";
import { test } from "node:test";
import { install } from "./installed.mjs";

const { bind, Project, Workspace } = install().api;

/** @param {{ location: import("tsbind").Location }} it */
const place = ({ location }) => `${location.path}:${location.line}:${location.column}`;
/** @param {readonly { name: string | null }[]} items */
const names = (items) => items.map((it) => it.name);
/** @template T @param {T | null | undefined} value @returns {T} */
const some = (value) => value ?? assert.fail("it is missing");

const SHOP = {
  "cart.ts": "export class Cart { items = []; add(item) { this.items.push(item); } }",
  "index.ts": 'export { Cart as Basket } from "./cart";',
  "main.ts": 'import { Basket } from "./index";\nnew Basket().add(1);\nJSON.parse("").add(2);',
};

test("a reference says which symbol it names, or null if the file declares none", () => {
  const text = 'import { a } from "a"; let b = a; function f(b) { return [b, console.log, undefined, arguments]; }';
  const references = bind("a.ts", text).references();
  assert.deepEqual(
    references.map((it) => it.symbol?.name ?? null),
    ["a", "b", null, null, null],
  );
  assert.equal(references[1].symbol?.declarations[0].kind, "Parameter");
});

test("equal handles are one object, by whichever way they were reached", () => {
  const bound = bind("a.ts", "export let total = 0; total += total;");
  const [first, second] = bound.references();
  assert.notDeepEqual(first, second);
  assert.equal(first.symbol, second.symbol);
  assert.equal(first.symbol, bound.file.scope.symbol("total"));
  assert.equal(first.symbol?.references()[1], second);
  assert.equal(first.syntax?.symbol, first.symbol);
});

test("handles of a file that the engine has dropped still mean the same", () => {
  const files = Array.from({ length: 20 }, (_, index) => {
    const bound = bind(`${index}.ts`, `let b${index}, a${index}; { a${index}; b${index}; }`);
    assert.throws(() => bound.file.symbolAt(999), /past the end/);
    return { last: some(bound.file.symbolAt(4)), references: bound.references() };
  });
  for (const [index, { last, references }] of files.entries()) {
    assert.deepEqual(names(references.map((it) => some(it.symbol))), [`a${index}`, `b${index}`]);
    assert.equal(references[1].symbol, last);
    assert.equal(place(last.declarations[0]), `${index}.ts:1:5`);
  }
});

test("properties are right in any order, across pages", () => {
  const count = 10_000;
  const text = Array.from({ length: count }, (_, index) => `let v${index} = v${index};`).join("\n");
  const references = bind("a.ts", text).references();
  for (const index of [9000, 17, 4096, 4095, count - 1, 0]) {
    const { symbol, location } = references[index];
    assert.deepEqual([symbol?.name, location.line, symbol?.key], [`v${index}`, index + 1, `a.ts:v${index}`]);
  }
});

test("offsets index the text as JavaScript has it", () => {
  const { file } = bind("a.ts", '\ufeffconst s = "é😀\ufeff", 𝒳 = s; 𝒳;');
  const last = some(file.references().at(-1));
  assert.equal(file.text.slice(last.start, last.end), "𝒳");
  assert.equal(file.referenceAt(file.text.lastIndexOf("𝒳")), last);
  assert.equal(
    file.syntax.tokens().reduce((text, it) => text + it.text, ""),
    file.text,
  );
  assert.throws(() => file.symbolAt(last.start + 1), /inside a character/);
});

test("nodes have the accessors of the grammar", () => {
  const { file } = bind("a.tsx", "function add<T>(a: T, b = 1) { return sum(a, b); }");
  const [add] = file.syntax.descendants("FunctionDeclaration");
  assert.deepEqual([add.name?.text, add.typeParameters.length, add.type], ["add", 1, null]);
  assert.equal(add.parameters[1].initializer?.kind, "NumericLiteral");
  const [call] = add.descendants("CallExpression");
  assert.equal(call.arguments[0].symbol, add.parameters[0].symbol);
  assert.deepEqual([call.role, call.parent?.kind], ["Expression", "ReturnStatement"]);
  assert.equal(file.nodeAt(call.start, call.end), call);
  assert.equal(add.symbol?.valueDeclaration?.syntax, add);
});

test("nodes have operators, values, modifiers, neighbours and comments", () => {
  const { file } = bind("a.ts", "/** @param n Any. */ export async function f(n) { throw (1.5 + 1e999); '\\x41'; }");
  const [f] = file.syntax.descendants("FunctionDeclaration");
  assert.deepEqual([f.modifiers, f.leadingComments[0].doc?.tags[0].subject], [["export", "async"], "n"]);
  const sum = file.syntax.descendants("ThrowStatement")[0].expression?.withoutParentheses;
  assert.ok(sum?.kind === "BinaryExpression");
  assert.deepEqual([sum.left?.literalValue, sum.operator, sum.right?.literalValue], [1.5, "+", Infinity]);
  assert.equal(sum.previousToken?.text, "(");
  const [last] = file.syntax.descendants("ExpressionStatement");
  assert.deepEqual([last.expression?.literalValue, last.flow?.isReachable], ["A", false]);
});

test("scopes, functions and flow", () => {
  const { file } = bind("a.js", "let n = 0; const next = (by) => { if (by) n = by; return n; };");
  const [next] = file.functions();
  assert.deepEqual([next.name, names(next.captures), names(next.scope.symbols)], ["next", ["n"], ["by"]]);
  assert.deepEqual(names(file.visibleNames(0)), ["globalThis", "n", "next", "undefined"]);
  assert.ok(file.lookup(0, "n")?.variable?.facts.includes("reassigned"));
  const before = some(file.references().at(-1)?.flow).walkBack([next.flowStart]);
  assert.deepEqual(before.map((it) => it.kind).sort(), [
    "Assignment",
    "BranchLabel",
    "FalseCondition",
    "Start",
    "TrueCondition",
  ]);
});

test("symbols lead across files, and members have their uses", () => {
  const project = Project.open(".", { files: SHOP });
  const main = some(project.file("main.ts"));
  const basket = some(main.references()[0].symbol);
  assert.deepEqual([basket.name, basket.flags, basket.definition.name], ["Basket", ["Alias"], "Cart"]);
  assert.equal(basket.declarations[0].imported?.from.target?.module?.name, "index.ts");
  const add = some(basket.definition.member("add"));
  assert.deepEqual(
    add.uses().map((it) => [place(it), it.isPossible]),
    [
      ["main.ts:2:14", false],
      ["main.ts:3:16", true],
    ],
  );
  assert.equal(main.memberUseAt(main.text.indexOf("add"))?.symbol, add);
  assert.equal(project.programs()[0].global("JSON"), main.references().at(-1)?.symbol);
  assert.deepEqual(names(project.incomingCalls("cart.ts:Cart.add").map((it) => it.item)), ["main.ts"]);
});

test("after a change, handles throw and keys lead back", () => {
  const project = Project.open(".", { files: SHOP });
  const add = some(project.file("cart.ts")?.exports()[0].symbol.member("add"));
  const { key } = add;
  project.setText("cart.ts", `let first;\n${SHOP["cart.ts"]}`);
  assert.throws(() => add.key, /from before a change/);
  assert.equal(place(some(project.symbolByKey(key)).declarations[0]), "cart.ts:2:33");
});

test("a handle of another file is refused, and so is a bad argument", () => {
  const [a, b] = ["a.ts", "b.ts"].map((name) => bind(name, "x;").file);
  assert.throws(() => a.flowEnd.walkBack([b.flowEnd]), /of another project or file/);
  /** @type {any} */
  const loose = a;
  assert.throws(() => loose.flowEnd.walkBack([a]), /^TypeError: `stops\[0\]` must be a FlowHandle/);
  assert.throws(() => loose.lookup(0, "x", "value"), /`meaning` must be one of Value/);
  assert.throws(() => a.location(1, 0), /`end` must not be less/);
  assert.throws(() => bind("a.ts", "", { compilerOptions: { target: 1 } }), /target/);
});

test("a search from one project finds the uses in the other packages", () => {
  const files = {
    "package.json": '{ "workspaces": ["*"] }',
    "core/package.json": "{}",
    "core/tsconfig.build.json": "{}",
    "core/tsconfig.json": "{}",
    "core/index.ts": "export const total = 1;",
    "web/package.json": "{}",
    "web/tsconfig.json": "{}",
    "web/main.ts": 'import { total } from "../core"; total;',
  };
  for (const path of ["core", "core/tsconfig.json", "core/tsconfig.build.json"]) {
    const project = Project.open(path, { files });
    const [core, ...others] = project.sourceFiles();
    assert.deepEqual([core.exports()[0].symbol.uses().map(place), others], [["web/main.ts:1:34"], []], path);
    assert.equal(project.references("core/index.ts", "total")?.references.length, 3, path);
    assert.equal(project.rename("core/index.ts:total", "sum").changes?.edits.length, 3, path);
  }
});

test("a workspace spans its packages", () => {
  const workspace = Workspace.open("core", {
    files: {
      "package.json": '{ "workspaces": ["*"] }',
      "core/tsconfig.json": '{ "compilerOptions": { "paths": { "__proto__": ["./a"] } } }',
      "core/index.ts": "export const total = 1;",
      "web/tsconfig.json": "{}",
      "web/main.ts": 'import { total } from "../core"; total; missing;',
    },
  });
  const core = some(workspace.file("core/index.ts"));
  assert.deepEqual(core.exports()[0].symbol.uses().map(place), ["web/main.ts:1:34"]);
  assert.deepEqual(Object.keys(Object(core.compilerOption("paths"))), ["__proto__"]);
  assert.deepEqual(
    workspace.diagnostics().map((it) => it.code),
    [2304],
  );
});
