// Decides which identifiers are references that need no types, and asks TypeScript what they name.
import ts from "typescript";

const { Value, Type, Namespace, Alias, ExportValue, Module, Enum, FunctionScopedVariable, BlockScoped } =
  ts.SymbolFlags;
const ANY = Value | Type | Namespace;

/** @typedef {{ symbol: ts.Symbol | undefined, hasFlow?: boolean }} Found */

export class ReferenceResolver {
  #checker;
  /** @type {Map<ts.Node, ts.Symbol>} */
  #resolved = new Map();
  /** @type {Map<ts.Symbol, ts.SymbolTable>} */
  #exports = new Map();

  /** @param {ts.TypeChecker} checker */
  constructor(checker) {
    this.#checker = checker;
  }

  /**
   * Undefined for a node that is no reference. Call it in source order.
   * @param {ts.Node} node
   * @returns {Found | undefined}
   */
  resolve(node) {
    if (!ts.isMemberName(node) || ts.nodeIsMissing(node) || node.flags & ts.NodeFlags.InWithStatement) return;
    const found = ts.isPrivateIdentifier(node) ? this.#privateName(node) : this.#identifier(node);
    if (found?.symbol) this.#resolved.set(node, found.symbol);
    return found;
  }

  /**
   * @param {ts.Identifier} node
   * @returns {Found | undefined}
   */
  #identifier(node) {
    const meaning = meaningOf(node);
    if (!meaning) return;
    const qualifier = this.#qualifierOf(node);
    if (qualifier !== undefined) return qualifier ? this.#member(qualifier, node, meaning) : undefined;

    /** @param {ts.SymbolFlags} flags */
    const lookUp = (flags) => this.#checker.resolveName(node.text, node, flags, false);
    /** @param {ts.SymbolFlags} flags */
    const lookUpValue = (flags) => {
      const symbol = lookUp(flags | ExportValue);
      return symbol && symbol.flags & ExportValue ? this.#checker.getExportSymbolOfSymbol(symbol) : symbol;
    };
    if (meaning === Value) return { symbol: lookUpValue(Value), hasFlow: true };
    if (!(node.flags & ts.NodeFlags.JSDoc)) return { symbol: lookUp(meaning) };
    // JSDoc has further fallbacks (`String`, `function`, a constructor's `@template`), so a miss is not judged.
    const symbol = lookUp(meaning) ?? lookUpValue(Value);
    return symbol && { symbol };
  }

  /**
   * The symbol left of the dot: undefined where there is no dot, null where it is not known.
   * @param {ts.Identifier} node
   */
  #qualifierOf(node) {
    const { parent } = node;
    if (isDotted(parent) && lastName(parent) === node) {
      return this.#resolved.get(lastName(ts.isQualifiedName(parent) ? parent.left : parent.expression)) ?? null;
    }
    const owner = wholeName(node).parent;
    if (!ts.isImportTypeNode(owner)) return undefined;
    const module = ts.isLiteralImportTypeNode(owner) && this.#checker.resolveExternalModuleName(owner.argument.literal);
    return module ? this.#checker.resolveExternalModuleSymbol(module) : null;
  }

  /**
   * @param {ts.Symbol} qualifier
   * @param {ts.Identifier} node
   * @param {ts.SymbolFlags} meaning
   */
  #member(qualifier, node, meaning) {
    const isPureAlias = qualifier.flags & Alias && !(qualifier.flags & (Module | Enum));
    const owner = isPureAlias ? this.#checker.getAliasedSymbol(qualifier) : qualifier;
    if (!(owner.flags & (Module | Enum)) || !owner.exports) return;
    if (!this.#exports.has(owner)) {
      const members = owner.exports.has(ts.InternalSymbolName.ExportStar)
        ? this.#checker.getExportsOfModule(owner)
        : undefined;
      this.#exports.set(owner, members ? ts.createSymbolTable(members) : owner.exports);
    }
    const symbol = this.#exports.get(owner)?.get(node.escapedText);
    if (!symbol?.declarations?.length || !(this.#checker.getSymbolFlags(symbol) & meaning)) return;
    if (owner.escapedName === "globalThis" && meaning === Value && symbol.flags & BlockScoped) return;
    return { symbol: this.#checker.getMergedSymbol(symbol) };
  }

  /** @param {ts.PrivateIdentifier} node */
  #privateName(node) {
    if (ts.isClassElement(node.parent) && node.parent.name === node) return;
    if (!ts.isPropertyAccessExpression(node.parent) && !ts.isBinaryExpression(node.parent)) return;
    for (
      let owner = ts.getContainingClassExcludingClassDecorators(node);
      owner?.symbol;
      owner = ts.getContainingClass(owner)
    ) {
      const name = ts.getSymbolNameForPrivateIdentifier(owner.symbol, node.escapedText);
      const symbol = owner.symbol.members?.get(name) ?? owner.symbol.exports?.get(name);
      if (symbol) return { symbol };
    }
    return { symbol: undefined };
  }
}

/** @param {ts.Node} node */
function isDotted(node) {
  return ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node);
}

/** @param {ts.Node} name */
function lastName(name) {
  if (ts.isQualifiedName(name)) return name.right;
  return ts.isPropertyAccessExpression(name) ? name.name : name;
}

/**
 * The longest dotted name that `node` is a part of.
 * @param {ts.Node} node
 */
function wholeName(node) {
  while (isDotted(node.parent)) node = node.parent;
  return node;
}

/**
 * The meaning with which the identifier is looked up, or undefined if it is no reference.
 * @param {ts.Identifier} node
 */
function meaningOf(node) {
  const whole = wholeName(node);
  const owner = whole.parent;
  const isLast = lastName(whole) === node;
  /** @param {ts.SymbolFlags} meaning */
  const lastOrNamespace = (meaning) => (isLast ? meaning : Namespace);

  if (ts.isThisInTypeQuery(node) || ts.isMetaProperty(node.parent)) return undefined;
  if (ts.isTypeReferenceNode(owner)) return ts.isConstTypeReference(owner) ? undefined : lastOrNamespace(Type);
  if (ts.isImportTypeNode(owner)) return owner.isTypeOf ? Value : lastOrNamespace(Type);
  if (ts.isExpressionWithTypeArguments(owner) && ts.isPartOfTypeNode(owner)) return lastOrNamespace(Type);
  if (ts.isImportEqualsDeclaration(owner) && owner.moduleReference === whole) {
    return whole === node ? Namespace : lastOrNamespace(ANY);
  }
  if (ts.isExportAssignment(owner) && whole === node) return ANY | Alias;
  if (ts.isExportAssignment(owner) && ts.isEntityNameExpression(whole))
    return isLast ? ANY : Value | Namespace | ExportValue;
  if (ts.isExportSpecifier(owner)) {
    return !owner.parent.parent.moduleSpecifier && (owner.propertyName ?? owner.name) === node
      ? ANY | Alias
      : undefined;
  }
  if (ts.isTypePredicateNode(owner)) return FunctionScopedVariable;
  if (ts.isTypeQueryNode(owner)) return Value;
  if (node.flags & ts.NodeFlags.JSDoc) return undefined;
  if (ts.isJSXTagName(node)) return ts.isIntrinsicJsxName(node.escapedText) ? undefined : Value;
  if (ts.isShorthandPropertyAssignment(owner) || whole !== node) return Value;
  return ts.isInExpressionContext(node) ? Value : undefined;
}
