//! The imported names that a module is sure to read while it loads.
//!
//! That is its top level, and the functions and constructors of its own that this calls. What stands
//! behind a condition, in a `try` or after a possible `return` is left out.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::{AliasTarget, BoundFile, ImportId, Imported};
use tsbind_db::Db;
use tsbind_erasure::{Erasure, erasure};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use crate::declared::declared_value;

#[derive(PartialEq, Eq)]
pub(super) struct Read {
    pub(super) import: ImportId,
    /// The export's name.
    pub(super) name: SmolStr,
    pub(super) range: TextRange,
}

#[salsa::tracked(returns(deref))]
pub(super) fn reads_at_load(db: &dyn Db, file: ProgramFile) -> Vec<Read> {
    let (bound, parse) = (file.bound(db), file.parsed(db));
    let mut walk = Walk {
        bound,
        erasure: erasure(db, file),
        pending: Vec::new(),
        called: FxHashSet::default(),
        reads: Vec::new(),
    };
    // A component's instance script is no part of loading it.
    walk.pending.extend(bound.component.is_none().then(|| parse.root()));
    while let Some(node) = walk.pending.pop() {
        walk.visit(node);
    }
    walk.reads.sort_by_key(|it| it.range.start());
    walk.reads
}

struct Walk<'a> {
    bound: &'a BoundFile,
    erasure: &'a Erasure,
    pending: Vec<Node<'a>>,
    called: FxHashSet<u32>,
    reads: Vec<Read>,
}

impl<'a> Walk<'a> {
    fn visit(&mut self, node: Node<'a>) {
        match node.view() {
            _ if node.is_function_like() => self.pending.extend(node.decorators()),
            View::ImportDeclaration(_) | View::ExportDeclaration(_) | View::TryStatement(_) => {}
            View::SourceFile(_) | View::Block(_) => {
                for statement in node.statements() {
                    self.pending.push(statement);
                    let mut own = statement.descendants_outside(Node::is_function_like);
                    let waits =
                        |it: Node<'_>| it.kind() == K::AwaitExpression && node.kind() == K::Block;
                    if own.any(|it| {
                        matches!(it.kind(), K::ReturnStatement | K::ThrowStatement) || waits(it)
                    }) {
                        break;
                    }
                }
            }
            View::IfStatement(_)
            | View::SwitchStatement(_)
            | View::WhileStatement(_)
            | View::ForInStatement(_)
            | View::ForOfStatement(_) => {
                self.pending.extend(node.expression());
            }
            View::ForStatement(_) => self.pending.extend(node.initializer()),
            View::ConditionalExpression(it) => self.pending.extend(it.condition()),
            View::BinaryExpression(it) if it.operator().is_logical_operator() => {
                self.pending.extend(it.left())
            }
            View::BindingElement(_) => {}
            View::PropertyDeclaration(_) if !node.modifiers().contains(Modifiers::STATIC) => {
                self.pending.extend(node.decorators());
            }
            View::CallExpression(_) if node.is_optional_chain() => {
                self.pending.extend(node.expression())
            }
            View::CallExpression(_) | View::NewExpression(_) => {
                self.pending.extend(node.children());
                node.expression().inspect(|&it| self.call(declared_value(self.bound, it)));
            }
            View::NameRef(_) => self.reads.extend(self.read(node)),
            _ => self.pending.extend(node.children()),
        }
    }

    fn call(&mut self, callee: Node<'a>) {
        if !self.called.insert(callee.index()) || callee.own_token(K::AsteriskToken).is_some() {
            return;
        }
        self.pending.extend(callee.body().filter(|_| callee.is_function_like()));
        for member in callee.members() {
            self.pending.extend(match member.kind() {
                K::Constructor => member.body(),
                K::PropertyDeclaration if !member.modifiers().contains(Modifiers::STATIC) => {
                    member.initializer()
                }
                _ => None,
            });
        }
    }

    fn read(&self, node: Node<'a>) -> Option<Read> {
        let bound = self.bound;
        let reference =
            bound.reference_at(node.start()).filter(|&it| !self.erasure.erases(bound, it))?;
        let (_, declaration) =
            bound.declarations_of(bound.references[reference].symbol.get()?).next()?;
        let AliasTarget::Module(import, imported) = bound.aliases[declaration.alias?].target else {
            return None;
        };
        let name = match imported {
            Imported::Named(name) | Imported::Property(name) => bound.names.text(name).into(),
            Imported::Default => "default".into(),
            Imported::Namespace | Imported::Whole => {
                let access = node.parent()?.as_property_access_expression()?;
                access.name()?.text().into()
            }
        };
        Some(Read { import, name, range: node.range() })
    }
}
