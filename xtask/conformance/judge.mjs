// A worker thread: lays out one case or project, gets both dumps and compares them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import zlib from "node:zlib";
import { layOutCase } from "./cases.mjs";
import { compare } from "./facts.mjs";
import { dumpProject } from "./oracle/dump.mjs";
import { layOutProject, projectDir } from "./projects.mjs";
import { cacheDir, libDir, scriptsDir, writeFile } from "./workspace.mjs";

/** @import { Dump, Job, Judged, Options, Skipped } from "./types.js" */

const TIMEOUT_MS = 60_000;
const NOTHING = { files: [], symbols: [] };

/** @type {Options} */
const options = workerData;

// All that TypeScript's answers depend on, besides the input.
const oracleText = fs
  .readdirSync(path.join(scriptsDir, "oracle"))
  .map((name) => `oracle/${name}`)
  .concat("cases.mjs", "projects.mjs", "diagnostics.json", "package.json")
  .map((name) => fs.readFileSync(path.join(scriptsDir, name), "utf8"))
  .join("");

parentPort?.on("message", (job) => parentPort?.postMessage(judge(job)));

/**
 * @param {Job} job
 * @returns {Judged | Skipped | null} Null for a job in the other language.
 */
function judge(job) {
  let prepared;
  try {
    prepared = prepare(job);
  } catch (error) {
    return { job, reason: firstLine(error) };
  }
  const { tsconfig, expected } = prepared;
  const language = expected.files.some((file) => /\.[cm]?jsx?$/.test(file.path)) ? "js" : "ts";
  if (options.language && options.language !== language) return null;
  try {
    return { job, tsconfig, areas: compare(expected, dumpWithProduct(tsconfig)) };
  } catch (error) {
    return { job, tsconfig, crash: firstLine(error), areas: compare(expected, NOTHING) };
  }
}

/**
 * A case or an npm project is laid out and judged by TypeScript once; a user's tsconfig every time.
 * @param {Job} job
 * @returns {{ tsconfig: string, expected: Dump }}
 */
function prepare(job) {
  if ("tsconfig" in job) return { tsconfig: job.tsconfig, expected: dumpProject(job.tsconfig) };
  const isCase = "caseFile" in job;
  const dir = isCase ? path.join(cacheDir, "cases", job.group, job.name) : projectDir(job.name);
  const input = isCase ? fs.readFileSync(job.caseFile) : JSON.stringify(job.project);
  const version = createHash("sha1").update(oracleText).update(dir).update(input).digest("hex");
  const cached = path.join(dir, `.expected-${version}.json.gz`);
  if (fs.existsSync(cached)) return JSON.parse(zlib.gunzipSync(fs.readFileSync(cached)).toString());

  const tsconfig = isCase ? layOutCase(job.caseFile, dir) : layOutProject(job.project, dir);
  const prepared = { tsconfig, expected: dumpProject(tsconfig) };
  writeFile(cached, zlib.gzipSync(JSON.stringify(prepared), { level: 1 }));
  return prepared;
}

/**
 * @param {string} tsconfig
 * @returns {Dump}
 */
function dumpWithProduct(tsconfig) {
  const args = ["dump", "--project", tsconfig, "--lib-dir", libDir];
  const run = spawnSync(options.bin, args, { timeout: TIMEOUT_MS, maxBuffer: 2 ** 30, encoding: "utf8" });
  if (run.error) throw run.error;
  if (run.status !== 0) throw new Error(`exit ${run.status ?? run.signal}: ${run.stderr.trim().replaceAll("\n", " ")}`);
  return JSON.parse(run.stdout);
}

/** @param {unknown} error */
function firstLine(error) {
  return String(error instanceof Error ? error.message : error).split("\n")[0];
}
