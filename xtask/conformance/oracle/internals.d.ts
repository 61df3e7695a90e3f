// The parts of TypeScript 6.0.3 that the oracle uses and that its public declarations leave out.
import "typescript";

declare module "typescript" {
  const libMap: Map<string, string>;

  interface Node {
    flowNode?: FlowNode;
    jsDoc?: JSDoc[];
    locals?: SymbolTable;
    localSymbol?: Symbol;
    symbol?: Symbol;
  }

  interface SourceFile {
    imports: readonly StringLiteralLike[];
    parseDiagnostics: Diagnostic[];
    redirectInfo?: object;
  }

  interface Symbol {
    parent?: Symbol;
  }

  interface FlowNode {
    flags: number;
    antecedent?: FlowNode | FlowNode[];
    node?: Node | FlowReduceLabelData | FlowSwitchClauseData;
  }

  interface FlowReduceLabelData {
    antecedents: FlowNode[];
  }

  interface FlowSwitchClauseData {
    switchStatement: Node;
    clauseStart: number;
    clauseEnd: number;
  }

  interface Program {
    getResolvedModuleFromModuleSpecifier(
      specifier: StringLiteralLike,
      source: SourceFile,
    ): ResolvedModuleWithFailedLookupLocations | undefined;
  }

  interface TypeChecker {
    getSymbolFlags(symbol: Symbol): SymbolFlags;
    resolveExternalModuleName(specifier: Expression): Symbol | undefined;
    resolveExternalModuleSymbol(module: Symbol): Symbol;
  }

  enum NodeFlags {
    InWithStatement = 67108864,
    Unreachable = 1073741824,
  }

  const AssignmentDeclarationKind: { Prototype: number };
  const FlowFlags: Record<string, number>;
  const optionDeclarations: {
    name: string;
    type: "boolean" | "list" | "number" | "object" | "string" | Map<string, unknown>;
  }[];

  function createSymbolTable(symbols: readonly Symbol[]): SymbolTable;
  function getAssignmentDeclarationKind(node: BinaryExpression): number;
  function getContainingClass(node: Node): ClassLikeDeclaration | undefined;
  function getContainingClassExcludingClassDecorators(node: Node): ClassLikeDeclaration | undefined;
  function getNonAssignedNameOfDeclaration(node: Node): Node | undefined;
  function getSymbolNameForPrivateIdentifier(owner: Symbol, name: __String): __String;
  function getTokenAtPosition(source: SourceFile, position: number): Node;
  function isEntityNameExpression(node: Node): boolean;
  function isInExpressionContext(node: Node): boolean;
  function isInJSFile(node: Node): boolean;
  function isIntrinsicJsxName(name: __String): boolean;
  function isJsonSourceFile(source: SourceFile): boolean;
  function isJSXTagName(node: Node): boolean;
  function isLiteralImportTypeNode(node: Node): node is ImportTypeNode & { argument: { literal: StringLiteral } };
  function isModuleExportsAccessExpression(node: Node): boolean;
  function isRequireCall(node: Node, withLiteralArgument: boolean): node is CallExpression;
  function isThisInTypeQuery(node: Node): boolean;
  function nodeIsMissing(node: Node): boolean;
}
