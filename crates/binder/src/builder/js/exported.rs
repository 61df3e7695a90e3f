//! The value of `module.exports = value`. Importers see its properties and the module's other exports
//! as one table, so a name may be in both only if the two declarations can merge.

use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;
use text_size::TextRange;
use text_size::TextSize;
use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::values::Values;
use crate::builder::state::Reporter;
use crate::{
    AliasTarget, AssignedExports, BoundFile, DeclarationKind, Imported, Name, Names, ROOT_SCOPE,
    SymbolFlags, SymbolId,
};

#[derive(Default)]
pub(super) struct Exported<'t> {
    /// What each assignment to `module.exports` assigns in the end.
    values: Vec<Node<'t>>,
    /// Whether a `@type` says what one of them is.
    is_typed: bool,
}

impl<'t> Exported<'t> {
    pub(super) fn note_assignment(&mut self, value: Node<'t>) {
        self.values.push(value);
    }

    /// Notes that the statement whose expression this is has a `@type`.
    pub(super) fn note_type_tag(&mut self, expression: Node<'t>) {
        self.is_typed |= expression
            .as_binary_expression()
            .and_then(|it| it.left()?.module_of_exports())
            .is_some();
    }

    /// With several assignments, or with a `@type`, it takes types to tell what importers get.
    pub(super) fn describe(&self, file: &BoundFile) -> AssignedExports {
        let (&[value], false) = (&self.values[..], self.is_typed) else {
            return AssignedExports::default();
        };
        let is_literal = value.kind() == K::ObjectLiteralExpression;
        let spreads = value.children().filter(|it| it.kind() == K::SpreadAssignment);
        let mut sources: Vec<_> = spreads.filter_map(Node::expression).collect();
        sources.reverse();
        if !is_literal && value.kind() != K::NameRef {
            sources.push(value);
        }
        let targets = Targets::new(file, &sources);
        let forwards: Vec<_> = sources.iter().filter_map(|&it| targets.of(it)).collect();
        let is_computed =
            |it: Node<'_>| it.name().is_some_and(|it| it.kind() == K::ComputedPropertyName);
        let is_complete = forwards.len() == sources.len()
            && if is_literal { !value.children().any(is_computed) } else { !forwards.is_empty() };
        AssignedExports { forwards, is_complete }
    }

    pub(super) fn check_clashes(
        &self,
        values: &Values<'t>,
        file: &BoundFile,
        reporter: &mut Reporter,
    ) {
        let Some(module) = file.module_symbol().filter(|_| !self.values.is_empty()) else { return };
        let export = |name| file.tables.get(file.symbols[module].exports, name);
        let mut clash = Clash { file, reporter, export: &export };
        for literal in self.values.iter().filter(|it| it.kind() == K::ObjectLiteralExpression) {
            for property in literal.children() {
                let Some(key) = property.name() else { continue };
                let Some(name) = file.names.get(&key.cooked_text()) else { continue };
                clash.with_type(name, key.range(), property.initializer().unwrap_or(key));
            }
        }
        let Some(owner) = export(Name::EXPORT_EQUALS).and_then(|it| aliased(file, it)) else {
            return;
        };
        for (name, property) in file.tables.iter(file.symbols[owner].exports) {
            clash.with_value(name, property);
            if let Some(declaration) = file.symbols[property].value_declaration
                && let Some(value) = values.of(declaration)
            {
                clash.with_type(name, file.declarations[declaration].name_range, value);
            }
        }
    }
}

/// The symbol of this file, other than the module itself, that `export=` is an alias of.
fn aliased(file: &BoundFile, assigned: SymbolId) -> Option<SymbolId> {
    let (_, last) = file.declarations_of(assigned).last()?;
    let target = match file.aliases[last.alias?].target {
        AliasTarget::Reference(id) => file.references[id].symbol.get()?,
        AliasTarget::Symbol(class) => class,
        _ => return None,
    };
    Some(target).filter(|&it| Some(it) != file.module_symbol())
}

/// The imports and names among some expressions, by where they start.
struct Targets<'f> {
    names: &'f Names,
    by_start: FxHashMap<TextSize, AliasTarget>,
}

impl<'f> Targets<'f> {
    fn new(file: &'f BoundFile, expressions: &[Node<'_>]) -> Targets<'f> {
        let mut by_start = FxHashMap::default();
        if !expressions.is_empty() {
            let imports = file.imports.iter();
            by_start.extend(
                imports
                    .map(|(id, it)| (it.range.start(), AliasTarget::Module(id, Imported::Whole))),
            );
        }
        let names = expressions.iter().filter(|it| it.kind() == K::NameRef);
        let starts: FxHashSet<_> = names.map(|it| it.start()).collect();
        if !starts.is_empty() {
            let named = file.references.iter().filter(|(_, it)| starts.contains(&it.range.start()));
            by_start.extend(named.map(|(id, it)| (it.range.start(), AliasTarget::Reference(id))));
        }
        Targets { names: &file.names, by_start }
    }

    /// What `a`, `require("m")` or `require("m").a` leads to.
    fn of(&self, expression: Node<'_>) -> Option<AliasTarget> {
        let module = |call: Node<'_>| {
            let specifier = call.as_call_expression()?.required().filter(|it| it.is_string())?;
            self.by_start.get(&specifier.start())
        };
        match expression.kind() {
            K::NameRef => self.by_start.get(&expression.start()).copied(),
            K::PropertyAccessExpression => {
                let &AliasTarget::Module(import, _) = module(expression.first_child()?)? else {
                    return None;
                };
                let name = self.names.get(&expression.name()?.cooked_text())?;
                Some(AliasTarget::Module(import, Imported::Property(name)))
            }
            _ => module(expression).copied(),
        }
    }
}

/// Reports the properties of the value that cannot stand beside the export of their name.
struct Clash<'c> {
    file: &'c BoundFile,
    reporter: &'c mut Reporter,
    export: &'c dyn Fn(Name) -> Option<SymbolId>,
}

impl Clash<'_> {
    /// A property that holds a class is a type too, so a `@typedef` may not have its name.
    fn with_type(&mut self, name: Name, key: TextRange, value: Node<'_>) {
        let mut declarations =
            (self.export)(name).into_iter().flat_map(|it| self.file.declarations_of(it));
        if let Some((_, typedef)) =
            declarations.find(|(_, it)| it.kind == DeclarationKind::TypeAlias)
            && is_class(self.file, value)
        {
            self.reporter.report_related(Rule::Duplicate, key, name, typedef.name_range);
            self.reporter.report_related(Rule::Duplicate, typedef.name_range, name, key);
        }
    }

    /// `F.a = …` and `module.exports.a = …` both declare the export `a`, unless one is a namespace.
    fn with_value(&mut self, name: Name, property: SymbolId) {
        let file = self.file;
        let is_plain_value = |&id: &SymbolId| {
            let flags = file.symbols[id].flags;
            flags.intersects(SymbolFlags::VALUE | SymbolFlags::ALIAS)
                && !flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::PROTOTYPE)
        };
        let Some(export) =
            (self.export)(name).filter(|it| is_plain_value(it) && is_plain_value(&property))
        else {
            return;
        };
        let places = |symbol| {
            file.declarations_of(symbol).map(|(_, it)| {
                if it.kind == DeclarationKind::Assignment { it.range } else { it.name_range }
            })
        };
        for (symbol, other) in [(export, property), (property, export)] {
            let Some(other) = places(other).next() else { continue };
            for place in places(symbol) {
                self.reporter.report_related(Rule::RedeclaredExport, place, name, other);
            }
        }
    }
}

/// Whether the expression is a class, or names one that the top of the file declares.
fn is_class(file: &BoundFile, value: Node<'_>) -> bool {
    let value = value.without_parentheses();
    let named =
        (value.kind() == K::NameRef).then(|| file.names.get(&value.cooked_text())).flatten();
    let symbol = named.and_then(|name| file.tables.get(file.scopes[ROOT_SCOPE].locals, name));
    value.kind() == K::ClassExpression
        || symbol.is_some_and(|it| file.symbols[it].flags.contains(SymbolFlags::CLASS))
}
