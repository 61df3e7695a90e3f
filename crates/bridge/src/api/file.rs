//! Programs, files and imports.

use tsbind::{Export, File, Import, Label, Meaning, Program, Reference, Symbol};
use tsbind_answers::{Base, Entry};

use super::edits::{ImportChanges, edit_imports};
use super::place::{Extent, index};
use super::syntax::node;
use crate::class::class;
use crate::give::{Distinct, Relative, kind, list, record};
use crate::take::Offset;

class! {
    /// The files of one configuration, linked to each other.
    Program<'a>, |it, base| {
        field folder => Relative(it.folder());
        /// The path of its `tsconfig.json` or `jsconfig.json`.
        field configPath => it.config_path().map(Relative);
        /// All its files in TypeScript's order, those of libs and packages too.
        method files() => list(it.files());
        /// The global of this name, merged from the libs, scripts and `declare global`.
        method global(name: String) => it.global(&name);
        method globals() => list(it.globals());
        /// The modules that `declare module "m"` declares.
        method ambientModules() => list(it.ambient_modules());
        /// Each `declare global`.
        method globalAugmentations() => list(it.global_augmentations());
        /// Each `declare module "m"` that adds to a module.
        method moduleAugmentations() => list(it.module_augmentations());
        /// The value of one of its `compilerOptions`, after `extends` and with TypeScript's defaults.
        method compilerOption(name: String) => it.compiler_options().get(&name);
    }
}

class! {
    /// A source file. An offset is an index into its `text`, which has no byte-order mark.
    File<'a>, |it, base| {
        column path => Relative(it.path());
        field text => it.text();
        /// The root of its syntax tree.
        field syntax => node(it, it.syntax());
        /// It is `null` for a file that was bound alone.
        column program => it.program();
        /// Why it is in its program: `Root`, `Imported`, `Package`, `Referenced` or `Lib`.
        column origin => kind(it.origin());
        column isDeclaration => it.is_declaration();
        column isJavaScript => it.is_javascript();
        column isJson => it.is_json();
        field isCommonJs => it.is_commonjs();
        field hasTopLevelAwait => it.has_top_level_await();
        /// Its own symbol, unless it is a script.
        field module => it.module();
        /// Its outermost scope.
        field scope => it.scope();
        /// The flow at its end.
        field flowEnd => it.flow_end();

        /// Every symbol that it declares, members and unnamed ones included.
        method symbols() => list(it.symbols());
        /// In source order.
        method declarations() => Distinct(list(it.declarations()));
        /// Each use of a name that takes no type to resolve, in source order.
        method references() => references(it);
        /// The references to values that nothing declares.
        method implicitGlobals() => list(it.implicit_globals());
        /// Every place that names a member, whether or not its owner is known.
        method memberUses() => list(it.member_uses());
        /// The use that each JSX tag makes of its factory, such as `React`.
        method factoryUses() => list(it.factory_uses());
        /// The names in its doc comments that lead to a symbol and are no references.
        method commentUses() => list(it.comment_uses());
        /// Each after its parent.
        method scopes() => Distinct(list(it.scopes()));
        method functions() => Distinct(list(it.functions()));
        /// The `return` and `throw` statements that can run.
        method flowExits() => list(it.flow_exits().map(|exit| (it, exit)));
        /// Each module specifier in it.
        method imports() => list(it.imports());
        /// The imports that lead to it.
        method importers() => list(it.importers());
        /// What it offers to importers, with `export *` expanded.
        method exports() => list(it.exports());
        method diagnostics() => diagnostics(base, it);
        /// The value of one of the `compilerOptions` that it is bound under.
        method compilerOption(name: String) => it.compiler_options().get(&name);

        /// The symbol that the name or the module specifier at an offset refers to or declares.
        method symbolAt(offset: Offset) => it.symbol_at(offset.in_file(it)?);
        method referenceAt(offset: Offset) => it.reference_at(offset.in_file(it)?);
        method declarationAt(offset: Offset) => it.declaration_at(offset.in_file(it)?);
        method memberUseAt(offset: Offset) => it.member_use_at(offset.in_file(it)?);
        method importAt(offset: Offset) => it.import_at(offset.in_file(it)?);
        method labelAt(offset: Offset) => it.label_at(offset.in_file(it)?).map(|label| (it, label));
        /// The innermost scope around an offset.
        method scopeAt(offset: Offset) => it.scope_at(offset.in_file(it)?);
        /// The innermost node that covers a range.
        method nodeAt(start: Offset, end: Option<Offset>) =>
            it.syntax().covering_node(start.until(end.unwrap_or(start), it)?).map(|found| node(it, found));
        /// What a name would mean if it were written at an offset. By default it is looked up as a value.
        method lookup(offset: Offset, name: String, meaning: Option<Meaning>) =>
            it.lookup(offset.in_file(it)?, &name, meaning.unwrap_or(Meaning::Value));
        /// Each name for which `lookup` has an answer there, sorted.
        method visibleNames(offset: Offset, meaning: Option<Meaning>) =>
            list(it.visible_names(offset.in_file(it)?, meaning.unwrap_or(Meaning::Value)));
        /// The path of the file that `import "specifier"` would name here.
        method resolve(specifier: String) => it.resolve(&specifier).map(Relative);
        /// A specifier by which it can import another file, in the style of its own imports.
        method specifierFor(target: File<'a>) => it.specifier_for(target);
        /// The edits that change its imports and re-exports, in its own style and with their comments.
        method editImports(changes: ImportChanges<'a>) => edit_imports(it, base, changes)?;
        /// A range of it, with its path, lines and columns.
        method location(start: Offset, end: Offset) => it.location(start.until(end, it)?);
    }
}

class! {
    /// One module specifier, in any construct that can have one.
    Import<'a>, |it, base| {
        /// Without its quotes.
        column specifier => it.specifier();
        /// Such as `Import`, `SideEffect`, `Export`, `Require` or `Dynamic`.
        column kind => kind(it.kind());
        column file => it.file();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        column location => it.file().location(it.range());
        /// The string that holds the specifier.
        field syntax => it.syntax().map(|found| node(it.file(), found));
        /// Whether the whole statement is marked `type`.
        column isTypeOnly => it.is_type_only();
        /// Whether the emitted code lacks it, so that it loads no module.
        field isErased => it.is_erased();
        /// The file that it leads to.
        column target => it.target();
        /// The module that it gets: a file's symbol, or an ambient module.
        field module => it.module();
        /// A specifier in this one's style that leads to another file.
        method specifierFor(target: File<'a>) => it.specifier_for(target);
        /// Each path and setting that was tried for it.
        method explain() => it.explain();
    }
}

record! {
    /// A name that a module offers.
    OfferedName(it = Export<'a>) {
        name => it.name();
        /// It may be an alias, and after `export *` is another module's.
        symbol => it.symbol();
        isTypeOnly => it.is_type_only();
    }
}

record! {
    /// A name that is in scope.
    VisibleName(it = (&'a str, Symbol<'a>)) {
        name => it.0;
        symbol => it.1;
    }
}

record! {
    /// The `rows` of `rows: for (…)`.
    Label(it = (File<'a>, Label<'a>)) {
        name => it.1.name();
        range => Extent(it.0, it.1.range());
        /// The name in each `break` and `continue` that goes to it.
        uses => list(it.1.uses().map(|range| Extent(it.0, range)));
    }
}

/// The binder also records the `log` of `console.log`, in case `console` is a namespace. A rule would
/// take that for a name that nothing declares.
pub(super) fn is_shown(reference: &Reference<'_>) -> bool {
    reference.qualifier().is_none() || reference.symbol().is_some()
}

pub(super) fn references(file: File<'_>) -> Distinct<Reference<'_>> {
    Distinct(list(file.references().filter(is_shown)))
}

pub(super) fn diagnostics<'a>(base: &Base, file: File<'a>) -> Vec<Entry<'a>> {
    let entry = |it| match file.program() {
        Some(program) => Entry::new(base, program, it),
        None => Entry::in_file(base, file, it),
    };
    file.diagnostics().iter().map(entry).collect()
}
