//! The loads that are no import statements: `require()`, `import()` and eager globs.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::CallExpression;

use super::{Lowerer, Ops};
use crate::code::{Op, OpId, PropertyKind};

impl<'t> Lowerer<'t> {
    /// `require("./a")` or `import("./a")`, of a module that is followed. With a specifier that is
    /// put together, it loads one of the files that this may name.
    pub(super) fn load(&mut self, call: CallExpression<'t>) -> Option<OpId> {
        let (callee, specifier) = (call.expression()?.without_wrappers(), call.arguments().next()?);
        let load = match callee.kind() {
            K::ImportKeyword => Op::LoadLater,
            _ if self.bindings.is_global(callee, "require") => Op::Load,
            _ => return None,
        };
        let edges = match self.top.edges_at(specifier.start()) {
            [] => return None,
            &[only] if specifier.is_string() => return Some(self.op_at(load(only), *call)),
            edges => edges.to_vec(),
        };
        let (argument, condition) = (self.expression(specifier), self.op(Op::Unknown));
        let choice = edges.into_iter().fold(condition, |otherwise, edge| {
            let then = self.op_at(load(edge), *call);
            self.op(Op::If { condition, then, otherwise })
        });
        Some(self.sequence(&[argument, choice]))
    }

    /// The imports that the compiler puts before the file's own.
    pub(super) fn added_imports(&mut self, root: Node<'t>) {
        for index in 0..self.top.added.len() {
            let ((start, edge, _), module) = (self.top.added[index], self.temporary());
            let written = root.tree().covering(tsbind_syntax::TextRange::at(start, 1.into()));
            self.add_statement(written, |this| {
                let value = this.op_at(Op::Load(edge), written);
                this.store(module, value)
            });
            self.top.added[index].2 = Some(module);
        }
    }

    /// An eager `import.meta.glob` is an object of its modules, or of one export of each.
    pub(super) fn glob(&mut self, call: CallExpression<'t>) -> Option<OpId> {
        call.expression()?.expression().filter(|it| it.kind() == K::MetaProperty)?;
        let (patterns, options) = (call.arguments().next()?, call.arguments().nth(1));
        let export = options.and_then(|it| {
            it.as_object_literal_expression()?.property_named("import")?.initializer()
        });
        let added = self.top.added.iter().filter(|it| patterns.range().contains(it.0));
        let modules: Vec<_> = added.filter_map(|it| it.2).collect();
        modules.first()?;
        // Files that are no code have keys too.
        let unknown = self.op(Op::Unknown);
        let mut properties = Ops::from_slice(&[self.op(Op::Spread(unknown))]);
        for module in modules {
            let mut value = self.op_at(Op::Var(module), patterns);
            if let Some(export) = export {
                let key = self.expression(export);
                value = self.op_at(Op::Member { object: value, key, is_optional: false }, export);
            }
            let key = self.string(&format!("\0{}", module.slot));
            properties.push(self.op(Op::Property { key, value, kind: PropertyKind::Value }));
        }
        let properties = self.list(&properties);
        Some(self.op(Op::Object(properties)))
    }
}
