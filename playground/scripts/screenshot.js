// Writes docs/playground.png from the built page.

import { fileURLToPath } from "node:url";
import { start } from "./chromium.js";

const { browser, origin, stop } = await start();
const page = await browser.newPage({ viewport: { width: 1440, height: 730 } });
await page.goto(origin);
await page.locator("#imports .breaks").waitFor();
await page.screenshot({ path: fileURLToPath(new URL("../../docs/playground.png", import.meta.url)) });
await stop();
