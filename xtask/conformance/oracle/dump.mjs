// What TypeScript itself knows about a project, in the format of `tsbind dump` (see docs/conformance.md).
import path from "node:path";
import ts from "typescript";
import { libDir } from "../workspace.mjs";
import { judgedDiagnostics, syntaxVerdict } from "./diagnostics.mjs";
import { FlowGraph } from "./flow.mjs";
import { ReferenceResolver } from "./references.mjs";
import { forEachNode, Locator } from "./source.mjs";
import { SymbolIndex } from "./symbols.mjs";

/** @import { Dump, DumpFile, DumpReference } from "../types.js" */

/** @type {Map<string, ts.SourceFile | undefined>} */
const parsedLibs = new Map();

/**
 * @param {string} tsconfig
 * @returns {Dump}
 */
export function dumpProject(tsconfig) {
  const program = createProgram(tsconfig);
  const checker = program.getTypeChecker();
  const locator = new Locator(program, path.dirname(tsconfig));
  const symbols = new SymbolIndex(checker, locator);
  const resolver = new ReferenceResolver(checker);
  /** @type {DumpFile[]} */
  const files = program.getSourceFiles().map((source) => ({ path: locator.pathOf(source) }));
  const judged = program
    .getSourceFiles()
    .map((source, index) => ({ source, file: files[index] }))
    .filter(
      ({ source, file }) => !file.path.startsWith("lib:") && !source.redirectInfo && !ts.isJsonSourceFile(source),
    );

  // Resolving aliases and checking types merge further symbols, so the steps keep this order.
  for (const { source } of judged) symbols.addDeclaredIn(source);
  for (const { source, file } of judged) file.exports = symbols.exportsOf(source);
  for (const { source, file } of judged) {
    const flow = new FlowGraph(locator);
    /** @type {DumpReference[]} */
    const references = [];
    forEachNode(source, (node) => {
      const found = resolver.resolve(node);
      if (!found) return;
      /** @type {DumpReference} */
      const reference = { at: locator.start(node), symbol: symbols.idOf(found.symbol) };
      if (found.hasFlow && node.flowNode) reference.flow = flow.idOf(node.flowNode);
      references.push(reference);
    });
    file.references = references;
    file.flow = flow.finish();
    file.imports = importsOf(source, program, locator);
  }
  const symbolList = symbols.finish();
  // tsc never resolves an unused `@import`, but the steps above have, and have left its errors behind.
  const importsInComment = judged.some(({ source }) => /@import\s/.test(source.text));
  const checked = importsInComment ? createProgram(tsconfig) : program;
  for (const { source, file } of judged) {
    const own = checked.getSourceFile(source.fileName) ?? source;
    const all = [...checked.getSyntacticDiagnostics(own), ...checked.getSemanticDiagnostics(own)];
    file.syntax = syntaxVerdict(source, all);
    file.diagnostics = judgedDiagnostics(own, all, locator);
  }
  return { files, symbols: symbolList };
}

/** @param {string} tsconfig */
function createProgram(tsconfig) {
  const config = ts.getParsedCommandLineOfConfigFile(
    tsconfig,
    { traceResolution: false },
    {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        throw new Error(ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n"));
      },
    },
  );
  if (!config) throw new Error(`cannot read ${tsconfig}`);
  const host = ts.createCompilerHost(config.options, true);
  const parse = host.getSourceFile;
  host.getCurrentDirectory = () => path.dirname(tsconfig);
  host.getSourceFile = (name, ...rest) => {
    if (!name.startsWith(libDir)) return parse(name, ...rest);
    if (!parsedLibs.has(name)) parsedLibs.set(name, parse(name, ...rest));
    return parsedLibs.get(name);
  };
  return ts.createProgram({ rootNames: config.fileNames, options: config.options, host });
}

/**
 * @param {ts.SourceFile} source
 * @param {ts.Program} program
 * @param {Locator} locator
 */
function importsOf(source, program, locator) {
  return source.imports
    .filter((specifier) => specifier.pos >= 0)
    .map((specifier) => {
      const resolved = program.getResolvedModuleFromModuleSpecifier(specifier, source)?.resolvedModule;
      const target = resolved && program.getSourceFile(resolved.resolvedFileName);
      return { at: locator.start(specifier), file: target ? locator.indexOf(target) : null };
    });
}
