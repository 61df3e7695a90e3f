//! The top level: imports, exports, and the marks that say when each variable is ready.
//!
//! An import is a variable that holds the other module, and each imported name leads through it. An
//! ES module fills all of those first. CommonJS fills each where the import stands.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::{BoundFile, FileFlags, Framework, SymbolId};
use tsbind_db::Db;
use tsbind_erasure::emit;
use tsbind_project::{Mode, ProgramFile, Usage, node_format};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K, TextSize};
use tsbind_tools::CompilerKind;

use super::Lowerer;
use super::declaration::declared_names;
use crate::code::{Effect, Import, Mark, Module, Op, OpId, Statement, Var};
use crate::edges::{EdgeId, Form, edges, specifier_ranges};

pub(super) struct Top {
    pub(super) module: Module,
    /// Whether it is JavaScript that assigns to `exports` itself.
    pub(super) is_hand_written: bool,
    /// The variables that hold `exports`.
    pub(super) exports_aliases: FxHashSet<SymbolId>,
    /// The namespaces of `import defer`.
    pub(super) deferred: FxHashMap<SymbolId, EdgeId>,
    framework: Option<Framework>,
    /// By where the specifier starts. It has several if it is a pattern.
    edges: FxHashMap<TextSize, SmallVec<[EdgeId; 1]>>,
    /// The edges that the compiler adds, each with where its pattern starts and the variable that holds its module.
    pub(super) added: Vec<(TextSize, EdgeId, Option<Var>)>,
    statements: Vec<OpId>,
    mark: Mark,
}

/// Whether a file is JavaScript that assigns to `exports` itself.
fn is_hand_written(bound: &BoundFile) -> bool {
    bound.dialect.is_javascript() && !bound.flags.contains(FileFlags::MODULE_SYNTAX)
}

#[salsa::tracked(returns(copy))]
pub(crate) fn is_common_js(db: &dyn Db, file: ProgramFile) -> bool {
    let bound = file.bound(db);
    let emit = emit(db, file);
    match () {
        // A bundler compiles a component to an ES module, whatever the options say.
        _ if bound.component.is_some() => false,
        _ if is_hand_written(bound) => true,
        _ if emit.compiler == CompilerKind::Node => !bound.flags.contains(FileFlags::MODULE_SYNTAX),
        _ => emit
            .is_common_js
            .unwrap_or_else(|| file.imports(db).syntax(Usage::Static) != Some(Mode::Import)),
    }
}

impl Top {
    pub(super) fn new(db: &dyn Db, file: ProgramFile) -> Top {
        let (bound, is_common_js) = (file.bound(db), is_common_js(db, file));
        let framework = bound.component.as_ref().map(|it| it.framework);
        let is_native = framework.is_none()
            && is_common_js == (node_format(db, file.path(db)) == Mode::Require);
        let assigns_exports =
            is_common_js && (is_hand_written(bound) || !emit(db, file).exports_getters());
        let (mut written, mut added) = (FxHashMap::<_, SmallVec<_>>::default(), Vec::new());
        for ((edge, range), id) in edges(db, file).iter().zip(specifier_ranges(db, file)).zip(0..) {
            match edge.form {
                Form::Added => added.push((range.start(), id, None)),
                _ => written.entry(range.start()).or_default().push(id),
            }
        }
        Top {
            module: Module { is_common_js, assigns_exports, is_native, ..Module::default() },
            is_hand_written: is_hand_written(bound),
            deferred: FxHashMap::default(),
            exports_aliases: FxHashSet::default(),
            framework,
            edges: written,
            added,
            statements: Vec::new(),
            mark: Mark::STARTED,
        }
    }

    pub(super) fn edge(&self, specifier: Node<'_>) -> Option<EdgeId> {
        self.edge_at(specifier.start())
    }

    pub(super) fn edge_at(&self, start: TextSize) -> Option<EdgeId> {
        self.edges_at(start).first().copied()
    }

    pub(super) fn edges_at(&self, start: TextSize) -> &[EdgeId] {
        self.edges.get(&start).map_or(&[], |it| it)
    }

    pub(super) fn mark(&mut self, op: OpId) -> Mark {
        self.mark.0 += 1;
        self.module.marks.insert(op, self.mark);
        self.mark
    }

    /// Notes that the current statement has a part in the value of a variable.
    pub(super) fn touch(&mut self, slot: u32) {
        let current = self.statements.len() as u32;
        let statements = &mut self.module.variables[slot as usize].statements;
        if statements.last() != Some(&current) {
            statements.push(current);
        }
    }

    pub(super) fn note_addition(&mut self) {
        self.module.additions.push(self.statements.len() as u32);
    }

    pub(super) fn initialize(&mut self, slot: u32, declaration: OpId, effect: Effect) {
        self.touch(slot);
        let mark = self.mark(declaration);
        let variable = &mut self.module.variables[slot as usize];
        if variable.declaration.is_none() {
            (variable.ready, variable.effect) = (mark, effect);
            variable.declaration = Some(declaration);
        }
    }
}

fn specifier(statement: Node<'_>) -> Option<Node<'_>> {
    let external = || statement.as_import_equals_declaration()?.module_reference()?.expression();
    statement.as_import_or_export().and_then(|it| it.module_specifier()).or_else(external)
}

fn is_value(node: Node<'_>) -> bool {
    !node.modifiers().intersects(Modifiers::TYPE_ONLY | Modifiers::DECLARE)
}

impl<'t> Lowerer<'t> {
    pub(super) fn source_file(&mut self, root: Node<'t>) {
        let mut statements = Vec::new();
        for statement in root.statements() {
            match statement.kind() {
                // The rest of a component runs when it is rendered.
                K::InstanceScript => {
                    let is_hoisted = |it: &Node<'_>| match self.top.framework {
                        _ if it.kind() == K::ImportDeclaration => true,
                        Some(Framework::Astro) => {
                            it.kind() == K::ExportDeclaration
                                || it.modifiers().contains(Modifiers::EXPORT)
                        }
                        _ => false,
                    };
                    statements.extend(statement.children().filter(is_hoisted));
                }
                K::ClientScript | K::Markup | K::ForeignCode => {}
                _ => statements.push(statement),
            }
        }
        if !self.top.module.is_common_js || self.emit.hoists_imports() {
            statements.sort_by_key(|it| {
                it.as_import_or_export().and_then(|it| it.module_specifier()).is_none()
            });
        }
        self.added_imports(root);
        for node in statements.into_iter().filter(|&it| is_value(it)) {
            match specifier(node) {
                Some(specifier) => self.import(node, specifier),
                None => self.top_statement(node),
            }
        }
        if let Some(framework) = self.top.framework {
            self.component(root, framework);
        }
        let statements = std::mem::take(&mut self.top.statements);
        self.body.statements = self.list(&statements);
    }

    pub(super) fn add_statement(&mut self, node: Node<'_>, lower: impl FnOnce(&mut Self) -> OpId) {
        let (start, first) = (self.top.mark, self.body.ops.len());
        let op = lower(self);
        let declares = |op: &Op| matches!(op, Op::Class { .. } | Op::Namespace(_));
        let is_movable = !self.body.ops.values().skip(first).any(declares);
        self.top.module.statements.push(Statement { start, is_movable });
        self.top.statements.push(op);
        self.result.starts.statements.push(node.start());
    }

    pub(super) fn export(&mut self, name: impl Into<SmolStr>, var: Var) {
        self.top.module.exports.insert(name.into(), var.slot);
    }

    fn top_statement(&mut self, node: Node<'t>) {
        let modifiers = node.modifiers();
        let is_exported = modifiers.contains(Modifiers::EXPORT);
        match node.kind() {
            K::InterfaceDeclaration | K::TypeAliasDeclaration => return,
            K::VariableStatement => {
                let Some(list) = node.as_variable_statement().and_then(|it| it.declaration_list())
                else {
                    return;
                };
                for declaration in list.declarations() {
                    self.add_statement(*declaration, |this| {
                        this.variable(*declaration, *list, is_exported)
                    });
                }
            }
            K::ExportDeclaration => self.export_list(node),
            K::ExportAssignment => self.add_statement(node, |this| this.export_assignment(node)),
            K::FunctionDeclaration | K::ClassDeclaration
                if modifiers.contains(Modifiers::DEFAULT) =>
            {
                let var = self.declared(node.name().unwrap_or(node));
                if node.kind() == K::FunctionDeclaration {
                    return self.export_function(node, "default", var);
                }
                self.add_statement(node, |this| this.class(node, Some(var)));
                return self.export("default", var);
            }
            K::FunctionDeclaration if is_exported => {
                let Some(name) = node.name() else { return };
                let var = self.declared(name);
                return self.export_function(node, name.text(), var);
            }
            _ => self.add_statement(node, |this| this.statement(node)),
        }
        if is_exported {
            declared_names(node).into_iter().for_each(|name| self.export_local(name, name));
        }
    }

    /// Before 5.5, TypeScript put `exports.f = f` after the function, and not at the top.
    fn export_function(&mut self, node: Node<'t>, name: &str, var: Var) {
        self.hoist(node, var);
        let is_late = self.top.module.is_common_js
            && self.emit.compiler == CompilerKind::Tsc
            && self.options.version.is_before(5, 5);
        if !is_late || node.body().is_none() {
            return self.export(name, var);
        }
        let property = self.temporary();
        self.add_statement(node, |this| {
            let value = this.op(Op::Var(var));
            let target = this.bind(property, node.name().unwrap_or(node), Effect::Undefined);
            this.assign(target, value)
        });
        self.export(name, property);
    }

    fn export_local(&mut self, local: Node<'t>, exported: Node<'t>) {
        if let Some(symbol) = self.bindings.symbol(local) {
            let var = self.var_of(symbol);
            self.export(exported.cooked_text(), var);
        }
    }

    fn export_list(&mut self, node: Node<'t>) {
        for specifier in
            node.descendants().filter(|&it| is_value(it)).filter_map(Node::as_specifier)
        {
            if let Some((local, exported)) = specifier.original_name().zip(specifier.name()) {
                self.export_local(local, exported);
            }
        }
    }

    fn export_assignment(&mut self, node: Node<'t>) -> OpId {
        let (var, value) = (self.temporary(), self.operand(node.expression()));
        if node.is_export_equals() {
            self.top.module.replacement = Some(var.slot);
        } else {
            self.export("default", var);
        }
        let target = self.bind(var, node, self.lexical_effect());
        self.assign(target, value)
    }

    /// Any statement with a specifier. Its names are unknown if the other module is not followed.
    fn import(&mut self, node: Node<'t>, specifier: Node<'t>) {
        if node.children().any(|it| it.modifiers().contains(Modifiers::DEFER)) {
            let namespace = node.descendants().find(|it| it.is_name());
            let symbol = namespace.and_then(|it| self.bindings.symbol(it));
            return self.top.deferred.extend(symbol.zip(self.top.edge(specifier)));
        }
        let module = self.temporary();
        if let Some(edge) = self.top.edge(specifier) {
            if node.kind() == K::ImportDeclaration {
                self.top.module.imports.push((edge, module.slot));
            }
            self.add_statement(node, |this| {
                let value = this.op_at(Op::Load(edge), specifier);
                if !this.top.module.is_common_js {
                    return this.store(module, value);
                }
                let is_var = node.as_export_declaration().is_some_and(|it| {
                    this.top.module.assigns_exports || it.export_clause().is_none()
                });
                let effect = if is_var { Effect::Undefined } else { this.lexical_effect() };
                let target = this.bind(module, specifier, effect);
                this.assign(target, value)
            });
            self.top.module.statements.last_mut().into_iter().for_each(|it| it.is_movable = false);
        }
        if node.as_export_declaration().is_some_and(|it| it.export_clause().is_none()) {
            self.top.module.stars.push(module.slot);
        }
        let is_foreign = self.top.edge(specifier).is_none();
        for binding in node.descendants().filter(|&it| is_value(it)) {
            let name: Option<SmolStr> = match binding.kind() {
                K::ImportClause => Some("default".into()),
                K::ImportSpecifier | K::ExportSpecifier => binding
                    .as_specifier()
                    .and_then(|it| it.original_name())
                    .map(|it| it.cooked_text().into()),
                K::NamespaceImport | K::NamespaceExport | K::ImportEqualsDeclaration => None,
                _ => continue,
            };
            let Some(local) = binding.name() else { continue };
            let is_export = node.kind() == K::ExportDeclaration;
            let var = match self.bindings.symbol(local) {
                _ if is_export => self.temporary(),
                Some(symbol) => self.var_of(symbol),
                None => continue,
            };
            let variable = &mut self.top.module.variables[var.slot as usize];
            variable.foreign = is_foreign.then(|| match name.as_deref() {
                None | Some("default") => specifier.cooked_text().into(),
                Some(name) => format!("{} {name}", specifier.cooked_text()).into(),
            });
            variable.import = Some(Import { module: module.slot, name });
            if is_export || binding.modifiers().contains(Modifiers::EXPORT) {
                self.export(local.cooked_text(), var);
            }
        }
    }
}
