// Lays out a test case in TypeScript's own format (`// @filename:`, `// @option:`) as a project on disk.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { writeFile } from "./workspace.mjs";

/** @typedef {{ name: string, lines: string[] }} CaseFile */

const DIRECTIVE = /^\/\/\s*@(\w+)\s*:\s*(.*?)\s*$/;
// lib.dom.d.ts is most of the default library, so only the cases that look like they need it load it.
const NEEDS_DOM = /\b(console|document|window|alert|setTimeout|HTML\w*Element|Element|Event)\b/;
const OPTIONS = new Map(ts.optionDeclarations.map((option) => [option.name.toLowerCase(), option]));
const REMOVED_OPTIONS = new Set([
  "out",
  "charset",
  "keyofstringsonly",
  "noimplicitusestrict",
  "nostrictgenericchecks",
  "importsnotusedasvalues",
  "preservevalueimports",
  "suppressexcesspropertyerrors",
  "suppressimplicitanyindexerrors",
  "traceresolution",
  "listfilesonly",
  "pretty",
]);

/**
 * Every case below `dir`, as a path relative to it.
 * @param {string} dir
 */
export function listCases(dir) {
  const names = fs.readdirSync(dir, { recursive: true, encoding: "utf8" });
  return names.filter((name) => /\.tsx?$/.test(name) && fs.statSync(path.join(dir, name)).isFile()).sort();
}

/**
 * Writes the case into `dir` and returns the path of its tsconfig.
 * @param {string} caseFile
 * @param {string} dir
 */
export function layOutCase(caseFile, dir) {
  const text = ts.sys.readFile(caseFile) ?? "";
  const { files, links, settings } = splitCase(text, path.basename(caseFile));
  /** @param {string} name */
  const place = (name) => path.join(dir, path.join("/", name.replace(/^[a-z]:/i, "").replaceAll("\\", "/")));
  /** @param {CaseFile} file */
  const relative = (file) => `./${path.relative(dir, place(file.name))}`;

  fs.rmSync(dir, { recursive: true, force: true });
  for (const file of files) writeFile(place(file.name), file.lines.join("\n"));
  for (const [target, link] of links) {
    if (fs.existsSync(place(link))) continue;
    fs.mkdirSync(path.dirname(place(link)), { recursive: true });
    fs.symlinkSync(place(target), place(link));
  }

  const options = compilerOptions(settings);
  const ownConfig = files.find((file) => path.basename(file.name) === "tsconfig.json");
  /** @type {{ compilerOptions: object, extends?: string, files?: string[] }} */
  const config = { compilerOptions: options };
  if (ownConfig) {
    config.extends = relative(ownConfig);
  } else {
    const isSource = options.allowJs || options.checkJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
    const sources = files.filter((file) => isSource.test(file.name));
    const roots = sources.filter((file) => !file.name.includes("node_modules/"));
    config.files = (settings.has("noimplicitreferences") || !roots.length ? sources.slice(-1) : roots).map(relative);
    if (!options.noLib) options.lib ??= NEEDS_DOM.test(text) ? ["es2015", "dom"] : ["es2015"];
    options.alwaysStrict ??= options.strict === true;
  }
  options.ignoreDeprecations = "6.0";

  const tsconfig = path.join(dir, "tsconfig.case.json");
  writeFile(tsconfig, JSON.stringify(config, null, 2));
  return tsconfig;
}

/**
 * @param {string} text
 * @param {string} defaultName
 */
function splitCase(text, defaultName) {
  /** @type {CaseFile} */
  const unnamed = { name: defaultName, lines: [] };
  /** @type {CaseFile[]} */
  const files = [];
  /** @type {string[][]} */
  const links = [];
  /** @type {Map<string, string>} */
  const settings = new Map();
  for (const line of text.split("\n")) {
    const [, key, value] = DIRECTIVE.exec(line.trimEnd()) ?? [];
    const current = files.at(-1) ?? unnamed;
    switch (key?.toLowerCase()) {
      case undefined:
        current.lines.push(line);
        break;
      case "filename":
        files.push({ name: value, lines: [] });
        break;
      case "link":
        links.push(value.split("->").map((side) => side.trim()));
        break;
      case "symlink":
        links.push(...value.split(",").map((link) => [current.name, link.trim()]));
        break;
      default:
        settings.set(key.toLowerCase(), value.replace(/;$/, ""));
    }
  }
  return { files: files.length ? files : [unnamed], links, settings };
}

/**
 * A setting that lists variations (`es5, es2015`) takes the last one.
 * @param {Map<string, string>} settings
 */
function compilerOptions(settings) {
  /** @type {Record<string, unknown>} */
  const options = {};
  for (const [key, text] of settings) {
    const option = OPTIONS.get(key);
    if (!option || REMOVED_OPTIONS.has(key) || option.type === "object") continue;
    const values = text
      .split(",")
      .map((value) => value.trim().replace(/^\//, "./"))
      .filter(Boolean);
    const last = values.at(-1) ?? "";
    if (option.type === "list") options[option.name] = values;
    else if (option.type === "boolean") options[option.name] = last.toLowerCase() === "true";
    else if (option.type === "number") options[option.name] = Number(values.at(-1));
    else if (option.type === "string") options[option.name] = values.at(-1);
    else if (option.type.has(last.toLowerCase()) && !/^es3$/i.test(last)) options[option.name] = last;
  }
  return options;
}
