// What a link holds, and what happens to one on its way.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { link, visit } from "./browser.js";

const entryPoints = [fileURLToPath(new URL("../src/link.ts", import.meta.url))];
const [{ text: code }] = buildSync({ entryPoints, bundle: true, format: "esm", write: false }).outputFiles;
/** @type {import("../src/link.ts")} */
const { fromFragment, toFragment } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** @type {import("../src/state.ts").State} */
const STATE = {
  files: [
    { name: "cart.ts", text: 'export const größe = "🛒"; // stored-link-marker\n' },
    { name: "shop/main.ts", text: 'import { größe } from "../cart";\ngröße;\n' },
  ],
  cursor: [1, 10],
};
const VERSION_1 =
  "#code=N4IgZglgNgpgziAXAbVAOwIYFsZJAYwwCcAXAOhIQBoQSYAPEvBgBwHtSACfNtOEzgHMiAN4D7MTgF5OAHRCBeDcBLe-IDcnAPQbO-DjAAmAWigQ0Aa0NZiZmEVloQAXyrpsuRCDgALNiw1XTCmpaBiYPCCx2LmAhUQlOR04wIjYsORAyMg1CUjV7YXEYVXsnAF0afABXIjgOJGQARioGgAZSxyA";

test("a link of each version opens whole", () => {
  assert.deepEqual(fromFragment(VERSION_1), STATE);
  assert.match(toFragment(STATE), /^#code=2\./);
  assert.deepEqual(fromFragment(toFragment(STATE)), STATE);
});

test("no link with one character wrong, lost or added opens as other code", () => {
  const good = toFragment(STATE);
  for (let at = 1; at < good.length; at++) {
    const [before, after] = [good.slice(0, at), good.slice(at + 1)];
    const wrong = [..."Aa0129+-$.=%N"].filter((it) => it !== good[at]);
    const changes = ["", good[at].repeat(2), ...wrong].map((it) => before + it + after);
    for (const bad of [before, ...changes]) {
      assert.equal(typeof fromFragment(bad), "string", bad);
    }
  }
});

test("a link that was escaped on its way still opens", () => {
  const state = { ...STATE, files: STATE.files.map(({ name, text }) => ({ name, text: `${text}~>?`.repeat(30) })) };
  const good = toFragment(state);
  assert.match(good, /\+/);
  for (const escaped of [`#${encodeURIComponent(good.slice(1))}`, good.replaceAll("+", "%20")]) {
    assert.deepEqual(fromFragment(escaped), state);
  }
});

test("a damaged link says so", async (t) => {
  const typo = toFragment(STATE).replace("N4Ig", "N4Ih");
  for (const fragment of [typo, link({ "a.ts": "let a;" }).slice(0, -9), link({ "../a.ts": "" }), link({})]) {
    const page = await visit(t, fragment);
    await page.sees("#notice", /link is damaged/);
    await page.sees("#problems", /early read/);
  }
});

test("the link's cursor is shown", async (t) => {
  const text = `${"//\n".repeat(300)}export const last = 1;`;
  const page = await visit(t, link({ "a.ts": "", "b.ts": text }, [1, text.indexOf("last")]));
  await page.sees("#uses-subject", /^of last/);
  await page.sees(".cm-focused .occurrence", /^last$/);
  assert.ok(await page.isInSight(".cm-focused .occurrence"));
});

test("the word that a link was copied goes with the next edit", async (t) => {
  const page = await visit(t, VERSION_1);
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.sees("#notice", /^Copied/);
  await page.editor("cart.ts").press("x");
  await page.sees("#notice", /^$/);
});
