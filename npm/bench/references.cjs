// Reads the name of the symbol of every reference in the sources below a folder, with tsbind or with yuku-analyzer:
// node references.cjs PACKAGE FOLDER

const { readdirSync, readFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { pathToFileURL } = require("node:url");

const [folder, root] = process.argv.slice(2);
const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => /\.[jt]s$/.test(path));
const textOf = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");

function tsbind() {
  /** @type {typeof import("tsbind")} */
  const { bind } = require(folder);
  let letters = 0;
  for (const path of paths) {
    for (const reference of bind(path, textOf(path)).references()) {
      letters += reference.symbol?.name.length ?? 0;
    }
  }
  return letters;
}

async function yuku() {
  const { analyze } = await import(pathToFileURL(join(folder, "index.js")).href);
  let letters = 0;
  for (const path of paths) {
    for (const reference of analyze(textOf(path), { path }).references) {
      letters += reference.binding?.name.length ?? 0;
    }
  }
  return letters;
}

Promise.resolve(basename(folder) === "tsbind" ? tsbind() : yuku()).then((letters) => {
  process.exitCode = letters > 0 ? 0 : 1;
});
