// The API and the native command give the same JSON.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkout, inFolder, install, SAMPLE } from "./installed.mjs";

const user = install();
const open = (/** @type {string} */ path) => inFolder(user.folder, () => user.api.Project.open(path));

test("on every question about a small project", () => {
  user.write(SAMPLE);
  const project = open("app");
  assert.deepEqual(project.diagnostics(), user.json(["check", "app"]).diagnostics);
  assert.deepEqual(project.diagnostics("app/main.ts"), user.json(["check", "app/main.ts"]).diagnostics);
  assert.deepEqual(project.notes(), user.json(["check", "app"]).notes);
  assert.deepEqual(project.cycles(), user.json(["cycles", "app"]));
  assert.deepEqual(
    project.cycles({ entries: ["app/shape.ts"] }),
    user.json(["cycles", "app", "--entry", "app/shape.ts"]),
  );
  for (const question of /** @type {const} */ (["symbols", "scopes", "exports", "flow"])) {
    assert.deepEqual(project[question]("app/main.ts"), user.json([question, "app/main.ts"]));
  }
  for (const question of /** @type {const} */ (["definition", "references", "flow"])) {
    assert.deepEqual(project[question]("app/main.ts", 4, 84), user.json([question, "app/main.ts:4:84"]));
  }
});

test("on rxjs, whole, with a cycle, and with a file gone", () => {
  const installer = join(checkout, "xtask/conformance/install.mjs");
  const rxjs = execFileSync(process.execPath, [installer, "rxjs"], { encoding: "utf8" }).trim();
  fs.cpSync(join(rxjs, "package/src"), join(user.folder, "rxjs/package/src"), { recursive: true });
  fs.copyFileSync(join(rxjs, "tsconfig.json"), join(user.folder, "rxjs/tsconfig.json"));
  const project = open("rxjs");
  assert.deepEqual(project.cycles(), user.json(["cycles", "rxjs"]));
  assert.deepEqual(project.diagnostics(), user.json(["check", "rxjs"]).diagnostics);

  // rxjs has no errors and no cycles that run, and two empty lists prove little.
  const base = "rxjs/package/src/internal/Observable.ts";
  fs.appendFileSync(join(user.folder, base), '\nimport "./Subject";\n');
  assert.equal(project.refresh([base]), true);
  assert.notEqual(project.cycles().earlyReads.length, 0);
  assert.deepEqual(project.cycles(), user.json(["cycles", "rxjs"]));

  const gone = "rxjs/package/src/internal/Subscription.ts";
  fs.rmSync(join(user.folder, gone));
  assert.equal(project.refresh([gone]), true);
  assert.ok(project.diagnostics().length > 20);
  assert.deepEqual(project.diagnostics(), user.json(["check", "rxjs"]).diagnostics);
  assert.deepEqual(project.cycles(), user.json(["cycles", "rxjs"]));
});
