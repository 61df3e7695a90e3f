// What a visitor can see, on a laptop and on a phone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { link, visit } from "./browser.js";

const LAPTOP = { width: 1280, height: 720 };
const PHONE = { width: 390, height: 844 };

test("the panels stay in sight at the end of a long file", async (t) => {
  const text = `${"//\n".repeat(300)}nowhere;`;
  for (const viewport of [LAPTOP, { width: 900, height: 700 }, PHONE]) {
    const page = await visit(t, link({ "a.ts": text }, [0, text.length]), viewport);
    await page.sees("#problems", /TS2304/);
    await page.locator("#files").hover();
    await page.mouse.wheel(0, 10_000);
    await page.sees(".cm-lintRange-error", /nowhere/);
    assert.ok(await page.isInSight(".cm-lintRange-error"));
    assert.ok(await page.isInSight("#problems-title"));
  }
});

test("a flow graph fits its panel, and can be enlarged", async (t) => {
  for (const viewport of [LAPTOP, PHONE]) {
    const page = await visit(t, "", viewport);
    await page.getByLabel("Example").selectOption("Flow through try, await and switch");
    await page.sees("#flow-subject", /download/);
    const graph = page.locator("#flow svg");
    const width = async () => (await graph.boundingBox())?.width ?? 0;
    assert.ok((await width()) < viewport.width);
    assert.ok(viewport === PHONE || (await page.isInSight("#flow .node")));

    await page.getByRole("button", { name: "Enlarge the flow graph" }).click();
    assert.equal(Math.round(await width()), Math.round(Number(await graph.getAttribute("width"))));
    await page.getByRole("button", { name: "return null;" }).click();
    assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "Text of download.ts");
    await page.locator("#panels #flow svg").waitFor();
  }
});

test("a flow graph has each clause's own case, where returns and throws lead, and a legend", async (t) => {
  const text = `function f(n: number) {
    switch (n) { case 10: n++; case 20: case 30: return n; default: }
    try { if (n) throw 1; } catch {}
    throw 2;
  }`;
  const page = await visit(t, link({ "a.ts": text }, [0, 30]));
  await page.sees("#flow .choice", /^case10\ncase20, 30\ncasedefault$/);
  await page.sees("#flow .exit", /^return n;\nthrow 1;\nthrow 2;$/);
  await page.sees("#flow .edge", /2:50 → end[\s\S]*3:18 → 3:29[\s\S]*4:5 → thrown/);
  await page.sees("#flow .legend", /join: branches meet/);
});
