// Compares `tsbind dump` with TypeScript's own binder and name resolver.
// `cargo xtask conformance` starts this script, with its options as one JSON argument.
import os from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { listCases } from "./cases.mjs";
import { AREAS } from "./facts.mjs";
import { dumpProject } from "./oracle/dump.mjs";
import { projects } from "./projects.mjs";
import { report } from "./report.mjs";
import { scriptsDir } from "./workspace.mjs";

/** @import { Job, Judged, Options, Skipped } from "./types.js" */

/** @type {Options} */
const options = JSON.parse(process.argv[2]);

try {
  if (options.oracle) console.log(JSON.stringify(dumpProject(path.resolve(options.oracle))));
  else process.exitCode = (await run()) ? 0 : 1;
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}

async function run() {
  const unknown = options.areas.find((area) => !AREAS.includes(area));
  if (unknown) throw new Error(`"${unknown}" is not one of the areas: ${AREAS.join(", ")}`);
  const filter = new RegExp(options.filter ?? "");
  const jobs = listJobs().filter(({ name }) => filter.test(name));
  if (!jobs.length) throw new Error("no case or project matches");
  const results = await judgeAll(jobs);
  results.sort((a, b) => a.job.name.localeCompare(b.job.name));
  return report(results, { ...options, areas: options.areas.length ? options.areas : AREAS });
}

/** @returns {Job[]} */
function listJobs() {
  if (options.project) return [{ group: "project", name: options.project, tsconfig: path.resolve(options.project) }];
  if (!options.cases) return Object.entries(projects).map(([name, project]) => ({ group: name, name, project }));
  const dir = path.resolve(options.cases);
  return listCases(dir).map((name) => ({ group: path.basename(dir), name, caseFile: path.join(dir, name) }));
}

/** @param {Job[]} jobs */
async function judgeAll(jobs) {
  /** @type {(Judged | Skipped)[]} */
  const results = [];
  const resourceLimits = { stackSizeMb: 64, maxOldGenerationSizeMb: 8192 };
  const work = () =>
    new Promise((resolve, reject) => {
      const worker = new Worker(path.join(scriptsDir, "judge.mjs"), { workerData: options, resourceLimits });
      const next = () => (jobs.length ? worker.postMessage(jobs.pop()) : resolve(worker.terminate()));
      worker.on("error", reject).on("message", (result) => {
        if (result) results.push(result);
        next();
      });
      next();
    });
  await Promise.all(Array.from({ length: Math.min(jobs.length, os.availableParallelism()) }, work));
  return results;
}
