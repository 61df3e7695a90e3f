// Lays out the sources that an npm package ships as a project on disk, with its dependencies installed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { cacheDir, readData, writeFile } from "./workspace.mjs";

/** @import { NpmProject } from "./types.js" */

/** Dependencies are installed as they were on this day, so that a new release moves no score. */
const AS_OF = "2026-12-01";

/** @type {Record<string, NpmProject>} */
export const projects = readData("projects.json");

/** @param {string} name */
export function projectDir(name) {
  return path.join(cacheDir, "projects", name);
}

/**
 * Writes one entry of projects.json into `dir` and returns the path of its tsconfig.
 * @param {NpmProject} project
 * @param {string} dir
 */
export function layOutProject({ packages, asOf = AS_OF, include, exclude, compilerOptions }, dir) {
  install(dir, packages, asOf);
  const name = packages[0].slice(0, packages[0].lastIndexOf("@"));
  const installed = path.join(dir, "node_modules", name);
  if (fs.existsSync(installed)) {
    fs.rmSync(path.join(dir, "package"), { recursive: true, force: true });
    fs.renameSync(installed, path.join(dir, "package"));
  }
  /** @param {string[]} patterns */
  const inPackage = (patterns = []) => patterns.map((pattern) => `package/${pattern}`);
  const config = {
    include: inPackage(include),
    exclude: inPackage(exclude),
    compilerOptions: { noEmit: true, ...compilerOptions },
  };
  const tsconfig = path.join(dir, "tsconfig.json");
  writeFile(tsconfig, JSON.stringify(config, null, 2));
  return tsconfig;
}

/**
 * Installs `packages` into `dir`, unless that exact list is already there.
 * @param {string} dir
 * @param {string[]} packages
 * @param {string} asOf
 */
function install(dir, packages, asOf) {
  const stamp = path.join(dir, ".installed");
  const request = [`--before=${asOf}`, ...packages];
  const wanted = request.join(" ");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === wanted) return;
  fs.rmSync(dir, { recursive: true, force: true });
  writeFile(path.join(dir, "package.json"), '{"private":true}');
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--legacy-peer-deps", "--loglevel=error"];
  execFileSync("npm", ["install", ...flags, ...request], { cwd: dir, stdio: ["ignore", "ignore", "inherit"] });
  fs.writeFileSync(stamp, wanted);
}
