//! From names to variables. The binder has resolved them; this gives each symbol a slot.

use rustc_hash::FxHashMap;
use tsbind_binder::{
    BoundFile, DeclarationFlags, DeclarationKind as D, Id, ReferenceTarget, Site, SymbolFacts,
    SymbolFlags, SymbolId,
};
use tsbind_db::Db;
use tsbind_erasure::erasure;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{SyntaxKind as K, TextRange, TextSize};

use super::Lowerer;
use crate::code::{Effect, Op, OpId, Slot, Var, Variable};

pub(super) struct Bindings<'t> {
    pub(super) bound: &'t BoundFile,
    /// By where a name starts. One that is missing is a global.
    meanings: FxHashMap<TextSize, Meaning>,
    /// By where the name of a tag starts, the variable that its element is made with.
    factories: FxHashMap<TextSize, SymbolId>,
    /// Where `arguments` is used, in order.
    arguments: Vec<TextSize>,
    /// By symbol.
    vars: Vec<Option<Var>>,
    /// Inside a class, its name is a second variable, which is ready sooner.
    classes: FxHashMap<SymbolId, (TextRange, Var)>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Variable(SymbolId),
    Arguments,
    /// TypeScript emits no read for it.
    Erased,
}

impl<'t> Bindings<'t> {
    pub(super) fn new(db: &'t dyn Db, file: ProgramFile) -> Bindings<'t> {
        let (bound, erasure) = (file.bound(db), erasure(db, file));
        let mut meanings = FxHashMap::default();
        meanings.reserve(bound.references.len() / 2);
        let mut is_variable = vec![false; bound.symbols.len()];
        for (id, declaration) in bound.declarations.iter() {
            let has_no_code = DeclarationFlags::AMBIENT | DeclarationFlags::JSDOC;
            // A function or class without a name has all of its text for one.
            let is_anonymous = declaration.name_range == declaration.range
                && matches!(declaration.kind, D::FunctionExpression | D::ClassExpression);
            if is_variable_kind(declaration.kind)
                && !declaration.flags.intersects(has_no_code)
                && !is_anonymous
                && (declaration.kind != D::Import
                    || bound.dialect.is_javascript()
                    || erasure.keeps_alias(id))
            {
                is_variable[declaration.symbol.index()] = true;
                let meaning = Meaning::Variable(declaration.symbol);
                meanings.insert(declaration.name_range.start(), meaning);
            }
        }
        let (mut factories, mut arguments) = (FxHashMap::default(), Vec::new());
        for (id, reference) in bound.references.iter() {
            let start = reference.range.start();
            let variable = reference.symbol.get().filter(|it| is_variable[it.index()]);
            let meaning = match (reference.target, variable) {
                (ReferenceTarget::Member(_), _) => continue,
                (ReferenceTarget::Arguments(_), _) => {
                    arguments.push(start);
                    Meaning::Arguments
                }
                (_, None) => continue,
                (_, Some(symbol)) if !erasure.erases(bound, id) => Meaning::Variable(symbol),
                _ if reference.site == Site::TypeReference => continue,
                _ => Meaning::Erased,
            };
            match meaning {
                Meaning::Variable(symbol) if reference.site == Site::JsxFactory => {
                    factories.insert(start, symbol);
                }
                _ if reference.site == Site::JsxFactory => {}
                _ => drop(meanings.insert(start, meaning)),
            }
        }
        arguments.sort_unstable();
        let vars = vec![None; bound.symbols.len()];
        Bindings { bound, meanings, factories, arguments, vars, classes: FxHashMap::default() }
    }

    /// The variable that a name declares or refers to.
    pub(super) fn symbol(&self, name: Node<'_>) -> Option<SymbolId> {
        match self.meanings.get(&name.start())? {
            Meaning::Variable(symbol) => Some(*symbol),
            _ => None,
        }
    }

    /// Whether `node` is this name, and the file does not declare it.
    pub(super) fn is_global(&self, node: Node<'_>, name: &str) -> bool {
        node.kind() == K::NameRef && node.text() == name && self.symbol(node).is_none()
    }

    pub(super) fn flags(&self, name: Node<'_>) -> SymbolFlags {
        self.symbol(name).map(|it| self.bound.symbols[it].flags).unwrap_or_default()
    }

    pub(super) fn is_used(&self, name: Node<'_>) -> bool {
        self.symbol(name).is_some_and(|it| self.bound.symbols[it].facts.contains(SymbolFacts::USED))
    }

    /// Whether the function, or one inside it, uses `arguments`.
    pub(super) fn uses_arguments(&self, function: Node<'_>) -> bool {
        let next = self.arguments.partition_point(|&it| it < function.start());
        self.arguments.get(next).is_some_and(|&it| it < function.end())
    }

    pub(super) fn name_class(&mut self, name: Node<'_>, class: Node<'_>, var: Var) {
        let inside = TextRange::new(name.end(), class.end());
        self.classes.extend(self.symbol(name).map(|symbol| (symbol, (inside, var))));
    }
}

fn is_variable_kind(kind: D) -> bool {
    kind.has_dead_zone()
        || kind.is_hoisted()
        || matches!(
            kind,
            D::CatchVariable | D::FunctionExpression | D::Enum | D::ConstEnum | D::ValueNamespace
        )
}

impl Lowerer<'_> {
    /// A new variable of the current body, which no name refers to.
    pub(super) fn temporary(&mut self) -> Var {
        self.body.slots.push(Slot::default());
        if self.is_top() {
            self.top.module.variables.push(Variable::default());
        }
        Var { depth: self.body.depth, slot: self.body.slots.len() as u32 - 1 }
    }

    /// The bodies around this one are complete, so a symbol without a slot belongs to this one.
    pub(super) fn var_of(&mut self, symbol: SymbolId) -> Var {
        if let Some(var) = self.bindings.vars[symbol.index()] {
            return var;
        }
        let (var, facts) = (self.temporary(), self.bindings.bound.symbols[symbol].facts);
        let slot = &mut self.body.slots[var.slot as usize];
        slot.is_mutable =
            facts.intersects(SymbolFacts::REASSIGNED | SymbolFacts::FRESH_PER_ITERATION);
        slot.is_captured = facts.contains(SymbolFacts::CAPTURED);
        if let Some((_, first)) =
            self.bindings.bound.declarations_of(symbol).next().filter(|_| self.is_top())
        {
            self.result.starts.variables.insert(var.slot, first.name_range.start());
        }
        *self.bindings.vars[symbol.index()].insert(var)
    }

    /// The variable that `name` declares.
    pub(super) fn declared(&mut self, name: Node<'_>) -> Var {
        match self.bindings.symbol(name) {
            Some(symbol) => self.var_of(symbol),
            None => self.temporary(),
        }
    }

    /// The pattern that initialises `var`. Until the first of them has run, a read has `effect`.
    pub(super) fn bind(&mut self, var: Var, at: Node<'_>, effect: Effect) -> OpId {
        let op = self.op_at(Op::Bind(var), at);
        if self.is_top() {
            self.top.initialize(var.slot, op, effect);
        }
        op
    }

    /// Gives its value to a variable that cannot be read too early.
    pub(super) fn store(&mut self, var: Var, value: OpId) -> OpId {
        if self.is_top() {
            self.top.touch(var.slot);
        }
        let target = self.op(Op::Bind(var));
        self.assign(target, value)
    }

    pub(super) fn name(&mut self, node: Node<'_>) -> OpId {
        let var = match self.bindings.meanings.get(&node.start()).copied() {
            Some(Meaning::Variable(symbol)) if self.top.deferred.contains_key(&symbol) => {
                return self.op_at(Op::Deferred(self.top.deferred[&symbol]), node);
            }
            Some(Meaning::Variable(symbol)) => match self.bindings.classes.get(&symbol) {
                Some(&(inside, var)) if inside.contains(node.start()) => Some(var),
                _ => Some(self.var_of(symbol)),
            },
            Some(Meaning::Arguments) => self.context.arguments,
            Some(Meaning::Erased) => None,
            None if node.text() == "undefined" => return self.op(Op::Undefined),
            None => {
                let name = self.body.add_text(node.text());
                return self.op(Op::Global(name));
            }
        };
        self.op_at(var.map_or(Op::Unknown, Op::Var), node)
    }

    /// The read of `React`, or whatever makes the element whose tag is `tag`.
    pub(super) fn jsx_factory(&mut self, tag: Node<'_>) -> Option<OpId> {
        let (bound, symbol) = (self.bindings.bound, *self.bindings.factories.get(&tag.start())?);
        let var = self.var_of(symbol);
        let read = self.op_at(Op::Var(var), tag);
        let name = bound.names.text(bound.symbols[symbol].name);
        self.result.implied_names.insert((self.id, read), name.into());
        Some(read)
    }
}
