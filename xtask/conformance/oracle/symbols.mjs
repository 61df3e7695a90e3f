// Numbers the program's merged symbols and describes each of them.
import ts from "typescript";
import { forEachNode } from "./source.mjs";

/** @import { DumpSymbol } from "../types.js" */
/** @import { Locator } from "./source.mjs" */

const { SymbolFlags } = ts;
const { ExportEquals } = ts.InternalSymbolName;
/** @type {(keyof typeof SymbolFlags)[]} */
const FLAG_NAMES = [
  "FunctionScopedVariable",
  "BlockScopedVariable",
  "Property",
  "EnumMember",
  "Function",
  "Class",
  "Interface",
  "ConstEnum",
  "RegularEnum",
  "ValueModule",
  "NamespaceModule",
  "TypeLiteral",
  "ObjectLiteral",
  "Method",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
  "Signature",
  "TypeParameter",
  "TypeAlias",
  "Alias",
  "Prototype",
  "ExportStar",
  "Optional",
  "Assignment",
  "ModuleExports",
];

export class SymbolIndex {
  #checker;
  #locator;
  /** @type {Map<ts.Symbol, number>} */
  #ids = new Map();
  /** @type {DumpSymbol[]} */
  #described = [];

  /**
   * @param {ts.TypeChecker} checker
   * @param {Locator} locator
   */
  constructor(checker, locator) {
    this.#checker = checker;
    this.#locator = locator;
  }

  /** @param {ts.SourceFile} source */
  addDeclaredIn(source) {
    /** @param {ts.SymbolTable | undefined} table */
    const addTable = (table) => {
      for (const symbol of table?.values() ?? []) this.#add(symbol);
    };
    forEachNode(source, (node) => {
      addTable(node.locals);
      if (!node.symbol) return;
      this.#add(node.symbol);
      addTable(node.symbol.members);
      addTable(node.symbol.exports);
    });
  }

  /**
   * @param {ts.Symbol | undefined} symbol
   * @returns {number | null}
   */
  idOf(symbol) {
    if (!symbol || this.#checker.isUnknownSymbol(symbol)) return null;
    const merged = this.#checker.getMergedSymbol(symbol);
    if (!this.#ids.has(merged)) {
      const description = this.#describe(merged);
      this.#ids.set(merged, this.#described.push(description) - 1);
      description.parent = this.idOf(merged.parent);
    }
    return this.#ids.get(merged) ?? null;
  }

  /**
   * A module's exports with `export *` expanded, or null for a script.
   * @param {ts.SourceFile} source
   */
  exportsOf(source) {
    if (!source.symbol) return null;
    const module = this.#checker.getMergedSymbol(source.symbol);
    const exportEquals = module.exports?.get(ExportEquals);
    const exported = exportEquals ? [exportEquals] : this.#checker.getExportsOfModule(module);
    return exported.map((symbol) => ({ name: ts.symbolName(symbol), symbol: this.idOf(symbol) }));
  }

  finish() {
    for (const [symbol, id] of this.#ids) {
      if (!(symbol.flags & SymbolFlags.Alias) || !symbol.declarations?.length) continue;
      const target = this.#checker.getAliasedSymbol(symbol);
      if (!this.#needsTypes(symbol, target)) this.#described[id].target = this.idOf(target);
    }
    return this.#described;
  }

  /** @param {ts.Symbol} symbol */
  #add(symbol) {
    const id = ownDeclarations(symbol).length ? this.idOf(symbol) : null;
    if (id !== null) this.#described[id].declared = true;
  }

  /**
   * @param {ts.Symbol} symbol
   * @returns {DumpSymbol}
   */
  #describe(symbol) {
    const declarations = ownDeclarations(symbol);
    const source = declarations.find(ts.isSourceFile);
    const isFileModule = source && symbol.flags & SymbolFlags.ValueModule && String(symbol.escapedName).startsWith('"');
    const name = ts.unescapeLeadingUnderscores(symbol.escapedName).replace(/^__#\d+@/, "");
    return {
      name: isFileModule ? this.#locator.pathOf(source) : name,
      flags: FLAG_NAMES.filter((flag) => symbol.flags & SymbolFlags[flag]),
      declared: false,
      declarations: declarations.map((node) => [
        this.#locator.indexOf(node.getSourceFile()),
        this.#locator.start(nameOf(node) ?? node),
      ]),
    };
  }

  /**
   * Whether TypeScript found the alias's target by asking for a type, which a binder cannot.
   * @param {ts.Symbol} alias
   * @param {ts.Symbol} target
   */
  #needsTypes(alias, target) {
    const isMember = target.flags & SymbolFlags.ClassMember && !this.#checker.isUnknownSymbol(target);
    if (isMember && !target.declarations?.some(declaresExport)) return true;
    const seen = new Set();
    /** @type {ts.Symbol | undefined} */
    let step = alias;
    while (step && step.flags & SymbolFlags.Alias && !seen.has(step)) {
      seen.add(step);
      if (step.declarations?.some((node) => this.#readsPropertyOfExportEquals(node, target))) return true;
      step = step.declarations?.length ? this.#checker.getImmediateAliasedSymbol(step) : undefined;
    }
    return false;
  }

  /**
   * @param {ts.Node} node
   * @param {ts.Symbol} target
   */
  #readsPropertyOfExportEquals(node, target) {
    if (!ts.isImportOrExportSpecifier(node) && !ts.isBindingElement(node)) return false;
    const specifier = moduleSpecifierOfNamedImport(node);
    const module = specifier && this.#checker.resolveExternalModuleName(specifier);
    if (!module?.exports?.has(ExportEquals)) return false;
    const imported = node.propertyName ?? node.name;
    const name = ts.escapeLeadingUnderscores("text" in imported ? imported.text : "");
    const assigned = this.#checker.resolveExternalModuleSymbol(module);
    return name !== "default" && !assigned.exports?.has(name) && !target.declarations?.some(declaresExport);
  }
}

/**
 * TypeScript gives an exported declaration a local twin; the twin keeps only what is not exported.
 * @param {ts.Symbol} symbol
 */
function ownDeclarations(symbol) {
  return (symbol.declarations ?? []).filter((node) => node.localSymbol !== symbol);
}

/**
 * The declaration's own name. Unlike `ts.getNameOfDeclaration`, it lends none to an anonymous function.
 * @param {ts.Node} node
 */
function nameOf(node) {
  if (ts.isExportAssignment(node)) return undefined;
  if (ts.isBinaryExpression(node) && ts.getAssignmentDeclarationKind(node) === ts.AssignmentDeclarationKind.Prototype) {
    return node.left;
  }
  return ts.getNonAssignedNameOfDeclaration(node);
}

/** @param {ts.Node} node */
function declaresExport(node) {
  if (ts.isObjectLiteralElementLike(node) && ts.isObjectLiteralExpression(node.parent)) {
    const assignment = node.parent.parent;
    return ts.isBinaryExpression(assignment) && ts.isModuleExportsAccessExpression(assignment.left);
  }
  const isExportForm = ts.isExportAssignment(node) || ts.isSourceFile(node) || ts.isExpression(node);
  return isExportForm && Boolean((node.symbol?.parent?.flags ?? 0) & SymbolFlags.ValueModule);
}

/** @param {ts.ImportSpecifier | ts.ExportSpecifier | ts.BindingElement} node */
function moduleSpecifierOfNamedImport(node) {
  if (ts.isImportSpecifier(node)) return node.parent.parent.parent.moduleSpecifier;
  if (ts.isExportSpecifier(node)) return node.parent.parent.moduleSpecifier;
  const call = node.parent.parent.initializer;
  return call && ts.isRequireCall(call, true) ? call.arguments[0] : undefined;
}
