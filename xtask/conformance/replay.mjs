// Replays the newest commits of a scratch Git checkout, and prints the share of its tests that
// `tsbind affected` selects beside the share that following files does.
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";

/** @typedef {{ tests: unknown[], testCount: number, testCountByFile: number }} Selection */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { bin: { type: "string", default: "tsbind" }, count: { type: "string", default: "50" } },
});
const [cwd] = positionals;

/** @param {string} program @param {string[]} words */
const run = (program, ...words) =>
  execFileSync(program, words, { cwd, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });

const commits = run("git", "rev-list", "--first-parent", "-n", options.count, "HEAD").trim().split("\n");
const total = { all: 0, selected: 0, byFile: 0 };
for (const commit of commits) {
  run("git", "checkout", "--quiet", commit);
  /** @type {Selection} */
  const found = JSON.parse(run(options.bin, "affected", "--since", `${commit}^`, "--format", "json"));
  console.log(`${commit.slice(0, 10)} ${found.tests.length} of ${found.testCount}; by file ${found.testCountByFile}`);
  total.all += found.testCount;
  total.selected += found.tests.length;
  total.byFile += found.testCountByFile;
}
run("git", "checkout", "--quiet", commits[0]);

/** @param {number} count */
const share = (count) => `${((100 * count) / total.all).toFixed(1)}%`;
console.log(`${commits.length} commits: ${share(total.selected)} selected, ${share(total.byFile)} by following files`);
