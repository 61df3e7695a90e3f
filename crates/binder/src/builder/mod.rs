//! The one walk that turns a flat tree into a [`BoundFile`].
//!
//! [`Builder::visit`] sends each node to the module that knows its construct. The walk declares
//! symbols, opens scopes, builds the flow graph and records references. Those are resolved when it
//! has ended and every declaration is known, so hoisting needs no pass of its own.

mod assignment;
mod check;
mod class;
mod context;
mod declare;
mod export;
mod expression;
mod flow;
mod function;
mod import;
mod instantiation;
mod js;
mod member;
mod member_body;
mod namespace;
mod reference;
mod resolve;
mod signature;
mod statement;
mod syntax;
mod types;
mod variable;
mod walk;

use la_arena::Arena;
use tsbind_syntax::flat::{Node, Tree};
use tsbind_syntax::{Dialect, Parse, Role};

use self::check::Checks;
use self::context::Context;
use self::declare::{Declaring, Holder};
use self::flow::{FlowBuilder, Jumps, Narrowing};
use self::instantiation::Instantiation;
use self::js::JavaScript;
use self::reference::DottedName;
use self::syntax::has_export_statement;
use self::types::InferTarget;
use crate::{
    BoundFile, DeclarationKind, FileFlags, FlowGraph, IdVec, ModuleTrigger, Name, Names, Options,
    ROOT_SCOPE, ScopeFlags, ScopeKind, SymbolId, Tables,
};

/// Parses a file as [`bind`] does.
pub fn parse(text: &str, dialect: Dialect, options: Options) -> Parse<'_> {
    let detection = match options.module_detection {
        ModuleTrigger::Forced => tsbind_syntax::Goal::Module,
        _ => tsbind_syntax::Goal::Detect,
    };
    tsbind_syntax::parse_with(text, dialect, detection)
}

/// Parses and binds one file. Any text gives a result.
pub fn bind(text: &str, dialect: Dialect, options: Options) -> BoundFile {
    let mut parse = parse(text, dialect, options);
    let file = empty_file(&mut parse, dialect, options);
    let mut builder = Builder::new(file, &parse.tree, options);
    builder.source_file(parse.tree.root());
    builder.finish()
}

struct Builder<'t> {
    /// The result so far. Its flow graph is in `flow` until the end.
    file: BoundFile,
    tree: &'t Tree<'t>,
    options: Options,
    context: Context,
    flow: FlowBuilder,
    jumps: Jumps,
    narrowing: Narrowing,
    dotted_names: Vec<DottedName>,
    infer_target: Option<InferTarget>,
    instantiation: Instantiation<'t>,
    checks: Checks,
    js: JavaScript<'t>,
}

impl<'t> Builder<'t> {
    fn new(file: BoundFile, tree: &'t Tree<'t>, options: Options) -> Builder<'t> {
        Builder {
            context: Context::of_file(&file, options),
            file,
            tree,
            options,
            flow: FlowBuilder::with_capacity(tree.node_count() / 8),
            jumps: Jumps::default(),
            narrowing: Narrowing::default(),
            dotted_names: Vec::new(),
            infer_target: None,
            instantiation: Instantiation::new(tree.root()),
            checks: Checks::default(),
            js: JavaScript::default(),
        }
    }

    fn source_file(&mut self, node: Node<'t>) {
        self.context.exports_all = self.context.is_ambient() && !has_export_statement(node);
        self.open_scope(ScopeKind::Global, node.range());
        self.apply_use_strict(node);
        if self.file.flags.contains(FileFlags::ES_MODULE) {
            self.become_module();
        } else if self.file.dialect == Dialect::Json {
            let module = self.become_module();
            let value = self.declaring(DeclarationKind::ExportedValue, node);
            self.declare(Holder::Exports(module), value.called(Name::EXPORT_EQUALS));
        }
        self.hoisted_statements(node);
        self.dispose_since(0);
        if let Some(end) = node.child(Role::EndOfFile) {
            self.docs(end);
        }
        self.bind_late_tags();
    }

    /// Gives the file a symbol of its own, and keeps its locals out of the globals.
    fn become_module(&mut self) -> SymbolId {
        let file = self.declaring(DeclarationKind::File, self.tree.root());
        let symbol = self.declare_anonymous(Declaring { scope: ROOT_SCOPE, ..file }, Name::FILE);
        let root = &mut self.file.scopes[ROOT_SCOPE];
        root.kind = ScopeKind::Module;
        root.flags |= ScopeFlags::REEXPORTS;
        root.symbol = symbol.into();
        symbol
    }

    fn finish(mut self) -> BoundFile {
        self.settle_imports_of_own_modules();
        self.resolve_references();
        self.run_checks();
        let mut file = self.file;
        file.flow = self.flow.finish();
        file.diagnostics.sort_by_key(|it| (it.range.start(), it.problem));
        file.diagnostics.dedup_by_key(|it| (it.range.start(), it.problem));
        file
    }
}

/// The arenas get room for what a tree of this size typically yields.
fn empty_file(parse: &mut Parse<'_>, dialect: Dialect, options: Options) -> BoundFile {
    let is_forced = match options.module_detection {
        ModuleTrigger::SyntaxOnly => false,
        ModuleTrigger::Jsx => parse.has_jsx,
        ModuleTrigger::Forced => !matches!(dialect, Dialect::Dts | Dialect::Json),
    };
    let mut flags = FileFlags::empty();
    flags.set(FileFlags::ES_MODULE, parse.is_es_module || is_forced);
    flags.set(FileFlags::MODULE_SYNTAX, parse.is_es_module);

    let nodes = parse.tree.node_count();
    BoundFile {
        dialect,
        flags,
        names: Names::with_capacity(nodes / 24),
        tables: Tables::with_capacity(nodes / 6),
        symbols: Arena::with_capacity(nodes / 4),
        declarations: IdVec::with_capacity(nodes / 4),
        scopes: Arena::with_capacity(nodes / 12),
        references: Arena::with_capacity(nodes / 3),
        pending: IdVec::default(),
        functions: IdVec::with_capacity(nodes / 32),
        flow: FlowGraph::default(),
        imports: IdVec::default(),
        aliases: IdVec::default(),
        module_declarations: Vec::new(),
        umd_globals: None,
        js_globals: None,
        lazy_arguments: Vec::new(),
        directives: std::mem::take(&mut parse.directives),
        syntax_errors: std::mem::take(&mut parse.errors),
        diagnostics: Vec::new(),
    }
}
