// Installs what `cargo xtask dist` wrote into code-server, which is VS Code for a browser, and uses it as a person would.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "../../playground/scripts/chromium.js";

const FILES = {
  "tsconfig.json": '{ "compilerOptions": { "module": "preserve", "noEmit": true, "types": [] } }',
  "main.ts": 'import "./index";\n',
  "index.ts": 'export * from "./circle";\nexport * from "./shape";\n',
  "shape.ts": "export class Shape {}\n",
  "circle.ts": 'import { Shape } from "./index";\nexport class Circle extends Shape {}\nnowhere;\n',
};
const SETTINGS = {
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "workbench.startupEditor": "none",
  "typescript.disableAutomaticTypeAcquisition": true,
  "chat.disableAIFeatures": true,
};

const folder = fs.mkdtempSync(join(tmpdir(), "tsbind-vscode-"));
const project = join(folder, "project");
let server;
let browser;
let page;

function write(path, text) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
}

before(async () => {
  for (const [name, text] of Object.entries(FILES)) write(join(project, name), text);
  write(join(folder, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const dist = fileURLToPath(new URL("../../target/dist", import.meta.url));
  const vsix = fs.readdirSync(dist).find((name) => name.endsWith(".vsix"));
  // Nothing is read from the user's own set-up, and no gallery is asked.
  const env = { ...process.env, HOME: folder, EXTENSIONS_GALLERY: "{}" };
  const flags = [
    "--user-data-dir",
    join(folder, "data"),
    "--extensions-dir",
    join(folder, "extensions"),
    "--disable-telemetry",
    "--disable-update-check",
  ];
  execFileSync("code-server", [...flags, "--install-extension", join(dist, vsix)], { env });

  const serving = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-workspace-trust", project];
  server = spawn("code-server", [...flags, ...serving], { env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  const origin = await new Promise((resolve, reject) => {
    server.on("exit", reject);
    createInterface(server.stdout).on("line", (line) => {
      const found = line.match(/listening on (http:\S+)/);
      if (found) resolve(found[1]);
    });
  });
  browser = await launch();
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(origin);
});

after(async () => {
  await browser?.close();
  if (server) process.kill(-server.pid, "SIGKILL");
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

async function open(name) {
  await page.getByRole("treeitem", { name, exact: true }).click();
  await page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
}

async function clickOn(word) {
  await page.locator(".editor-instance .view-line").getByText(word, { exact: true }).first().click();
}

async function run(command) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${command}`);
  await page.locator(".quick-input-list").getByText(command).first().click();
}

async function answer(title, text) {
  await page.locator(".quick-input-title", { hasText: title }).waitFor();
  await page.locator(".quick-input-box input").fill(text);
  await page.keyboard.press("Enter");
}

async function savedWith(name, pattern) {
  const read = () => (fs.existsSync(join(project, name)) ? fs.readFileSync(join(project, name), "utf8") : "");
  for (let tries = 0; tries < 600 && !pattern.test(read()); tries++) await page.waitForTimeout(100);
  assert.match(read(), pattern);
}

test("it adds an early read, and does not repeat what TypeScript reports", async () => {
  await open("circle.ts");
  await run("Problems: Focus on Problems View");
  const problems = page.locator(".markers-panel .marker-message-details-container");
  await problems.filter({ hasText: "early-read" }).waitFor();
  await problems.filter({ hasText: "Cannot find name" }).waitFor();
  assert.equal(await problems.filter({ hasText: "2304" }).count(), 1);
});

test("it lists references", async () => {
  await open("shape.ts");
  await clickOn("Shape");
  await run("tsbind: Find References in the Whole Workspace");
  await page.locator(".peekview-title", { hasText: "(3)" }).waitFor();
  await page.keyboard.press("Escape");
});

test("it shows why a rename is refused", async () => {
  await open("shape.ts");
  await clickOn("Shape");
  await run("tsbind: Rename with Checks");
  await answer("Rename with Checks", "Circle");
  await page.locator(".monaco-dialog-box", { hasText: "Circle" }).waitFor();
  await page.keyboard.press("Escape");
  await savedWith("shape.ts", /class Shape/);
});

test("it renames a name and moves a file", async () => {
  await clickOn("Shape");
  await run("tsbind: Rename with Checks");
  await answer("Rename with Checks", "Figure");
  await savedWith("circle.ts", /extends Figure/);

  await open("shape.ts");
  await run("tsbind: Move File with Checks");
  await answer("Move File with Checks", "base/figure.ts");
  await savedWith("base/figure.ts", /class Figure/);
  await savedWith("index.ts", /^export \* from "\.\/circle";\nexport \* from "\.\/base\/figure";\n$/);
});
