/**
 * The results. They are plain data, in the shapes of the command line's JSON, which `crates/answers` makes for both.
 * Later releases may add fields, kinds and facts.
 */

/** Lines and columns count from 1, columns count UTF-16 code units, and the end is exclusive. */
export interface Location {
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic {
  /** `fatal` means that the project could not be checked. */
  severity: "warning" | "error" | "fatal";
  /** TypeScript's code, such as 2304. */
  code: number | null;
  /** `TS2304`, or a name such as `never-loads` where tsc has no code. `tsbind.json` has these under `rules`. */
  rule: string;
  message: string;
  location: Location | null;
  related: { message: string; location: Location }[];
  help: string | null;
  /** The index of the diagnostic that this one likely follows from. */
  cause: number | null;
}

/** Something that an answer leaves out. */
export interface Note {
  /** Such as `NestedProjects` or `UncheckedJavaScript`. */
  kind: string;
  message: string;
  help: string | null;
  paths: string[];
}

export interface Declaration {
  /** Such as `Class`, `Const` or `Import`. */
  kind: string;
  /** That of its name. */
  location: Location;
}

/** The symbol at the end of a chain of aliases. */
export interface Target {
  name: string;
  flags: string[];
  /** That of its first declaration. */
  location: Location | null;
}

export interface Variable {
  kind: string;
  facts: ("hoisted" | "deadZone" | "initialized" | "reassigned" | "used" | "captured" | "freshPerIteration")[];
}

export interface FunctionInfo {
  name: string | null;
  kind: string;
  facts: ("async" | "generator" | "immediate" | "usesThis" | "usesArguments" | "explicitReturn" | "endReachable")[];
  /** The names of the outer variables that it uses. */
  captures: string[];
}

export interface Symbols {
  symbols: SymbolInfo[];
}

export interface SymbolInfo {
  name: string;
  /** The names of TypeScript's `SymbolFlags`. */
  flags: string[];
  facts: ("exported" | "typeOnly" | "ambient")[];
  /** Those in this file. */
  declarations: Declaration[];
  /** The index of the symbol that it is a member or an export of, unless that is the file. */
  parent: number | null;
  /** How many this file has. */
  references: number;
  variable: Variable | null;
  /** The `name` is `*` for the whole module. */
  import: { specifier: string; name: string } | null;
  /** For an alias that resolves. */
  target: Target | null;
}

export interface Scopes {
  /** In preorder. */
  scopes: Scope[];
  implicitGlobals: string[];
  facts: ("asyncFunctions" | "topLevelAwait")[];
}

export interface Scope {
  /** Such as `Module`, `Function` or `Block`. */
  kind: string;
  name: string | null;
  location: Location;
  /** An index of `scopes`. */
  parent: number | null;
  depth: number;
  facts: ("strict" | "dynamic")[];
  function: FunctionInfo | null;
  bindings: Binding[];
  references: Reference[];
}

export interface Binding {
  name: string;
  declarations: Declaration[];
  variable: Variable | null;
}

/** What a name is looked up as. One name can have a different symbol for each meaning. */
export type Meaning = "Value" | "Type" | "Namespace" | "Any";

export interface Reference {
  name: string;
  location: Location;
  meaning: Meaning;
  facts: ("read" | "write" | "dynamic")[];
  deadZone: "Safe" | "Possible" | "Certain";
}

export interface Flow {
  graphs: FlowGraph[];
}

export interface FlowGraph {
  name: string | null;
  location: Location;
  function: FunctionInfo | null;
  nodes: FlowNode[];
  /** The id of the flow on running off the end, if that can happen. */
  end: number | null;
  /** The `return` and `throw` statements that can run. */
  exits: FlowExit[];
}

export interface FlowExit {
  kind: "Return" | "Throw";
  location: Location;
  /** The id of the flow once its expression has been evaluated. */
  antecedent: number;
  /** The `catch` clause in the same graph that takes a `throw`. */
  catch: Location | null;
}

export interface FlowNode {
  /** Unique in the file. The other numbers of a node are such ids. */
  id: number;
  /** Such as `Start`, `Assignment`, `TrueCondition` or `LoopLabel`. */
  kind: string;
  location: Location | null;
  antecedents: number[];
  /** For the start of a function expression, the flow where it is created. */
  outer: number | null;
  /** The clauses of a `switch` that matched. They count from 0, and `to` is exclusive. */
  clauses: [from: number, to: number] | null;
  /** What stands after the `case` of each of those clauses, or `null` for `default`. */
  cases: (Location | null)[];
  /** At the end of a `finally` block, the ways into it that lead here. */
  reduction: { target: number; antecedents: number[] } | null;
  /** The references whose flow it is. */
  references: { name: string; location: Location }[];
}

export interface Import {
  specifier: string;
  /** Such as `Import`, `Export`, `Require` or `Dynamic`. */
  kind: string;
  /** That of the specifier. */
  location: Location;
  /** The path of the file that it leads to. */
  target: string | null;
  /** Whether TypeScript leaves it out of the JavaScript that it emits. */
  isErased: boolean;
}

export interface Exports {
  isModule: boolean;
  exports: Export[];
}

export interface Export {
  name: string;
  isTypeOnly: boolean;
  /** Those that export it, which for a re-export are not those of its target. */
  declarations: Declaration[];
  target: Target | null;
}

export interface Definition {
  name: string;
  isResolved: boolean;
  declarations: Declaration[];
}

export interface References {
  name: string;
  /** Whether no occurrence is only possible, and no note says that some may be missing. */
  isComplete: boolean;
  references: Occurrence[];
  notes: Note[];
}

export interface Occurrence {
  role: "declaration" | "import" | "export" | "read" | "write" | "readWrite";
  /** The place has the member's name, and an owner that it takes a type checker to know. */
  isPossible: boolean;
  /** It is of a member that overriding connects with this one. */
  isRelated: boolean;
  /** It is in a doc comment. */
  isInComment: boolean;
  location: Location;
}

export interface Cycles {
  /** The worst first. */
  cycles: Cycle[];
  /** The certain ones first. */
  earlyReads: EarlyRead[];
  /** The files that were taken to be loaded first. */
  entries: { path: string; kind: "given" | "package" | "configured" | "convention" | "test" | "unimported" }[];
  /** What was left out. */
  notes: Note[];
}

export interface Cycle {
  files: string[];
  /** A `fragile` cycle may break, or breaks only from a file that is no entry. */
  verdict: "breaks" | "fragile" | "harmless";
}

/** A read of a value whose declaration has not run yet. */
export interface EarlyRead {
  name: string;
  message: string;
  read: Location;
  declaration: Location;
  effect: "throws" | "undefined" | "hangs";
  certainty: "certain" | "possible";
  rule: "early-read" | "possible-early-read";
  /** A certain read is an error and a possible one a warning, unless `tsbind.json` says otherwise. */
  severity: "warning" | "error";
  /** Why it is only possible. */
  doubt: string | null;
  /** The entries that cause it when they are loaded first. */
  entries: string[];
  firstLoaded: string;
  /** From `firstLoaded` to the module that is running. */
  imports: Location[];
  /** How many are left out of the middle of a chain of more than 500. */
  omittedImports: number;
  /** From that module's top level to the read. */
  calls: Location[];
  /** The import that closes the cycle. */
  backEdge: Location | null;
  /** The imports that `help` takes out of the cycle. */
  cut: Location[];
  /** An index into `cycles`, or null for a file that reads its own name. */
  cycle: number | null;
  /** Equal for the reads of one finding. */
  cause: number;
  help: string | null;
  /** They make the change in `help`, if that is to an import. */
  edits: { location: Location; text: string }[];
}

export interface Graph {
  edges: Edge[];
  notes: Note[];
}

/** A place that names a file, and one of the files that it names. */
export interface Edge {
  from: string;
  /** It is `null` for a package, and where the edge could not be followed. */
  to: string | null;
  /** Such as `Import`, `Mock` or `Glob`. */
  kind: string;
  location: Location;
  specifier: string;
  /** When it loads its target: `Load`, `Later` or `Never`. */
  timing: string;
  /** What the target is to it: `Runs`, `Types` or `Twin`. */
  role: string | null;
  package: string | null;
}

export interface Why {
  /** The place of each of `edges`. */
  imports: Location[];
  edges: Edge[];
  notes: Note[];
}

export interface Affected {
  tests: AffectedTest[];
  /** Those whose code can reach the change. */
  packages: string[];
  /** How many tests there are. */
  testCount: number;
  /** How many of them load a changed file. */
  testCountByFile: number;
  notes: Note[];
}

export interface AffectedTest {
  path: string;
  /** Such as `reaches` or `loads`. */
  cause: string;
  /** From the test to the change. */
  reason: Location[];
  isInOldVersion: boolean;
}
