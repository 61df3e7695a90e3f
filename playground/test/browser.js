// A page of the playground for a test. The test fails if the page logs an error or asks another host for anything.

import assert from "node:assert/strict";
import { after } from "node:test";
import lz from "lz-string";
import { start } from "../scripts/chromium.js";

export const { browser, origin, stop } = await start();
after(stop);

/**
 * A link of version 1, which takes no checksum to write.
 * @param {Record<string, string>} texts
 * @param {[file: number, offset: number]} [cursor]
 */
export function link(texts, cursor) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return `#code=${lz.compressToEncodedURIComponent(JSON.stringify({ files, cursor }))}`;
}

/** @param {import("node:test").TestContext} test */
export async function visit(test, fragment = "", viewport = { width: 1440, height: 900 }) {
  const page = await browser.newPage({ viewport, permissions: ["clipboard-write"] });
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
     * Whether every element of a selector can be seen whole, with no scrolling.
     * @param {string} selector
     */
    isInSight: (selector) =>
      page.locator(selector).evaluateAll(async (all) => {
        /** @type {IntersectionObserverEntry[]} */
        const seen = await new Promise((resolve) => {
          const observer = new IntersectionObserver(resolve);
          for (const element of all) observer.observe(element);
        });
        return seen.every((it) => it.intersectionRatio > 0.99);
      }),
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
