// The `tsbind` command, through its launcher.

import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkout, env, install, SAMPLE } from "./installed.mjs";

const user = install();
user.write(SAMPLE);
const needsSignals = { skip: process.platform === "win32" };

test("check prints its results, and ends with the binary's status", () => {
  const { stdout, stderr, status } = user.npx("check app --format short");
  assert.match(stdout, /^app\/main\.ts\(6,16\): error TS2552/);
  assert.match(stderr, /Checked 3 files: 1 error/);
  assert.equal(status, 1);
  assert.equal(user.npx("check app/circle.ts").status, 0);
  assert.equal(user.npx("check nowhere").status, 2);
});

test("cycles names the early read", () => {
  const { stdout, status } = user.npx("cycles app --entry app/main.ts");
  assert.match(stdout, /`Circle`[\s\S]*app\/shape\.ts:2/);
  assert.equal(status, 1);
});

test("lsp answers on the standard streams", () => {
  const messages = [
    { id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
    { method: "initialized", params: {} },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const { stdout, status } = user.npx(
    "lsp",
    messages.map((it) => `Content-Length: ${it.length}\r\n\r\n${it}`).join(""),
  );
  assert.match(stdout, /^Content-Length: \d+\r\n\r\n.*"definitionProvider"/);
  assert.equal(status, 0);
});

test("arguments arrive unchanged", () => {
  const name = "a b $HOME %PATH% & 'é'.ts";
  user.write({ [name]: "unknown;" });
  assert.equal(user.json(["check", name]).diagnostics[0].location.path, name);
});

test("a reader may close the pipe early", async () => {
  user.write({ "long.ts": Array.from({ length: 20_000 }, (_, index) => `export let a${index};`).join("\n") });
  const child = spawn(process.execPath, [user.launcher, "symbols", "long.ts"], { cwd: user.folder });
  child.stdout.once("data", () => child.stdout.destroy());
  assert.deepEqual(await once(child, "close"), [0, null]);
});

for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  test(`${signal} ends the binary, and then the launcher`, { ...needsSignals, timeout: 60_000 }, async () => {
    const child = spawn(process.execPath, [user.launcher, "check", "--watch", "app"], { cwd: user.folder });
    await once(child.stdout, "data");
    child.kill(signal);
    // The pipes close only when the binary is gone too.
    assert.deepEqual(await once(child, "close"), [null, signal]);
  });
}

test("without a native binary, it names the way out and the API still works", () => {
  const bare = install((tarball) => /^tsbind-\d/.test(tarball));
  const { stderr, status } = bare.npx("check");
  assert.match(stderr, new RegExp(`no native binary for ${process.platform}-${process.arch}.*\nhelp: .*cargo install`));
  assert.equal(status, 2);
  assert.equal(bare.api.bind("a.ts", "let a;").symbols().symbols[0].name, "a");
});

test("a binary that cannot run, or is of another version, is named", () => {
  const broken = install();
  const native = join(broken.folder, `node_modules/@tsbind/${process.platform}-${process.arch}`);
  fs.rmSync(join(native, process.platform === "win32" ? "tsbind.exe" : "tsbind"));
  assert.match(broken.npx("check").stderr, /^error: cannot run .*ENOENT\nhelp: /);
  fs.writeFileSync(join(native, "package.json"), '{ "version": "0.0.1" }');
  assert.match(broken.npx("check").stderr, /is version 0\.0\.1\nhelp: install the same version/);
});

test("the README's line installs it", { skip: `${process.platform}-${process.arch}` !== "linux-x64" }, () => {
  const [line] = fs.readFileSync(join(checkout, "README.md"), "utf8").match(/^npm install .*/m) ?? [""];
  const folder = join(user.folder, "fresh");
  fs.cpSync(join(checkout, "target/dist"), folder, { recursive: true });
  fs.writeFileSync(join(folder, "package.json"), "{}");
  const printed = execSync(`${line} --offline --no-audit && npx --offline tsbind --version`, { cwd: folder, env });
  assert.match(String(printed), /tsbind \d/);
});
