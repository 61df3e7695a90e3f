// A page of the playground for a test. The test fails if the page logs an error or asks another host for anything.

import assert from "node:assert/strict";
import { after } from "node:test";
import lz from "lz-string";
import { start } from "../scripts/chromium.js";

const { browser, origin, stop } = await start();
after(stop);

/** @param {Record<string, string>} texts */
export function link(texts) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return `#code=${lz.compressToEncodedURIComponent(JSON.stringify({ files }))}`;
}

/** @param {import("node:test").TestContext} test */
export async function visit(test, fragment = "") {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(origin) || faults.push(`fetched ${request.url()}`));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(origin + fragment);
  await page.locator(".cm-editor").first().waitFor();

  return Object.assign(page, {
    /** @param {string} name */
    editor: (name) => page.getByRole("textbox", { name: `Text of ${name}`, exact: true }),
    /**
     * Waits until an element has some text.
     * @param {string} selector
     * @param {RegExp} pattern
     */
    async sees(selector, pattern) {
      const read = () => page.locator(selector).evaluateAll((all) => all.map((it) => it.textContent).join("\n"));
      for (let tries = 0; tries < 200 && !pattern.test(await read()); tries++) {
        await page.waitForTimeout(50);
      }
      assert.match(await read(), pattern);
    },
  });
}
