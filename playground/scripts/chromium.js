// Serves the built page, and starts a headless Chromium: the one that `CHROMIUM` names, or else that on the path.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";
import { chromium } from "playwright-core";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM ?? names.flatMap((it) => folders.map((at) => join(at, it))).find(existsSync);
  if (!found) {
    throw new Error("there is no chromium on the path; install it, or set CHROMIUM to a browser's path");
  }
  return found;
}

export function launch() {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
}

export async function start() {
  const browser = await launch();
  const server = await context({});
  const servedir = fileURLToPath(new URL("../../target/playground", import.meta.url));
  const { port } = await server.serve({ servedir, host: "127.0.0.1", port: 0 });
  return { browser, origin: `http://127.0.0.1:${port}/`, stop: () => Promise.all([browser.close(), server.dispose()]) };
}
