// Uses an instrumented binary and addon as people do, for the profile that guides their next build:
// node train.mjs BINARY PACKAGE
//
// What never runs here is compiled for size, so every command has its turn. No benchmark has these inputs.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { layOutProject, projectDir } from "./projects.mjs";
import { startServer } from "./server.mjs";
import { libDir, readData, writeFile } from "./workspace.mjs";

/** @typedef {{ file: string, line: number, column: number }} Place */

const [binary, npmPackage] = process.argv.slice(2);
const EXPORT = /^export (?:function|class|const) (?=\w)/m;
const EDITS = 40;

/**
 * Lays out a project as a Git checkout of its own, and returns its sources.
 * @param {import("./types.js").NpmProject} project
 * @param {string} cwd
 */
function checkOut(project, cwd) {
  layOutProject(project, cwd);
  writeFile(path.join(cwd, ".gitignore"), "node_modules\n/package/*\n!/package/src\n");
  const identity = ["-c", "user.name=training", "-c", "user.email=training@example.com"];
  const git = (/** @type {string[]} */ ...words) => execFileSync("git", [...identity, ...words], { cwd }).toString();
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--allow-empty", "--no-gpg-sign", "--message", "training");
  return git("ls-files", "-z", "*.ts", "*.tsx", "*.js").split("\0").filter(Boolean);
}

/**
 * The first export of a few files that lie far apart.
 * @param {string} cwd
 * @param {string[]} sources
 * @returns {Place[]}
 */
function someExports(cwd, sources) {
  const all = sources.flatMap((file) => {
    const text = fs.readFileSync(path.join(cwd, file), "utf8");
    const found = EXPORT.exec(text);
    return found ? [{ file, line: text.slice(0, found.index).split("\n").length, column: found[0].length + 1 }] : [];
  });
  return [0.2, 0.5, 0.8].map((share) => all[Math.floor(share * all.length)]);
}

/**
 * @param {string} cwd
 * @param {Place[]} places
 */
function runCommands(cwd, places) {
  const tsbind = (/** @type {string[]} */ ...words) => {
    const { status, stderr } = spawnSync(binary, [...words, "--lib-dir", libDir], {
      cwd,
      stdio: ["ignore", "ignore", "pipe"],
    });
    // Findings and refusals are work like any other.
    if (status !== 0 && status !== 1) throw new Error(`tsbind ${words.join(" ")} failed in ${cwd}: ${stderr}`);
  };
  for (const { file, line, column } of places) {
    const address = `${file}:${line}:${column}`;
    tsbind("check");
    tsbind("check", "--project", ".");
    tsbind("cycles");
    tsbind("references", address);
    tsbind("rename", address, "renamed");
  }
  const [{ file, line, column }] = places;
  tsbind("graph");
  tsbind("rename", file, `${path.posix.dirname(file)}/moved/${path.posix.basename(file)}`);
  tsbind("move", `${file}:${line}:${column}`, `${path.posix.dirname(file)}/moved${path.extname(file)}`);

  const text = fs.readFileSync(path.join(cwd, file), "utf8");
  fs.writeFileSync(path.join(cwd, file), `${text}\nexport const added = 1;\n`);
  try {
    tsbind("affected");
  } finally {
    fs.writeFileSync(path.join(cwd, file), text);
  }
}

/**
 * @param {string} cwd
 * @param {Place} place
 */
async function edit(cwd, { file, line, column }) {
  const server = startServer(binary, ["lsp", "--lib-dir", libDir]);
  const uri = pathToFileURL(path.join(cwd, file)).href;
  const text = fs.readFileSync(path.join(cwd, file), "utf8");
  const at = { textDocument: { uri }, position: { line: line - 1, character: column - 1 } };
  await server.request("initialize", { rootUri: pathToFileURL(cwd).href, capabilities: {} });
  server.notify("textDocument/didOpen", { textDocument: { uri, languageId: "typescript", version: 0, text } });
  for (let version = 1; version <= EDITS; version++) {
    const contentChanges = [{ text: `${text}\nfunction edited() { return ${version}; }\n` }];
    server.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    await server.request("textDocument/references", { ...at, context: { includeDeclaration: true } });
    await server.request("textDocument/diagnostic", { textDocument: { uri } });
  }
  await server.request("shutdown", {});
  server.notify("exit", {});
  server.stop();
}

/**
 * @param {string} cwd
 * @param {string[]} sources
 */
function useApi(cwd, sources) {
  const { bind, Project } = createRequire(import.meta.url)(npmPackage);
  let names = 0;
  for (const file of sources) {
    for (const it of bind(file, fs.readFileSync(path.join(cwd, file), "utf8")).references()) {
      names += it.symbol?.name ? 1 : 0;
    }
  }
  if (names === 0) throw new Error(`no name in ${cwd} was resolved`);
  Project.open(cwd, { libDir, checkOnce: true }).diagnostics();
  for (const file of Project.open(cwd, { libDir }).sourceFiles()) file.memberUses();
}

for (const [name, project] of Object.entries(readData("training.json"))) {
  const cwd = projectDir(`training-${name}`);
  const sources = checkOut(project, cwd);
  const places = someExports(cwd, sources);
  runCommands(cwd, places);
  await edit(cwd, places[0]);
  useApi(cwd, sources);
}
