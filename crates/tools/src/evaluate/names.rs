//! What a name is worth: a constant, a parameter, an import or a global.

use tsbind_binder::specifier::is_relative;
use tsbind_binder::{AliasTarget, DeclarationFlags, Imported, ReferenceFlags, SymbolId};
use tsbind_db::{File, path};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, NodePointer, SyntaxKind as K};

use super::{Module, foreign};
use crate::settings::Place;
use crate::value::{Object, Value};

/// What a configuration's relative import may leave out.
const ENDINGS: [&str; 10] =
    ["", ".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".json", "/index.ts", "/index.js"];

impl Module<'_> {
    pub(super) fn name(self, node: Node<'_>) -> Value {
        let place = self.place(node);
        let symbol = self
            .bound
            .reference_at(node.start())
            .and_then(|it| self.bound.references[it].symbol.get());
        symbol
            .and_then(|it| self.symbol(it, place))
            .unwrap_or_else(|| self.global(&node.cooked_text(), place))
    }

    /// There is none for a name that is only declared to exist.
    fn symbol(self, symbol: SymbolId, place: Place) -> Option<Value> {
        let mut declarations = self.bound.declarations_of(symbol).map(|it| it.1);
        let declaration = declarations
            .find(|it| it.kind.is_variable() && !it.flags.contains(DeclarationFlags::AMBIENT))?;
        if let Some(alias) = declaration.alias
            && let AliasTarget::Module(import, imported) = self.bound.aliases[alias].target
        {
            let name = match imported {
                Imported::Named(name) | Imported::Property(name) => self.bound.names.text(name),
                Imported::Default | Imported::Namespace | Imported::Whole => "default",
            };
            return Some(self.import(
                self.bound.names.text(self.bound.imports[import].specifier),
                name,
                place,
            ));
        }
        let node = self.tree.find(NodePointer::new(declaration.syntax, declaration.range));
        let value = node.map_or(Value::Unknown(place), |it| self.binding(it));
        Some(match self.change(symbol, &value) {
            Some(change) => Value::any([value, Value::Unknown(change)]),
            None => value,
        })
    }

    /// Where code assigns to a variable, or adds to the object or the list in it.
    fn change(self, symbol: SymbolId, value: &Value) -> Option<Place> {
        let is_changeable = matches!(value, Value::Object(_) | Value::List(_));
        let mut references =
            self.bound.references_to(symbol).iter().map(|&it| &self.bound.references[it]);
        let changes = |range| {
            let name = self.tree.covering(range);
            let Some(access) = name
                .ancestors()
                .take_while(|it| it.is_access_expression() || it.is_wrapper())
                .last()
            else {
                return false;
            };
            let assigned = access.parent().and_then(|it| it.operands_of(K::EqualsToken));
            assigned.is_some_and(|it| it.0 == access)
                || access.name().is_some_and(|it| matches!(it.text(), "push" | "unshift"))
        };
        let change = references.find(|it| {
            it.flags.contains(ReferenceFlags::WRITE) || is_changeable && changes(it.range)
        });
        change.map(|it| Place { file: self.file, range: it.range })
    }

    fn binding(self, node: Node<'_>) -> Value {
        let place = self.place(node);
        let value = match node.kind() {
            K::FunctionDeclaration => Some(Value::Function(place)),
            K::VariableDeclaration => node.initializer().map(|it| self.value(it)),
            K::Parameter => {
                let value = self.state.arguments.borrow().get(&(self.file, node.start())).cloned();
                // Each use copies it, and nested calls could double it without end.
                self.state.steps.update(|it| it + value.as_ref().map_or(0, Value::size));
                value
            }
            K::BindingElement => self.destructured(node),
            _ => None,
        };
        value.unwrap_or(Value::Unknown(place))
    }

    fn destructured(self, node: Node<'_>) -> Option<Value> {
        let element =
            node.as_binding_element().filter(|it| it.own_token(K::DotDotDotToken).is_none())?;
        let (pattern, place) = (node.parent()?, self.place(node));
        let owner = pattern.parent().map(|it| self.state.limited(place, || self.binding(it)))?;
        let value = match (pattern.kind(), &owner) {
            (K::ArrayBindingPattern, Value::List(items)) => {
                items.get(pattern.elements().position(|it| it == node)?)?.clone()
            }
            (K::ArrayBindingPattern, _) => return None,
            _ => self.property(
                owner,
                &element.property_name().or(element.name())?.fixed_key()?,
                place,
            ),
        };
        Some(Value::any([value, self.optional(node.initializer())]))
    }

    /// The export `name` of a module, where `default` also stands for all of a CommonJS one.
    pub(super) fn import(self, specifier: &str, name: &str, place: Place) -> Value {
        if !is_relative(specifier) {
            return foreign(specifier, if name == "default" { "" } else { name }, place);
        }
        let db = self.state.db;
        let named = path::join(path::folder(self.file.path(db)), specifier);
        let typed = named.strip_suffix("js").map(|it| format!("{it}ts"));
        let mut paths = ENDINGS.iter().map(|it| format!("{named}{it}")).chain(typed);
        // Only a configuration is followed into other files, so a source's edges do not depend on them.
        match self.state.cwd.and_then(|_| paths.find(|it| tsbind_db::is_file(db, it))) {
            Some(path) => self.state.export(File::at(db, &path), name),
            None => Value::Unknown(place),
        }
    }

    pub(super) fn export(self, name: &str) -> Value {
        let root = self.tree.root();
        let (mut whole, mut parts) = (None, Object::default());
        for statement in root.statements() {
            let is_exported = statement.modifiers().contains(Modifiers::EXPORT);
            let assigned = statement.expression().and_then(|it| it.operands_of(K::EqualsToken));
            match assigned {
                _ if statement.kind() == K::ExportAssignment && name == "default" => {
                    return self.optional(statement.expression());
                }
                _ if is_exported
                    && statement.modifiers().contains(Modifiers::DEFAULT)
                    && name == "default" =>
                {
                    return self.binding(statement);
                }
                Some((left, right)) if left.module_of_exports().is_some() => whole = Some(right),
                Some((left, right)) => {
                    let is_exports = |it: Node<'_>| {
                        it.module_of_exports().is_some() || it.is_reference_to("exports")
                    };
                    if let Some(key) =
                        left.name().filter(|_| left.expression().is_some_and(is_exports))
                    {
                        parts.update(&key.cooked_text(), |_| self.value(right));
                    }
                }
                None => {}
            }
        }
        if whole.is_some() || !parts.entries.is_empty() {
            let parts = (!parts.entries.is_empty()).then(|| Value::Object(parts.into()));
            let value = self.optional(whole).merged(&parts.unwrap_or(Value::Absent));
            return if name == "default" { value } else { value.get(name) };
        }
        let place = Place { file: self.file, range: Default::default() };
        self.named_export(name, place).unwrap_or(Value::Unknown(place))
    }

    fn named_export(self, name: &str, place: Place) -> Option<Value> {
        let bound = self.bound;
        let exports = bound.symbols[bound.module_symbol()?].exports;
        let symbol = bound.tables.get(exports, bound.names.get(name)?)?;
        let Some(alias) = bound.declarations_of(symbol).find_map(|it| it.1.alias) else {
            return self.symbol(symbol, place);
        };
        match bound.aliases[alias].target {
            AliasTarget::Reference(it) => self.symbol(bound.references[it].symbol.get()?, place),
            AliasTarget::Module(import, Imported::Named(name)) => {
                let specifier = bound.names.text(bound.imports[import].specifier);
                Some(self.import(specifier, bound.names.text(name), place))
            }
            _ => None,
        }
    }
}
