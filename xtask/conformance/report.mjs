// Scores the results, prints them and holds them to their bars.
// A case scores only where it matches whole; a project scores fact by fact.
import path from "node:path";
import { readData, scriptsDir, writeFile } from "./workspace.mjs";

/** @import { Judged, Options, Score, Skipped } from "./types.js" */

const FLOORS = "floors.json";

/**
 * Returns whether the run passes.
 * @param {(Judged | Skipped)[]} results
 * @param {Options} options
 */
export function report(results, { areas, show, min, floors }) {
  const judged = results.filter((result) => "areas" in result);
  const skipped = results.filter((result) => "reason" in result);
  const failing = judged.filter((result) => differencesOf(result, areas).length);
  const crashed = judged.filter((result) => result.crash);
  const scores = scoresOf(judged, areas);

  for (const result of failing.slice(0, show)) {
    console.log([`${result.job.name} (${result.tsconfig})`, ...differencesOf(result, areas)].join("\n"));
  }
  for (const { job, reason } of skipped) console.log(`not judged: ${job.name}: ${reason}`);
  for (const { group, area, right, total, percent } of scores) {
    const counts = `${right}/${total}`.padStart(16);
    console.log(`${group.padEnd(18)} ${area.padEnd(12)} ${counts} ${percent.toFixed(2).padStart(7)}%`);
  }
  console.log(`${judged.length - failing.length}/${judged.length} exact, ${crashed.length} crashed`);

  if (floors === "update") updateFloors(scores);
  if (min === null && floors !== "check") return true;
  const failures = [
    ...(scores.length ? [] : ["nothing was judged"]),
    ...crashed.map(({ job }) => `${job.name} crashed`),
    ...skipped.filter(({ job }) => !("caseFile" in job)).map(({ job }) => `${job.name} was not judged`),
    ...(min === null ? [] : shortfalls(scores, () => min)),
    ...(floors === "check" ? shortfalls(scores, ({ group, area }) => readData(FLOORS)[group]?.[area]) : []),
  ];
  for (const failure of failures) console.error(`failed: ${failure}`);
  return !failures.length;
}

/**
 * The first few in each area, as lines to print.
 * @param {Judged} result
 * @param {string[]} areas
 */
function differencesOf(result, areas) {
  if (result.crash) return [`  crash: ${result.crash}`];
  return areas.flatMap((area) =>
    (result.areas[area]?.differences ?? []).slice(0, 4).map((line) => `  ${area}: ${line.slice(0, 600)}`),
  );
}

/**
 * @param {Judged[]} judged
 * @param {string[]} areas
 */
function scoresOf(judged, areas) {
  /** @type {Score[]} */
  const scores = [];
  for (const group of new Set(judged.map(({ job }) => job.group))) {
    for (const area of areas) {
      let [total, wrong] = [0, 0];
      for (const result of judged) {
        const facts = result.areas[area];
        if (result.job.group !== group || !facts) continue;
        const isCase = "caseFile" in result.job;
        total += isCase ? 1 : facts.total;
        wrong += isCase ? Math.sign(facts.differences.length) : facts.differences.length;
      }
      const right = total - wrong;
      if (total) scores.push({ group, area, right, total, percent: Math.floor((10000 * right) / total) / 100 });
    }
  }
  return scores;
}

/**
 * @param {Score[]} scores
 * @param {(score: Score) => number | undefined} barOf
 */
function shortfalls(scores, barOf) {
  return scores.flatMap((score) => {
    const bar = barOf(score);
    if (bar === undefined) return [`${score.group} ${score.area} has no floor in ${FLOORS}`];
    return score.percent < bar ? [`${score.group} ${score.area} is ${score.percent}%, below ${bar}%`] : [];
  });
}

/** @param {Score[]} scores */
function updateFloors(scores) {
  const floors = readData(FLOORS);
  for (const { group, area, percent } of scores) floors[group] = { ...floors[group], [area]: percent };
  writeFile(path.join(scriptsDir, FLOORS), `${JSON.stringify(floors, null, 2)}\n`);
}
