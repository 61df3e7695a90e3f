// Asks `tsbind lsp` for random renames, and TypeScript whether those that were made broke anything.
//
// Each rename starts from the unchanged project and gets a name that nothing else has. So those that
// touch no word in common cannot mend or hide each other's faults, and are checked in one program.
// A batch with a new error is halved until the rename at fault is found. Nothing is written.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";
import { layOutProject, projectDir, projects } from "./projects.mjs";
import { startServer } from "./server.mjs";
import { libDir } from "./workspace.mjs";

/** @typedef {{ file: string, start: number, end: number, text: string }} Edit */
/** @typedef {{ title: string, edits: Edit[] }} Rename */

const REQUEST_FAILED = -32803;
/** The refusals of a name that a package or a lib has chosen, such as an imported `useState`. */
const FOREIGN = /is declared in a package|comes from a module in which it is not found/;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    bin: { type: "string", default: "tsbind" },
    count: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    only: { type: "string" },
    refusals: { type: "boolean" },
  },
});

/** Type-checks a project under edits, and parses again only the files that those change. */
class Checker {
  /** @param {string} tsconfig */
  constructor(tsconfig) {
    const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
    this.config = ts.parseJsonConfigFileContent(config, ts.sys, path.dirname(tsconfig));
    this.host = ts.createCompilerHost(this.config.options, true);
    this.original = ts.createProgram(this.config.fileNames, this.config.options, this.host);
    this.known = new Set(this.errors(this.original).map((error) => error.key));
  }

  /** @param {ts.Program} program */
  errors(program) {
    const files = this.config.fileNames.map((name) => program.getSourceFile(name));
    const all = files.flatMap((it) => [...program.getSyntacticDiagnostics(it), ...program.getSemanticDiagnostics(it)]);
    return all.map(({ file, start, code, messageText }) => {
      const key = `${file?.fileName}:${(file?.getLineAndCharacterOfPosition(start ?? 0).line ?? 0) + 1} TS${code}`;
      return { key, text: `${key} ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 200)}` };
    });
  }

  /** @param {Rename[]} renames */
  newErrors(renames) {
    const edits = renames.flatMap((it) => it.edits).sort((a, b) => b.start - a.start);
    /** @type {ts.CompilerHost["getSourceFile"]} */
    const getSourceFile = (name, version) => {
      const old = this.original.getSourceFile(name);
      const own = edits.filter((edit) => edit.file === name);
      if (!old || own.length === 0) return old;
      const text = own.reduce((it, edit) => it.slice(0, edit.start) + edit.text + it.slice(edit.end), old.text);
      return ts.createSourceFile(name, text, version, true);
    };
    const program = ts.createProgram(this.config.fileNames, this.config.options, { ...this.host, getSourceFile });
    return this.errors(program).filter((error) => !this.known.has(error.key));
  }

  /**
   * @param {Rename[]} batch
   * @returns {string[]} A line for each rename that breaks the project.
   */
  faults(batch) {
    const [error] = this.newErrors(batch);
    if (!error) return [];
    if (batch.length === 1) return [`${batch[0].title}\n      ${error.text}`];
    const half = batch.length >> 1;
    const found = [...this.faults(batch.slice(0, half)), ...this.faults(batch.slice(half))];
    return found.length > 0 ? found : [`${batch.length} renames together\n      ${error.text}`];
  }
}

/** @param {ts.Node} declaration */
function isMember(declaration) {
  return (
    ts.isClassElement(declaration) ||
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isEnumMember(declaration) ||
    ts.isParameterPropertyDeclaration(declaration, declaration.parent)
  );
}

/**
 * How a rename counts. A key of a literal or a JSX attribute usually fills in a member that is declared elsewhere.
 * @param {ts.Node} declaration
 */
function groupOf(declaration) {
  if (!isMember(declaration)) return "names";
  const isKey = ts.isObjectLiteralExpression(declaration.parent) || ts.isJsxAttribute(declaration);
  return isKey ? "keys" : "members";
}

/**
 * The name of every declaration in the project's own files, in an order that the seed decides.
 * @param {Checker} checker
 */
function shuffledNames({ config, original }) {
  /** @type {ts.Node[]} */
  const names = [];
  /** @param {ts.Node} node */
  const visit = (node) => {
    const { name } = /** @type {ts.NamedDeclaration} */ (node);
    const declares = name && ts.isMemberName(name) && "symbol" in node && node.symbol;
    if (declares && name.getText() !== "this" && (!options.only || groupOf(node) === options.only)) names.push(name);
    ts.forEachChild(node, visit);
  };
  for (const file of original.getSourceFiles()) if (config.fileNames.includes(file.fileName)) visit(file);
  let state = Number(options.seed);
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state;
  };
  const ranked = names.map((name) => ({ name, rank: random() }));
  return ranked.sort((a, b) => a.rank - b.rank).map((it) => it.name);
}

/** @param {Rename[]} renames */
function batches(renames) {
  /** @type {{ renames: Rename[], words: Set<string> }[]} */
  const all = [];
  for (const rename of renames) {
    const words = rename.edits.map((edit) => `${edit.file}:${edit.start}`);
    const free = all.find((batch) => !words.some((word) => batch.words.has(word)));
    const batch = free ?? all[all.push({ renames: [], words: new Set() }) - 1];
    batch.renames.push(rename);
    for (const word of words) batch.words.add(word);
  }
  return all.map((batch) => batch.renames);
}

/**
 * @param {Checker} checker
 * @param {Record<string, { range: Record<string, ts.LineAndCharacter>, newText: string }[]>} changes
 */
function editsOf({ original }, changes) {
  return Object.entries(changes).flatMap(([uri, edits]) => {
    // A package may have files outside this project, which TypeScript does not see.
    const file = original.getSourceFile(fileURLToPath(uri));
    if (!file) return [];
    /** @param {ts.LineAndCharacter} at */
    const offset = (at) => file.getPositionOfLineAndCharacter(at.line, at.character);
    return edits.map(({ range, newText }) => {
      return { file: file.fileName, start: offset(range.start), end: offset(range.end), text: newText };
    });
  });
}

/** @param {string} project A name in projects.json, or the path of a tsconfig. */
async function judge(project) {
  const tsconfig = fs.realpathSync(
    project in projects ? layOutProject(projects[project], projectDir(project)) : project,
  );
  const checker = new Checker(tsconfig);
  const server = startServer(options.bin, ["lsp", "--lib-dir", libDir]);
  await server.request("initialize", { rootUri: pathToFileURL(path.dirname(tsconfig)).href, capabilities: {} });

  const names = shuffledNames(checker).slice(0, Number(options.count));
  /** @type {Rename[]} */
  const made = [];
  /** @type {Record<string, { accepted: number, refused: number, foreign: number }>} */
  const counts = {};
  for (const [index, name] of names.entries()) {
    const file = name.getSourceFile();
    const position = file.getLineAndCharacterOfPosition(name.getStart());
    const title = `${file.fileName}:${position.line + 1}:${position.character + 1} ${name.getText()}`;
    const newName = `${name.getText()}_renamed${index}`;
    const textDocument = { uri: pathToFileURL(file.fileName).href };
    const { result, error } = await server.request("textDocument/rename", { textDocument, position, newName });
    const group = groupOf(name.parent);
    counts[group] ??= { accepted: 0, refused: 0, foreign: 0 };
    if (error?.code === REQUEST_FAILED) {
      counts[group][FOREIGN.test(error.message) ? "foreign" : "refused"]++;
      if (options.refusals) console.log(`  refused ${title}: ${error.message.split("\n")[0]}`);
      continue;
    }
    counts[group].accepted++;
    const edits = editsOf(checker, result?.changes ?? {});
    const isChanged = edits.some((it) => it.file === file.fileName && it.start === name.getStart());
    if (!isChanged) throw new Error(`${title} was neither refused nor changed: ${error?.message}`);
    made.push({ title, edits });
  }
  server.stop();

  const faults = batches(made).flatMap((batch) => checker.faults(batch));
  console.log(`${project}: ${names.length} renames, of which ${faults.length} broke it`, counts);
  for (const fault of faults) console.log(`  BROKEN ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

for (const project of positionals.length > 0 ? positionals : ["rxjs", "zod", "react-query"]) await judge(project);
