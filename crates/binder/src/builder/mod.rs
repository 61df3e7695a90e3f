//! The one walk that turns a flat tree into a [`BoundFile`].
//!
//! [`Builder`] is only the walker: [`Builder::visit`] sends each node to the module that knows its
//! construct, which tells the parts in [`state`] and [`flow`] what it has found. When the walk has
//! ended and every declaration is known, the parts become a file, and [`resolve`] and [`check`] finish
//! that. So hoisting needs no pass of its own.

mod assignment;
mod check;
mod class;
mod component;
mod downlevel;
mod export;
mod expression;
mod flow;
mod function;
mod import;
mod instantiation;
mod js;
mod jsx;
mod member;
mod member_body;
mod namespace;
mod owner;
mod reference;
mod resolve;
mod scope;
mod scope_path;
mod signature;
mod state;
mod statement;
mod syntax;
mod types;
mod variable;
mod walk;

use tsbind_syntax::flat::{Node, Tree};
use tsbind_syntax::grammar::{self, SourceType, Violation};
use tsbind_syntax::{Detached, Dialect, Goal, Parse, SyntaxKind};

use self::check::{Checks, DeadZones, Initializers};
use self::flow::{FlowBuilder, Jumps, Narrowing};
use self::instantiation::Instantiation;
use self::js::JavaScript;
use self::state::{
    ComponentState, Context, Declaring, FunctionsBuilder, Holder, ImportsBuilder, InferTarget,
    JsxFactories, Patterns, ReferenceRecorder, Reporter, ScopesBuilder, SymbolsBuilder,
};
use self::syntax::has_export_statement;
use crate::{
    Bindings, BoundFile, DeclarationFlags, DeclarationKind, FileFlags, FlowUse, IdVec,
    ModuleTrigger, Name, Names, Options,
};

/// Parses a file as [`bind`] does.
pub(crate) fn parse<'t>(text: &'t str, dialect: Dialect, options: &Options) -> Parse<'t> {
    if let Some(framework) = options.component {
        return tsbind_components::parse(text, framework);
    }
    let is_module = options.module_detection == ModuleTrigger::Forced;
    tsbind_syntax::parse_with(text, dialect, if is_module { Goal::Module } else { Goal::Detect })
}

/// Parses and binds one file. Any text gives a result.
pub fn bind(text: &str, dialect: Dialect, options: &Options) -> BoundFile {
    bind_parse(parse(text, dialect, options), options)
}

/// The same, for a caller that has no database in which to keep the tree.
pub fn bind_keeping_tree(text: &str, dialect: Dialect, options: &Options) -> (BoundFile, Detached) {
    let parse = parse(text, dialect, options);
    let tree = parse.detach();
    (bind_parse(parse, options), tree)
}

/// Binds as much of a declaration file as [`Options::skeleton`] asks for.
pub fn bind_skeleton(text: &str, options: &Options) -> BoundFile {
    bind_parse(tsbind_syntax::parse_skeleton(text), options)
}

/// Binds what [`parse`] gave.
pub(crate) fn bind_parse(parse: Parse<'_>, options: &Options) -> BoundFile {
    let mut builder = Builder::new(&parse, parse.dialect, options);
    builder.source_file(parse.tree.root());
    let mut file = builder.finish();
    let is_broken = !parse.errors.is_empty();
    let describe = |it| Box::new(component::describe(parse.root(), &file, it, is_broken));
    file.component = options.component.map(describe);
    file.violations = options.check_grammar.then(|| check_grammar(&parse, &file));
    (file.directives, file.syntax_errors) = (parse.directives, parse.errors);
    file
}

/// The flow before each statement, in the order of the walk.
pub(crate) fn statement_flows(parse: &Parse<'_>, options: &Options) -> Vec<FlowUse> {
    let mut builder = Builder::new(parse, parse.dialect, options);
    builder.flow.statements = Some(Vec::new());
    builder.source_file(parse.root());
    builder.flow.statements.unwrap_or_default()
}

/// The rules of grammar that a file breaks, given its tree and what was bound from that.
pub fn check_grammar(parse: &Parse<'_>, file: &Bindings) -> Box<[Violation]> {
    let is_module = file.flags.contains(FileFlags::ES_MODULE);
    grammar::check(parse, if is_module { SourceType::Module } else { SourceType::Script })
}

struct Builder<'t> {
    tree: &'t Tree<'t>,
    dialect: Dialect,
    options: &'t Options,
    context: Context,

    // What becomes the file.
    flags: FileFlags,
    names: Names,
    symbols: SymbolsBuilder,
    scopes: ScopesBuilder,
    functions: FunctionsBuilder,
    references: ReferenceRecorder,
    imports: ImportsBuilder,
    flow: FlowBuilder,
    reporter: Reporter,

    // What the steps after the walk need to know of the tree.
    checks: Checks,
    initializers: Initializers,

    // What one kind of construct keeps for itself.
    jumps: Jumps,
    narrowing: Narrowing,
    patterns: Patterns,
    instantiation: Instantiation<'t>,
    infer_target: Option<InferTarget>,
    jsx: Option<JsxFactories>,
    js: JavaScript<'t>,
    component: Option<Box<ComponentState>>,
}

impl<'t> Builder<'t> {
    fn new(parse: &'t Parse<'t>, dialect: Dialect, options: &'t Options) -> Builder<'t> {
        let (tree, nodes) = (&parse.tree, parse.tree.node_count());
        let flags = module_flags(parse, dialect, options);
        let context = Context::of_file(dialect, flags, options);
        // The first nodes of a file bring the most new names.
        let mut names = Names::with_capacity(nodes / 24 + (nodes / 4).min(64));
        Builder {
            jsx: JsxFactories::of_file(parse, &options.jsx, &mut names),
            tree,
            dialect,
            options,
            context,
            flags,
            names,
            symbols: SymbolsBuilder::for_nodes(nodes),
            scopes: ScopesBuilder::new(nodes, tree.root().range(), &context),
            functions: FunctionsBuilder::for_nodes(nodes),
            references: ReferenceRecorder::for_nodes(nodes),
            imports: ImportsBuilder::default(),
            flow: FlowBuilder::with_capacity(nodes / 8),
            reporter: Reporter::new(!parse.errors.is_empty()),
            checks: Checks::default(),
            initializers: Initializers::default(),
            jumps: Jumps::default(),
            narrowing: Narrowing::default(),
            patterns: Patterns::default(),
            instantiation: Instantiation::new(tree.root()),
            infer_target: None,
            js: JavaScript::default(),
            component: None,
        }
    }

    fn source_file(&mut self, node: Node<'t>) {
        self.context.exports_all = self.context.is_ambient() && !has_export_statement(node);
        self.apply_use_strict(node);
        let is_es_module = self.flags.contains(FileFlags::ES_MODULE);
        if is_es_module || self.dialect == Dialect::Json {
            let file = Declaring::new(DeclarationKind::File, node, &self.context);
            let module = self.symbols.declare_file(file);
            self.scopes.make_module(module);
            if !is_es_module {
                let root = node.statements().next().and_then(Node::first_child);
                let is_object =
                    root.is_some_and(|it| it.kind() == SyntaxKind::ObjectLiteralExpression);
                let value = Declaring::new(DeclarationKind::ExportedValue, node, &self.context)
                    .with(DeclarationFlags::INITIALIZED, is_object);
                self.symbols.declare(Holder::Exports(module), value.called(Name::EXPORT_EQUALS));
            }
        }
        self.hoisted_statements(node);
        self.jumps.dispose_since(&mut self.flow, 0);
        if let Some(end) = node.as_source_file().and_then(|it| it.end_of_file()) {
            self.docs(end);
        }
        if let Some(framework) = self.options.component {
            self.component(node, framework);
        }
        self.bind_late_tags();
        if self.dialect.is_declaration() {
            self.imports.settle_own_modules();
        }
    }

    /// Puts the parts together, resolves the references and runs the checks that wait for that.
    fn finish(self) -> BoundFile {
        let Builder { symbols, mut scopes, references, imports, mut reporter, mut js, .. } = self;
        let comment_scopes = js.comment_scopes(&symbols, &scopes);
        for (scope, &table) in symbols.locals.iter() {
            scopes[scope].locals = Some(table);
        }
        let bindings = Bindings {
            dialect: self.dialect,
            flags: self.flags,
            component: None,
            names: self.names,
            tables: symbols.tables,
            symbols: symbols.arena,
            declarations: symbols.declarations,
            aliases: symbols.aliases,
            umd_globals: symbols.umd_globals,
            js_globals: symbols.js_globals,
            scopes: scopes.arena,
            references: references.arena,
            assigned_exports: Default::default(),
            lazy_arguments: references.lazy_arguments,
            pending: IdVec::default(),
            imports: imports.all,
            module_declarations: imports.module_declarations,
            directives: Default::default(),
            syntax_errors: Vec::new(),
            violations: None,
            diagnostics: Vec::new(),
        };
        let mut file = BoundFile {
            bindings,
            functions: self.functions.all,
            flow: self.flow.finish(),
            labels: self.jumps.into_labels(),
            indexes: Default::default(),
        };
        let dead_zones = DeadZones::new(self.initializers, self.options);
        let rules = |state| resolve::ComponentRules::new(state, self.tree, &file);
        let component = self.component.map(rules);
        resolve::Resolver::new(&mut file, &mut reporter, dead_zones, comment_scopes, component)
            .run(self.tree, references.dotted_names);
        js.finish(&mut file, &mut reporter);
        self.checks.run(symbols.clashes, &mut file, &mut reporter);
        file.diagnostics = reporter.finish();
        file
    }
}

/// Whether the file is an ES module, and whether its own syntax says so.
fn module_flags(parse: &Parse<'_>, dialect: Dialect, options: &Options) -> FileFlags {
    let is_forced = match options.module_detection {
        _ if options.component.is_some() => true,
        ModuleTrigger::SyntaxOnly => false,
        ModuleTrigger::Jsx => parse.has_jsx,
        ModuleTrigger::Forced => !matches!(dialect, Dialect::Dts | Dialect::Json),
    };
    let mut flags = FileFlags::empty();
    flags.set(FileFlags::ES_MODULE, parse.is_es_module || is_forced);
    flags.set(FileFlags::MODULE_SYNTAX, parse.is_es_module);
    flags
}
