// Answers about a whole repository, and changes to it.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { inFolder, install } from "./installed.mjs";

const user = install();
const { Workspace } = user.api;

const SHOP = {
  "package.json": "{}",
  "tax.ts": "export const vat = () => 21;\nexport const fee = () => 2;\n",
  "index.ts": 'export * from "./tax";\n',
  "vat.test.ts": 'import { vat } from "./index";\nimport "node:fs";\nvat();\n',
  "fee.test.ts": 'import { fee } from "./tax";\nfee();\n',
};
const shop = () => Workspace.open(".", { files: SHOP });
/** @template T @param {T | null | undefined} value @returns {T} */
const some = (value) => value ?? assert.fail("it is missing");

test("the graph and the chains are the command's", () => {
  user.write(Object.fromEntries(Object.entries(SHOP).map(([name, text]) => [`shop/${name}`, text])));
  const folder = join(user.folder, "shop");
  const workspace = inFolder(folder, () => Workspace.open("."));
  assert.deepEqual(workspace.graph(), user.json(["graph"], folder));
  assert.equal(workspace.why("vat.test.ts", "tax.ts").imports.length, 2);
  assert.deepEqual(workspace.why("vat.test.ts", "tax.ts"), user.json(["why", "vat.test.ts", "tax.ts"], folder));
  assert.equal(workspace.whyPackage("vat.test.ts", "fs").imports[0].line, 2);
});

test("a change affects the tests that reach it", () => {
  const { tests } = shop().affected([{ path: "tax.ts", text: SHOP["tax.ts"].replace("21", "19") }]);
  assert.deepEqual(
    tests.map((it) => it.path),
    ["vat.test.ts"],
  );
});

test("refactorings give changes, which can be laid over the project", () => {
  const workspace = shop();
  workspace.apply(some(workspace.rename("tax.ts:fee", "charge").changes));
  workspace.apply(some(workspace.moveDeclaration("tax.ts:charge", "charge.ts").changes));
  workspace.apply(some(workspace.moveFiles([{ from: "charge.ts", to: "money/charge.ts" }]).changes));
  assert.equal(workspace.text("fee.test.ts"), 'import { charge } from "./money/charge";\ncharge();\n');
  assert.equal(workspace.text("money/charge.ts"), "export const charge = () => 2;\n");
});

test("a refused refactoring has obstacles, and no changes", () => {
  const { changes, obstacles } = shop().rename("tax.ts:fee", "vat");
  assert.deepEqual([changes, obstacles[0].kind], [null, "Collision"]);
});

test("a codemod makes edits of its own, and edits imports", () => {
  const workspace = shop();
  const [file, tax] = [some(workspace.file("vat.test.ts")), some(workspace.file("tax.ts"))];
  const [vat] = file.references();
  const specifier = some(file.specifierFor(tax));
  assert.equal(file.resolve(specifier), "tax.ts");
  const imports = file.editImports({ remove: [...some(vat.symbol).declarations], add: [{ specifier, name: "fee" }] });
  const edits = [...imports, { location: vat.location, text: "fee" }];
  assert.throws(() => workspace.apply({ edits: [...edits, { location: vat.location, text: "" }] }), /overlap/);
  workspace.apply({ edits });
  assert.equal(workspace.text("vat.test.ts"), 'import "node:fs";\nimport { fee } from "./tax";\nfee();\n');
});
