// Generated from `crates/bridge/src/api` by `UPDATE_EXPECT=1 cargo test -p tsbind-bridge`. Do not edit.

import * as check from "../arguments";
import { Handle, Root } from "../handle";
import type * as options from "../options";
import type * as results from "../results";
import type { SyntaxNode } from "./syntax";

/** A file that was bound alone. No other file has a say in it, so its imports have no targets. */
export class BoundFile extends Root {
  /** The handle that leads to all that it holds: its tree, symbols, scopes and flow. */
  get file(): FileHandle { return this._field(0, "file"); }
  /** Each use of a name, in source order, with the symbol that it names. */
  references(): ReferenceHandle[] { return this._method("references", []); }
  /** Each symbol that it declares, in source order. */
  symbols(): results.Symbols { return this._method("symbols", []); }
  /** Its scopes in preorder, with their bindings and references. */
  scopes(): results.Scopes { return this._method("scopes", []); }
  /** Its flow graphs: all of them, that of the function that starts on a line, or the innermost around a place. */
  flow(line?: number, column?: number): results.Flow { return this._method("flow", [check.optional(check.position)("line", line), check.optional(check.position)("column", column)]); }
  /** What is wrong with it, as far as one file can tell. */
  diagnostics(): results.Diagnostic[] { return this._method("diagnostics", []); }
}

/** What a project and a workspace can be asked. A *place* is `FILE:LINE:COL` or `FILE:Name.member`. */
export class Questions extends Root {
  /** The paths of its own files and those of the projects that it references: no libs and no packages. */
  files(): string[] { return this._method("files", []); }
  /** The handles of those files, sorted by path. */
  sourceFiles(): FileHandle[] { return this._method("sourceFiles", []); }
  /** The handle of a file, which may be a lib or a package's, or `null` if it has no such file. */
  file(path: string): FileHandle | null { return this._method("file", [check.path("path", path)]); }
  /** Its programs, each after those that it references. */
  programs(): ProgramHandle[] { return this._method("programs", []); }
  /** The symbol that has this `key` now, if a file still declares it. */
  symbolByKey(key: string): SymbolHandle | null { return this._method("symbolByKey", [check.text("key", key)]); }
  /** The text that it sees at a path, be it of a source or of a configuration. */
  text(path: string): string | null { return this._method("text", [check.path("path", path)]); }
  /** The folders in which a change could alter an answer given so far. Pass what changes there to `refresh`. */
  watchedFolders(): string[] { return this._method("watchedFolders", []); }
  /** What `tsbind check` reports, for all of it or for one file. */
  diagnostics(path?: string): results.Diagnostic[] { return this._method("diagnostics", [check.optional(check.path)("path", path)]); }
  /** What its diagnostics leave out, such as nested projects and unchecked JavaScript. */
  notes(): results.Note[] { return this._method("notes", []); }
  /** Its import cycles, and what they read before it is initialised. */
  cycles(options?: options.CyclesOptions): results.Cycles { return this._method("cycles", [check.optional(check.object({ entries: check.optional(check.list(check.path)) }))("options", options)]); }
  /** Each symbol that a file declares, in source order. */
  symbols(path: string): results.Symbols { return this._method("symbols", [check.path("path", path)]); }
  /** A file's scopes in preorder, with their bindings and references. */
  scopes(path: string): results.Scopes { return this._method("scopes", [check.path("path", path)]); }
  /** Each module specifier of a file, and where it leads. */
  imports(path: string): results.Import[] { return this._method("imports", [check.path("path", path)]); }
  /** What importers can take from a file, followed to its declarations. */
  exports(path: string): results.Exports { return this._method("exports", [check.path("path", path)]); }
  /** A file's flow graphs: all of them, that of the function that starts on a line, or the innermost around a place. */
  flow(path: string, line?: number, column?: number): results.Flow { return this._method("flow", [check.path("path", path), check.optional(check.position)("line", line), check.optional(check.position)("column", column)]); }
  /**
   * Where the name or module specifier at a line and a column is declared, or `null` if there is none there.
   * In place of both, it takes a name such as `Cart.add`, and then throws unless that is exactly one thing.
   */
  definition(path: string, line: number | string, column?: number): results.Definition | null { return this._method("definition", [check.path("path", path), check.positionOrText("line", line), check.optional(check.position)("column", column)]); }
  /** Every occurrence of that name, under any alias. It takes what `definition` takes. */
  references(path: string, line: number | string, column?: number): results.References | null { return this._method("references", [check.path("path", path), check.positionOrText("line", line), check.optional(check.position)("column", column)]); }
  /** What extends or implements the class or interface at a place, or overrides the member there. */
  implementations(place: string): results.Location[] { return this._method("implementations", [check.path("place", place)]); }
  /** The declaration of what is named at a place, its doc comment, and the way there. */
  describe(place: string): Description | null { return this._method("describe", [check.path("place", place)]); }
  /** The outline of a file. Each item comes before those that it holds. */
  outline(path: string): ItemHandle[] { return this._method("outline", [check.path("path", path)]); }
  /** The items of its own sources whose names have the letters of `query` in order, the best first. */
  findItems(query: string): ItemHandle[] { return this._method("findItems", [check.text("query", query)]); }
  /** Each item that calls what is named at a place, with the ranges in its file that name the callee. */
  incomingCalls(place: string): Calls[] { return this._method("incomingCalls", [check.path("place", place)]); }
  /** Each item that the function at a place calls, with the ranges in the caller's file that name it. */
  outgoingCalls(place: string): Calls[] { return this._method("outgoingCalls", [check.path("place", place)]); }
  /** The edges that start or end at some files or folders, as `tsbind graph` gives them. By default it is all. */
  graph(paths?: string[]): results.Graph { return this._method("graph", [check.optional(check.list(check.path))("paths", paths)]); }
  /** The shortest chain by which a file loads another, or any in a folder. It is empty if there is none. */
  why(from: string, to: string): results.Why { return this._method("why", [check.path("from", from), check.path("to", to)]); }
  /** The same, to a package. */
  whyPackage(from: string, name: string): results.Why { return this._method("whyPackage", [check.path("from", from), check.text("name", name)]); }
  /**
   * The tests that a change can reach, as `tsbind affected` gives them. It takes each file that differs as it was
   * before the change. They may be anywhere in the workspace.
   */
  affected(before: options.OldFile[]): results.Affected { return this._method("affected", [check.list(check.object({ path: check.path, text: check.optional(check.text) }))("before", before)]); }
  /** Works out how to give what is named at a place another name. */
  rename(place: string, name: string): Refactoring { return this._method("rename", [check.path("place", place), check.text("name", name)]); }
  /** Works out how to move files or folders, so that all that names them follows. */
  moveFiles(moves: options.Move[]): Refactoring { return this._method("moveFiles", [check.list(check.object({ from: check.path, to: check.path }))("moves", moves)]); }
  /** Works out how to move the top-level declaration at a place to another file, new or not. */
  moveDeclaration(place: string, destination: string): Refactoring { return this._method("moveDeclaration", [check.path("place", place), check.path("destination", destination)]); }
}

/** Their changes. None writes to the disk. After one, all earlier handles throw: keep a symbol's `key`. */
export class Repository extends Questions {
  /** Lays a text over whatever the disk has, as an editor's unsaved buffer. It creates the file if there is none. */
  setText(path: string, text: string): void { this._change("setText", [check.path("path", path), check.text("text", text)]); }
  /** Treats a file or a folder as gone. */
  delete(path: string): void { this._change("delete", [check.path("path", path)]); }
  /** Treats a file or a folder as moved. */
  movePath(from: string, to: string): void { this._change("movePath", [check.path("from", from), check.path("to", to)]); }
  /** Makes the changes of a refactoring, or edits of your own. If edits overlap, it throws and changes nothing. */
  apply(changes: Partial<Changes>): void { this._change("apply", [check.object({ edits: check.optional(check.list(check.object({ location: check.object({ path: check.path, line: check.position, column: check.position, endLine: check.position, endColumn: check.position }), text: check.text }))), newFiles: check.optional(check.list(check.object({ path: check.path, text: check.text }))), moves: check.optional(check.list(check.object({ from: check.path, to: check.path }))) })("changes", changes)]); }
  /** Undoes every change at and below a path, so that the disk shows again. */
  revert(path: string): void { this._change("revert", [check.path("path", path)]); }
  /** Reads the disk again at and below each path. Returns whether anything differed. */
  refresh(paths: string[]): boolean { return this._change("refresh", [check.list(check.path)("paths", paths)]); }
}

/** The files of one configuration, linked to each other. */
export class ProgramHandle extends Handle {
  get folder(): string { return this._field(0, "folder"); }
  /** The path of its `tsconfig.json` or `jsconfig.json`. */
  get configPath(): string | null { return this._field(1, "configPath"); }
  /** All its files in TypeScript's order, those of libs and packages too. */
  files(): FileHandle[] { return this._method("files", []); }
  /** The global of this name, merged from the libs, scripts and `declare global`. */
  global(name: string): SymbolHandle | null { return this._method("global", [check.text("name", name)]); }
  globals(): SymbolHandle[] { return this._method("globals", []); }
  /** The modules that `declare module "m"` declares. */
  ambientModules(): SymbolHandle[] { return this._method("ambientModules", []); }
  /** Each `declare global`. */
  globalAugmentations(): DeclarationHandle[] { return this._method("globalAugmentations", []); }
  /** Each `declare module "m"` that adds to a module. */
  moduleAugmentations(): DeclarationHandle[] { return this._method("moduleAugmentations", []); }
  /** The value of one of its `compilerOptions`, after `extends` and with TypeScript's defaults. */
  compilerOption(name: string): unknown | null { return this._method("compilerOption", [check.text("name", name)]); }
}

/** A source file. An offset is an index into its `text`, which has no byte-order mark. */
export class FileHandle extends Handle {
  get path(): string { return this._column(0, "path"); }
  get text(): string { return this._field(1, "text"); }
  /** The root of its syntax tree. */
  get syntax(): SyntaxNode { return this._field(2, "syntax"); }
  /** It is `null` for a file that was bound alone. */
  get program(): ProgramHandle | null { return this._column(3, "program"); }
  /** Why it is in its program: `Root`, `Imported`, `Package`, `Referenced` or `Lib`. */
  get origin(): string { return this._column(4, "origin"); }
  get isDeclaration(): boolean { return this._column(5, "isDeclaration"); }
  get isJavaScript(): boolean { return this._column(6, "isJavaScript"); }
  get isJson(): boolean { return this._column(7, "isJson"); }
  get isCommonJs(): boolean { return this._field(8, "isCommonJs"); }
  get hasTopLevelAwait(): boolean { return this._field(9, "hasTopLevelAwait"); }
  /** Its own symbol, unless it is a script. */
  get module(): SymbolHandle | null { return this._field(10, "module"); }
  /** Its outermost scope. */
  get scope(): ScopeHandle { return this._field(11, "scope"); }
  /** The flow at its end. */
  get flowEnd(): FlowHandle { return this._field(12, "flowEnd"); }
  /** Every symbol that it declares, members and unnamed ones included. */
  symbols(): SymbolHandle[] { return this._method("symbols", []); }
  /** In source order. */
  declarations(): DeclarationHandle[] { return this._method("declarations", []); }
  /** Each use of a name that takes no type to resolve, in source order. */
  references(): ReferenceHandle[] { return this._method("references", []); }
  /** The references to values that nothing declares. */
  implicitGlobals(): ReferenceHandle[] { return this._method("implicitGlobals", []); }
  /** Every place that names a member, whether or not its owner is known. */
  memberUses(): UseHandle[] { return this._method("memberUses", []); }
  /** The use that each JSX tag makes of its factory, such as `React`. */
  factoryUses(): UseHandle[] { return this._method("factoryUses", []); }
  /** The names in its doc comments that lead to a symbol and are no references. */
  commentUses(): UseHandle[] { return this._method("commentUses", []); }
  /** Each after its parent. */
  scopes(): ScopeHandle[] { return this._method("scopes", []); }
  functions(): FunctionHandle[] { return this._method("functions", []); }
  /** The `return` and `throw` statements that can run. */
  flowExits(): Exit[] { return this._method("flowExits", []); }
  /** Each module specifier in it. */
  imports(): ImportHandle[] { return this._method("imports", []); }
  /** The imports that lead to it. */
  importers(): ImportHandle[] { return this._method("importers", []); }
  /** What it offers to importers, with `export *` expanded. */
  exports(): OfferedName[] { return this._method("exports", []); }
  diagnostics(): results.Diagnostic[] { return this._method("diagnostics", []); }
  /** The value of one of the `compilerOptions` that it is bound under. */
  compilerOption(name: string): unknown | null { return this._method("compilerOption", [check.text("name", name)]); }
  /** The symbol that the name or the module specifier at an offset refers to or declares. */
  symbolAt(offset: number): SymbolHandle | null { return this._method("symbolAt", [check.offset("offset", offset)]); }
  referenceAt(offset: number): ReferenceHandle | null { return this._method("referenceAt", [check.offset("offset", offset)]); }
  declarationAt(offset: number): DeclarationHandle | null { return this._method("declarationAt", [check.offset("offset", offset)]); }
  memberUseAt(offset: number): UseHandle | null { return this._method("memberUseAt", [check.offset("offset", offset)]); }
  importAt(offset: number): ImportHandle | null { return this._method("importAt", [check.offset("offset", offset)]); }
  labelAt(offset: number): Label | null { return this._method("labelAt", [check.offset("offset", offset)]); }
  /** The innermost scope around an offset. */
  scopeAt(offset: number): ScopeHandle { return this._method("scopeAt", [check.offset("offset", offset)]); }
  /** The innermost node that covers a range. */
  nodeAt(start: number, end?: number): SyntaxNode | null { return this._method("nodeAt", [check.offset("start", start), check.optional(check.offset)("end", end)]); }
  /** What a name would mean if it were written at an offset. By default it is looked up as a value. */
  lookup(offset: number, name: string, meaning?: results.Meaning): SymbolHandle | null { return this._method("lookup", [check.offset("offset", offset), check.text("name", name), check.optional(check.meaning)("meaning", meaning)]); }
  /** Each name for which `lookup` has an answer there, sorted. */
  visibleNames(offset: number, meaning?: results.Meaning): VisibleName[] { return this._method("visibleNames", [check.offset("offset", offset), check.optional(check.meaning)("meaning", meaning)]); }
  /** The path of the file that `import "specifier"` would name here. */
  resolve(specifier: string): string | null { return this._method("resolve", [check.text("specifier", specifier)]); }
  /** A specifier by which it can import another file, in the style of its own imports. */
  specifierFor(target: FileHandle): string | null { return this._method("specifierFor", [check.instance(CLASSES.FileHandle)("target", target)]); }
  /** The edits that change its imports and re-exports, in its own style and with their comments. */
  editImports(changes: options.ImportChanges): Edit[] { return this._method("editImports", [check.object({ add: check.optional(check.list(check.object({ specifier: check.text, name: check.text, local: check.optional(check.text), isTypeOnly: check.optional(check.flag) }))), remove: check.optional(check.list(check.instance(CLASSES.DeclarationHandle))), redirect: check.optional(check.list(check.object({ declaration: check.instance(CLASSES.DeclarationHandle), specifier: check.text, name: check.text }))) })("changes", changes)]); }
  /** A range of it, with its path, lines and columns. */
  location(start: number, end: number): results.Location { return this._method("location", [check.offset("start", start), check.offset("end", end)]); }
}

/** What a name stands for, after all its declarations in all files have merged. */
export class SymbolHandle extends Handle {
  /** That of a file is its path. Unnamed symbols have TypeScript's names, such as `default` and `__function`. */
  get name(): string { return this._column(0, "name"); }
  /** The names of TypeScript's `SymbolFlags`, such as `Class` and `Alias`. */
  get flags(): readonly string[] { return this._column(1, "flags"); }
  /** A name for it that outlives changes. See `symbolByKey`. */
  get key(): string { return this._field(2, "key"); }
  /** Those in all files, in the order in which they merged. */
  get declarations(): readonly DeclarationHandle[] { return this._field(3, "declarations"); }
  /** The declaration that gives it its value. */
  get valueDeclaration(): DeclarationHandle | null { return this._field(4, "valueDeclaration"); }
  /** The symbol that has it as a member or an export. */
  get parent(): SymbolHandle | null { return this._field(5, "parent"); }
  get isExported(): boolean { return this._field(6, "isExported"); }
  /** The first doc comment among its declarations. An import has that of what it leads to. */
  get docs(): Doc | null { return this._field(7, "docs"); }
  /** Whether each of its declarations is marked `@deprecated`. An import also is if a step on its way is. */
  get isDeprecated(): boolean { return this._field(8, "isDeprecated"); }
  /** What compilers need to know, if a name is bound to it at run time. */
  get variable(): results.Variable | null { return this._field(9, "variable"); }
  /** Where "go to definition" leads: its `target`, or else itself. */
  get definition(): SymbolHandle { return this._column(10, "definition"); }
  /** For an import or a re-export, the symbol at the end of the chain. */
  get target(): SymbolHandle | null { return this._column(11, "target"); }
  /** The next step of that chain. */
  get immediateTarget(): SymbolHandle | null { return this._field(12, "immediateTarget"); }
  /** The `import type` or `export type` on that chain. */
  get typeOnlyDeclaration(): DeclarationHandle | null { return this._field(13, "typeOnlyDeclaration"); }
  /** Those of a class's instances, an interface or a literal. Inherited ones are not among them. */
  members(): SymbolHandle[] { return this._method("members", []); }
  member(name: string): SymbolHandle | null { return this._method("member", [check.text("name", name)]); }
  /** What it declares for use after a dot: exports, an enum's members, or a class's static ones. */
  exports(): SymbolHandle[] { return this._method("exports", []); }
  /** What a module offers to importers, with `export *` expanded. */
  resolvedExports(): OfferedName[] { return this._method("resolvedExports", []); }
  resolvedExport(name: string): SymbolHandle | null { return this._method("resolvedExport", [check.text("name", name)]); }
  /** The members that it overrides or implements, nearest first. */
  overridden(): SymbolHandle[] { return this._method("overridden", []); }
  /** The members that override or implement it, nearest first. */
  overriding(): SymbolHandle[] { return this._method("overriding", []); }
  /** Itself, and all that a rename must change with it. */
  related(): SymbolHandle[] { return this._method("related", []); }
  /** The references that name this very symbol. A use of an import names the import. */
  references(): ReferenceHandle[] { return this._method("references", []); }
  /** The imports and exports that lead to it, nearest first. */
  aliases(): SymbolHandle[] { return this._method("aliases", []); }
  /** Every place that names it or one of its aliases, or may. The list is complete only if none `isPossible`. */
  uses(): UseHandle[] { return this._method("uses", []); }
}

/** One place that declares a symbol. */
export class DeclarationHandle extends Handle {
  /** Such as `Class`, `Const` or `Import`. */
  get kind(): string { return this._column(0, "kind"); }
  get symbol(): SymbolHandle { return this._column(1, "symbol"); }
  get file(): FileHandle { return this._column(2, "file"); }
  /** Where the whole declaring node starts. */
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  /** That of its name. */
  get location(): results.Location { return this._column(5, "location"); }
  /** The declaring node. */
  get syntax(): SyntaxNode | null { return this._field(6, "syntax"); }
  /** The scope in which it stands. */
  get scope(): ScopeHandle { return this._column(7, "scope"); }
  /** For a `Namespace`, which construct it is, such as `AmbientModule` or `GlobalAugmentation`. */
  get namespaceKind(): string | null { return this._column(8, "namespaceKind"); }
  /** Whether it is under `declare`, or in a declaration file. */
  get isAmbient(): boolean { return this._column(9, "isAmbient"); }
  get isTypeOnly(): boolean { return this._column(10, "isTypeOnly"); }
  get isJsDoc(): boolean { return this._column(11, "isJsDoc"); }
  /** The doc comment before it. */
  get docs(): Doc | null { return this._field(12, "docs"); }
  get isDeprecated(): boolean { return this._field(13, "isDeprecated"); }
  /** For an import or a re-export, what it takes from where. */
  get imported(): Imported | null { return this._column(14, "imported"); }
  /** For an import or a re-export, each path that it probed and each re-export that it followed. */
  explain(): TraceStep[] { return this._method("explain", []); }
}

/** One use of a name that takes no type to resolve: an identifier, or a member of a namespace, a module or an enum. */
export class ReferenceHandle extends Handle {
  get name(): string { return this._column(0, "name"); }
  /**
   * For an imported name this is the import, whose `definition` goes on. It is `null` where nothing declares the
   * name: for `undefined` and `arguments`, and in a file that was bound alone, for `console`.
   */
  get symbol(): SymbolHandle | null { return this._column(1, "symbol"); }
  get file(): FileHandle { return this._column(2, "file"); }
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  get location(): results.Location { return this._column(5, "location"); }
  get syntax(): SyntaxNode | null { return this._field(6, "syntax"); }
  get scope(): ScopeHandle { return this._column(7, "scope"); }
  /** What it is looked up as: `Value`, `Type`, `Namespace` or `Any`. */
  get meaning(): string { return this._column(8, "meaning"); }
  /** For the `b` of `a.b`, the reference `a`. */
  get qualifier(): ReferenceHandle | null { return this._column(9, "qualifier"); }
  get isQualifier(): boolean { return this._column(10, "isQualifier"); }
  /** The flow just before a value is used. */
  get flow(): FlowHandle | null { return this._column(11, "flow"); }
  get isRead(): boolean { return this._column(12, "isRead"); }
  get isWrite(): boolean { return this._column(13, "isWrite"); }
  /** Whether it is the `a` of `{ a }`. */
  get isShorthand(): boolean { return this._column(14, "isShorthand"); }
  get isJsDoc(): boolean { return this._column(15, "isJsDoc"); }
  /** Whether it is under `with`. */
  get isDynamic(): boolean { return this._column(16, "isDynamic"); }
  /** Whether the emitted code does not read it, as in a type. */
  get isErased(): boolean { return this._column(17, "isErased"); }
  /** Whether it runs before its variable is initialised: `Safe`, `Possible` or `Certain`. */
  get deadZone(): string { return this._column(18, "deadZone"); }
  /** Each scope that its lookup searched, and each import that it followed. */
  explain(): TraceStep[] { return this._method("explain", []); }
}

/** A place that names a symbol, or may: a reference, or a member after a dot, in a pattern, as a key and so on. */
export class UseHandle extends Handle {
  get name(): string { return this._column(0, "name"); }
  /** How it is written, such as `Reference`, `Access`, `Pattern`, `Key`, `Attribute` or `Comment`. */
  get kind(): string { return this._column(1, "kind"); }
  /** What it names, unless it is only possible. Where that is several, it is the first of the `candidates`. */
  get symbol(): SymbolHandle | null { return this._column(2, "symbol"); }
  /** What it is known to be able to name. On a union, that is a member of each part. */
  get candidates(): readonly SymbolHandle[] { return this._column(3, "candidates"); }
  /** Whether it takes a type checker to tell what it names. */
  get isPossible(): boolean { return this._column(4, "isPossible"); }
  /** The reference that it is, if it is one. */
  get reference(): ReferenceHandle | null { return this._column(5, "reference"); }
  get file(): FileHandle { return this._column(6, "file"); }
  get start(): number { return this._column(7, "start"); }
  get end(): number { return this._column(8, "end"); }
  get location(): results.Location { return this._column(9, "location"); }
  get isRead(): boolean { return this._column(10, "isRead"); }
  get isWrite(): boolean { return this._column(11, "isWrite"); }
  get isShorthand(): boolean { return this._column(12, "isShorthand"); }
  get isInComment(): boolean { return this._column(13, "isInComment"); }
}

/** A part of a file that holds names. */
export class ScopeHandle extends Handle {
  /** Such as `Module`, `Function` or `Block`. */
  get kind(): string { return this._column(0, "kind"); }
  get file(): FileHandle { return this._column(1, "file"); }
  get start(): number { return this._column(2, "start"); }
  get end(): number { return this._column(3, "end"); }
  get location(): results.Location { return this._column(4, "location"); }
  get parent(): ScopeHandle | null { return this._column(5, "parent"); }
  get children(): readonly ScopeHandle[] { return this._column(6, "children"); }
  get depth(): number { return this._column(7, "depth"); }
  /** The symbols whose names it holds. */
  get symbols(): readonly SymbolHandle[] { return this._column(8, "symbols"); }
  /** The module, namespace, enum, class, interface or function that it is the inside of. */
  get owner(): SymbolHandle | null { return this._column(9, "owner"); }
  /** The innermost function that it is in, or is of. */
  get function(): FunctionHandle | null { return this._column(10, "function"); }
  get isStrict(): boolean { return this._column(11, "isStrict"); }
  /** Whether `with` or `eval` can reach its names. */
  get isDynamic(): boolean { return this._column(12, "isDynamic"); }
  /** The node that it is the inside of. */
  get syntax(): SyntaxNode | null { return this._field(13, "syntax"); }
  /** The references that stand in it and in none of its children. */
  references(): ReferenceHandle[] { return this._method("references", []); }
  /** The symbol that it holds under a name. The scopes around it are not searched. */
  symbol(name: string): SymbolHandle | null { return this._method("symbol", [check.text("name", name)]); }
}

/** A function that has a body, a class's static block, or the initialiser of a class's property. */
export class FunctionHandle extends Handle {
  /** Its own, or the one that JavaScript infers. */
  get name(): string | null { return this._column(0, "name"); }
  /** Such as `Declaration`, `Arrow` or `Method`. */
  get kind(): string { return this._column(1, "kind"); }
  get file(): FileHandle { return this._column(2, "file"); }
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  get location(): results.Location { return this._column(5, "location"); }
  get syntax(): SyntaxNode | null { return this._field(6, "syntax"); }
  get scope(): ScopeHandle { return this._column(7, "scope"); }
  get parent(): FunctionHandle | null { return this._column(8, "parent"); }
  /** The variables from outside that it, or a function in it, uses. */
  get captures(): readonly SymbolHandle[] { return this._column(9, "captures"); }
  get isAsync(): boolean { return this._column(10, "isAsync"); }
  get isGenerator(): boolean { return this._column(11, "isGenerator"); }
  /** Whether it runs where it stands. */
  get isImmediate(): boolean { return this._column(12, "isImmediate"); }
  get usesThis(): boolean { return this._column(13, "usesThis"); }
  get usesArguments(): boolean { return this._column(14, "usesArguments"); }
  get hasExplicitReturn(): boolean { return this._column(15, "hasExplicitReturn"); }
  /** Whether it can run off the end of its body. */
  get isEndReachable(): boolean { return this._column(16, "isEndReachable"); }
  get flowStart(): FlowHandle { return this._column(17, "flowStart"); }
  get flowEnd(): FlowHandle { return this._column(18, "flowEnd"); }
  /** The nodes of the graph that its flow is part of, each after its antecedents but for back edges. */
  flowNodes(): FlowHandle[] { return this._method("flowNodes", []); }
}

/** One module specifier, in any construct that can have one. */
export class ImportHandle extends Handle {
  /** Without its quotes. */
  get specifier(): string { return this._column(0, "specifier"); }
  /** Such as `Import`, `SideEffect`, `Export`, `Require` or `Dynamic`. */
  get kind(): string { return this._column(1, "kind"); }
  get file(): FileHandle { return this._column(2, "file"); }
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  get location(): results.Location { return this._column(5, "location"); }
  /** The string that holds the specifier. */
  get syntax(): SyntaxNode | null { return this._field(6, "syntax"); }
  /** Whether the whole statement is marked `type`. */
  get isTypeOnly(): boolean { return this._column(7, "isTypeOnly"); }
  /** Whether the emitted code lacks it, so that it loads no module. */
  get isErased(): boolean { return this._field(8, "isErased"); }
  /** The file that it leads to. */
  get target(): FileHandle | null { return this._column(9, "target"); }
  /** The module that it gets: a file's symbol, or an ambient module. */
  get module(): SymbolHandle | null { return this._field(10, "module"); }
  /** A specifier in this one's style that leads to another file. */
  specifierFor(target: FileHandle): string | null { return this._method("specifierFor", [check.instance(CLASSES.FileHandle)("target", target)]); }
  /** Each path and setting that was tried for it. */
  explain(): TraceStep[] { return this._method("explain", []); }
}

/** A point in the flow of control, just after something that can narrow a type or change a value. */
export class FlowHandle extends Handle {
  /** Such as `Start`, `Assignment`, `TrueCondition`, `LoopLabel` or `Unreachable`. */
  get kind(): string { return this._column(0, "kind"); }
  get file(): FileHandle { return this._column(1, "file"); }
  /** That of the condition, call, `switch` or assigned target. Starts and labels have none. */
  get location(): results.Location | null { return this._column(2, "location"); }
  get syntax(): SyntaxNode | null { return this._field(3, "syntax"); }
  /** Whether any path leads here. */
  get isReachable(): boolean { return this._column(4, "isReachable"); }
  /** For an `Assignment`, the name or the access that got a value, past any parentheses and `!`. */
  get assignmentTarget(): SyntaxNode | null { return this._field(5, "assignmentTarget"); }
  /** For an `Assignment`, the expression whose value its target now has, unless that is computed. */
  get assignedValue(): SyntaxNode | null { return this._field(6, "assignedValue"); }
  /** The nodes that can have come just before it. */
  get antecedents(): readonly FlowHandle[] { return this._column(7, "antecedents"); }
  /** For the start of a function expression, where it was created. */
  get outer(): FlowHandle | null { return this._column(8, "outer"); }
  /** For a `SwitchClause`, the indexes of the clauses that matched. */
  get clauses(): number[] | null { return this._column(9, "clauses"); }
  /** For a `ReduceLabel`, the label that starts the `finally` block. */
  get reducedLabel(): FlowHandle | null { return this._column(10, "reducedLabel"); }
  /** For a `ReduceLabel`, the only antecedents that that label has on a way through here. */
  get reducedAntecedents(): readonly FlowHandle[] { return this._column(11, "reducedAntecedents"); }
  /** It and each node that can have come before it, depth first. No way goes on past one of `stops`. */
  walkBack(stops?: FlowHandle[]): FlowHandle[] { return this._method("walkBack", [check.optional(check.list(check.instance(CLASSES.FlowHandle)))("stops", stops)]); }
}

/** An entry of an outline, or an end of a call. */
export class ItemHandle extends Handle {
  /** Its name as it is written. */
  get name(): string { return this._column(0, "name"); }
  get file(): FileHandle { return this._column(1, "file"); }
  /** It is `null` for a file, which is the caller in calls that lie in no function. */
  get declaration(): DeclarationHandle | null { return this._column(2, "declaration"); }
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  /** That of its name. */
  get location(): results.Location { return this._column(5, "location"); }
  /** In an outline, the name of the item around it. */
  get container(): string | null { return this._column(6, "container"); }
  /** In an outline, the number of items around it. */
  get depth(): number { return this._column(7, "depth"); }
  /** Whether calls can belong to it. */
  get isCallable(): boolean { return this._column(8, "isCallable"); }
}

/** What every node of a syntax tree has. Kinds and roles have TypeScript's names. */
export class NodeHandle extends Handle {
  get kind(): string { return this._column(0, "kind"); }
  /** What it is to its parent, such as `Initializer`. */
  get role(): string { return this._column(1, "role"); }
  get file(): FileHandle { return this._column(2, "file"); }
  /** Where its first token starts. Comments before that are not part of it. */
  get start(): number { return this._column(3, "start"); }
  get end(): number { return this._column(4, "end"); }
  get location(): results.Location { return this._column(5, "location"); }
  get parent(): SyntaxNode | null { return this._column(6, "parent"); }
  /** The nodes directly below it, in source order. */
  get childNodes(): readonly SyntaxNode[] { return this._column(7, "childNodes"); }
  /** The symbol that it declares, or that it names: as a name, a dotted name or a module specifier. */
  get symbol(): SymbolHandle | null { return this._field(8, "symbol"); }
  /** For a statement, a name, `this` or a property access, the flow just before it. */
  get flow(): FlowHandle | null { return this._field(9, "flow"); }
  /** Such as `+`, `++` or `keyof`. */
  get operator(): string | null { return this._column(10, "operator"); }
  /** Such as `export`, `async` and `readonly`. */
  get modifiers(): readonly string[] { return this._column(11, "modifiers"); }
  /** For a literal, its value with any escapes decoded. That of a `BigIntLiteral` is its digits. */
  get literalValue(): string | number | boolean | null { return this._column(12, "literalValue"); }
  /** The expression inside any parentheses. */
  get withoutParentheses(): SyntaxNode { return this._column(13, "withoutParentheses"); }
  /** The expression inside any parentheses, assertions and `!`. */
  get withoutWrappers(): SyntaxNode { return this._column(14, "withoutWrappers"); }
  /** The token before it, past any comments. */
  get previousToken(): Token | null { return this._field(15, "previousToken"); }
  get nextToken(): Token | null { return this._field(16, "nextToken"); }
  get leadingComments(): readonly Comment[] { return this._field(17, "leadingComments"); }
  get trailingComments(): readonly Comment[] { return this._field(18, "trailingComments"); }
  /** The comments inside it. */
  comments(): Comment[] { return this._method("comments", []); }
  /** It and all nodes below it in preorder, or only those of one kind. */
  descendants(only?: string): SyntaxNode[] { return this._method("descendants", [check.optional(check.text)("only", only)]); }
  /** All tokens below it, whitespace and comments too. They spell its text. */
  tokens(): Token[] { return this._method("tokens", []); }
  /** The JSDoc comments that document it, as nodes. They lie before it, so they are not its children. */
  jsDocs(): SyntaxNode[] { return this._method("jsDocs", []); }
}

/** The calls between two items. */
export interface Calls {
  /** The other end. */
  item: ItemHandle;
  /** Where the caller names the callee. */
  ranges: Range[];
}

/** The edits are for the files as they lie before any move. */
export interface Changes {
  edits: Edit[];
  newFiles: NewFile[];
  moves: Moved[];
}

export interface Comment {
  /** With its delimiters. */
  text: string;
  start: number;
  end: number;
  /** What it says, if it is a doc comment. */
  doc: Doc | null;
}

/** What there is to say of a name without types. */
export interface Description {
  /** Its declarations as they are written, without their bodies. */
  code: string;
  documentation: string | null;
  declaration: results.Location | null;
  /** The re-exports between the name and its declaration, the nearest first. */
  reexports: results.Location[];
}

/** A doc comment, without its stars. */
export interface Doc {
  /** What stands before its first tag. */
  description: string;
  tags: DocTag[];
}

/** A tag of a doc comment, such as `@param {number} size How large.` */
export interface DocTag {
  /** Without the `@`. */
  name: string;
  /** What stands between its braces. */
  writtenType: string | null;
  /** The name that it is about, such as that of the parameter. */
  subject: string | null;
  text: string;
}

/** A range of a file, and the text that is to replace it. */
export interface Edit {
  location: results.Location;
  text: string;
}

/** A `return` or a `throw` that can run. */
export interface Exit {
  range: Range;
  isThrow: boolean;
  /** The flow once its expression has been evaluated. */
  flow: FlowHandle;
  /** The `catch` clause in the same graph that takes a `throw`. */
  catchClause: Range | null;
}

/** What an import or a re-export takes from its module. */
export interface Imported {
  from: ImportHandle;
  /** It is `*` for the whole module. */
  name: string;
}

/** The `rows` of `rows: for (…)`. */
export interface Label {
  name: string;
  range: Range;
  /** The name in each `break` and `continue` that goes to it. */
  uses: Range[];
}

export interface Moved {
  from: string;
  to: string;
}

export interface NewFile {
  path: string;
  text: string;
}

/** Why a rename or a move is not known to be safe. */
export interface Obstacle {
  /** Such as `Collision` or `PossibleUse`. */
  kind: string;
  message: string;
  location: results.Location | null;
  /** What to change if the place does mean the subject. */
  edits: Edit[];
}

/** A name that a module offers. */
export interface OfferedName {
  name: string;
  /** It may be an alias, and after `export *` is another module's. */
  symbol: SymbolHandle;
  isTypeOnly: boolean;
}

/** A part of a file: `file.text.slice(start, end)`. */
export interface Range {
  start: number;
  end: number;
}

/** What a rename or a move comes to. Nothing has been changed yet. */
export interface Refactoring {
  /** It is `null` unless they are proved to keep the meaning of the code. */
  changes: Changes | null;
  /** Why they are not. */
  obstacles: Obstacle[];
  /** The changes that are certain, where only the obstacles are left to the user. */
  forced: Changes | null;
  /** Where prose, a comment or unrelated data still has the old name. */
  leftovers: results.Location[];
  /** What no search of the repository can settle. */
  caveats: string[];
}

/** A token, a comment or a run of whitespace. */
export interface Token {
  /** Such as `Identifier`, `CommaToken` or `SingleLineCommentTrivia`. */
  kind: string;
  text: string;
  start: number;
  end: number;
}

/** One step of a lookup. */
export interface TraceStep {
  /** Such as `Scope` or `Found`. */
  kind: string;
  message: string;
  location: results.Location | null;
}

/** A name that is in scope. */
export interface VisibleName {
  name: string;
  symbol: SymbolHandle;
}

/** @internal By their numbers on the wire. */
export const CLASSES = { ProgramHandle, FileHandle, SymbolHandle, DeclarationHandle, ReferenceHandle, UseHandle, ScopeHandle, FunctionHandle, ImportHandle, FlowHandle, ItemHandle, NodeHandle };
