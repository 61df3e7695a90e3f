// Adding, renaming and removing files, none of which may lose work.

import assert from "node:assert/strict";
import { test } from "node:test";
import { link, visit } from "./browser.js";

test("a file can be added and renamed, and a refused name stays, with its reason", async (t) => {
  const page = await visit(t, link({ "a.ts": `import { b } from "./lib/b";\nb;${"\n".repeat(80)}` }));
  await page.sees("#problems", /TS2307/);
  await page.getByRole("button", { name: "Add a file" }).click();
  await page.keyboard.type("a.ts\n");
  await page.sees(".fault:not(:empty)", /clashes with a\.ts\. The file is still file1\.ts/);
  assert.ok(await page.isInSight(".fault:not(:empty)"));
  assert.equal(await page.getByLabel("File name").last().inputValue(), "a.ts");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("lib/b.ts\n");
  await page.editor("lib/b.ts").fill("export const b = 1;");
  await page.sees("#problems-subject", /^none$/);
  await page.sees(".fault:not(:empty)", /^$/);
});

test("a reload straight after typing keeps it", async (t) => {
  const page = await visit(t, link({ "a.ts": "" }));
  await page.keyboard.insertText("typed");
  await page.reload();
  await page.sees(".cm-content", /^typed$/);
});

test("restoring a file keeps the edits made since", async (t) => {
  const page = await visit(t, link({ "a.ts": "", "b.ts": "first", "c.ts": "last" }));
  await page.getByRole("button", { name: "Remove b.ts" }).click();
  await page.editor("a.ts").fill("later");
  await page.sees(".cm-content", /^later\nlast$/);
  await page.getByRole("button", { name: "Restore b.ts" }).click();
  await page.sees(".cm-content", /^later\nfirst\nlast$/);
});

test("a double click on Remove removes one file", async (t) => {
  const page = await visit(t, link({ "a.ts": "a", "b.ts": "b", "c.ts": "c" }));
  await page.getByRole("button", { name: "Remove a.ts" }).dblclick();
  await page.sees(".cm-content", /^b\nc$/);
});

test("Back leads from an example to what was typed before it", async (t) => {
  const page = await visit(t, link({ "a.ts": "" }));
  await page.keyboard.insertText("typed");
  await page.getByLabel("Example").selectOption("A harmless cycle");
  await page.sees(".cm-content", /isEven/);
  await page.goBack();
  await page.sees(".cm-content", /^typed$/);
});
