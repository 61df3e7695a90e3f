// Picks, from all that TypeScript reports on a file, what a binder can know without types.

import ts from "typescript";
import { familyOf } from "../facts.mjs";

/** @import { SyntaxVerdict } from "../types.js" */
/** @import { Locator } from "./source.mjs" */

const UNREACHABLE_CODE = 7027;
// `import x = require()`, `export =` and `module M {}` are well-formed; only options and versions object to them.
const NOT_GRAMMAR = new Set([1202, 1203, 1540]);
/** @param {number} code */
const isGrammarCode = (code) =>
  !NOT_GRAMMAR.has(code) && (code < 2000 || (code >= 8000 && code < 9000) || (code >= 17000 && code < 19000));

/**
 * "error" and "clean" are binding. "either": only a grammar check after parsing objects, or could.
 * @param {ts.SourceFile} source
 * @param {ts.Diagnostic[]} diagnostics
 * @returns {SyntaxVerdict}
 */
export function syntaxVerdict(source, diagnostics) {
  if (source.parseDiagnostics.length) return "error";
  return diagnostics.some(({ code }) => isGrammarCode(code) && !familyOf(code)) ? "either" : "clean";
}

/**
 * @param {ts.SourceFile} source
 * @param {ts.Diagnostic[]} diagnostics
 * @param {Locator} locator
 */
export function judgedDiagnostics(source, diagnostics, locator) {
  return diagnostics
    .filter(({ file, code }) => file === source && familyOf(code))
    .filter(({ code, start = 0 }) => code !== UNREACHABLE_CODE || isUnreachableWithoutTypes(source, start))
    .map(({ code, start = 0 }) => ({ at: locator.offset(source, start), code }));
}

/**
 * @param {ts.SourceFile} source
 * @param {number} position
 */
function isUnreachableWithoutTypes(source, position) {
  const token = ts.getTokenAtPosition(source, position);
  return Boolean(ts.findAncestor(token, (node) => Boolean(node.flags & ts.NodeFlags.Unreachable)));
}
