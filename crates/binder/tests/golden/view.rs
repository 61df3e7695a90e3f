//! A bound file as text that a reader can check against its source.

use std::fmt::Write;

use bitflags::Flags;
use text_size::{TextRange, TextSize};
use tsbind_binder::{
    AliasTarget, BoundFile, DeclarationFlags, FlowId, FlowNode, Id, Ids, Imported, ROOT_SCOPE,
    Reference, ReferenceFlags, ReferenceTarget, ScopeId, SymbolFlags, SymbolId,
};

pub(crate) struct View<'a> {
    pub(crate) file: &'a BoundFile,
    pub(crate) text: &'a str,
}

fn words<F: Flags>(flags: F) -> String {
    flags.iter_names().map(|(name, _)| format!(" {}", name.to_lowercase())).collect()
}

fn joined(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}

impl View<'_> {
    fn place(&self, offset: TextSize) -> String {
        let before = &self.text[..usize::from(offset)];
        let column = before.len() - before.rfind('\n').map_or(0, |newline| newline + 1);
        format!("{}:{}", before.matches('\n').count() + 1, column + 1)
    }

    fn excerpt(&self, range: TextRange) -> String {
        format!("`{}`", self.text[range].lines().next().unwrap_or_default())
    }

    /// `name@line:column`, after the names of its parents.
    fn symbol(&self, id: SymbolId) -> String {
        let first = self.file.declarations_of(id).next();
        let place = first.map(|(_, it)| format!("@{}", self.place(it.name_range.start())));
        self.path(id) + &place.unwrap_or_default()
    }

    fn path(&self, id: SymbolId) -> String {
        let symbol = &self.file.symbols[id];
        let name = self.file.names.text(symbol.name);
        match symbol.parent.get() {
            None => name.to_owned(),
            Some(parent) => {
                let members = self.file.symbols[parent].members;
                let is_member = self.file.tables.get(members, symbol.name) == Some(id);
                format!("{}{}{name}", self.path(parent), if is_member { "::" } else { "." })
            }
        }
    }

    fn symbols_in_order(&self) -> Vec<SymbolId> {
        let file = self.file;
        let start =
            |id: SymbolId| file.declarations_of(id).next().map(|(_, it)| it.name_range.start());
        let mut ids: Vec<_> =
            file.symbols.ids().filter(|&id| !file.symbols[id].is_export_stub()).collect();
        ids.sort_by_key(|&id| start(id).or_else(|| start(file.symbols[id].parent.get()?)));
        ids
    }

    fn references_in_order(&self) -> Vec<&Reference> {
        let mut references: Vec<_> = self.file.references.values().collect();
        references.sort_by_key(|it| it.range.start());
        references
    }

    /// `a::b` is a member and `a.b` an export. `*` marks the value declaration among several.
    pub(crate) fn symbols(&self) -> String {
        let mut out = String::new();
        for id in self.symbols_in_order() {
            let symbol = &self.file.symbols[id];
            write!(out, "{} [{}]", self.path(id), joined(symbol.flags.typescript_names(), " "))
                .unwrap();
            let is_merged = self.file.declarations_of(id).count() > 1;
            for (own, declaration) in self.file.declarations_of(id) {
                let mark =
                    if is_merged && symbol.value_declaration == Some(own) { "*" } else { "" };
                let flags = words(declaration.flags & DeclarationFlags::TYPE_ONLY);
                write!(out, " {}{mark}{flags}", self.place(declaration.name_range.start()))
                    .unwrap();
                if let Some(alias) = declaration.alias {
                    write!(out, " -> {}", self.target(self.file.aliases[alias].target)).unwrap();
                }
            }
            out.push('\n');
        }
        let names = self.file.classifiable_names().into_iter();
        let names = names.map(|name| format!(" {}", self.file.names.text(name)));
        format!("{out}classifiable:{}\n", joined(names, ""))
    }

    fn target(&self, target: AliasTarget) -> String {
        let names = &self.file.names;
        match target {
            AliasTarget::Module(import, imported) => {
                let what = match imported {
                    Imported::Named(name) => format!("{{ {} }}", names.text(name)),
                    Imported::Property(name) => format!(".{}", names.text(name)),
                    other => format!("{other:?}").to_lowercase(),
                };
                format!("{what} of {:?}", names.text(self.file.imports[import].specifier))
            }
            AliasTarget::Reference(id) => self.answer(&self.file.references[id]),
            AliasTarget::Symbol(id) => self.symbol(id),
            AliasTarget::Unknown => "unknown".to_owned(),
        }
    }

    fn answer(&self, reference: &Reference) -> String {
        let own = reference.symbol.get().map_or("nothing".to_owned(), |id| self.symbol(id));
        match reference.target {
            ReferenceTarget::Arguments(_) => "arguments".to_owned(),
            ReferenceTarget::Pending(_)
            | ReferenceTarget::Member(_)
            | ReferenceTarget::ImportMember(_)
                if reference.symbol.get().is_none() =>
            {
                "pending".to_owned()
            }
            ReferenceTarget::Pending(_) => format!("{own} (pending)"),
            _ => own,
        }
    }

    pub(crate) fn scopes(&self) -> String {
        let mut out = String::new();
        self.scope(ROOT_SCOPE, &mut out);
        out
    }

    fn scope(&self, id: ScopeId, out: &mut String) {
        let scope = &self.file.scopes[id];
        let indent = "  ".repeat(scope.depth as usize);
        let locals = self.file.tables.iter(scope.locals);
        let locals = joined(locals.map(|(name, _)| self.file.names.text(name).to_owned()), ", ");
        let place = self.place(scope.range.start());
        writeln!(out, "{indent}{:?} {place}{} [{locals}]", scope.kind, words(scope.flags)).unwrap();
        let mut children: Vec<_> =
            self.file.scopes.iter().filter(|(_, it)| it.parent.get() == Some(id)).collect();
        children.sort_by_key(|(_, it)| it.range.start());
        children.into_iter().for_each(|(child, _)| self.scope(child, out));
    }

    pub(crate) fn references(&self) -> String {
        let shown = ReferenceFlags::READ
            | ReferenceFlags::WRITE
            | ReferenceFlags::DYNAMIC
            | ReferenceFlags::QUIET;
        let line = |it: &Reference| {
            let (place, name) = (self.place(it.range.start()), self.file.names.text(it.name));
            format!(
                "{place} {name}: {:?}{} -> {}\n",
                it.meaning,
                words(it.flags & shown),
                self.answer(it)
            )
        };
        self.references_in_order().into_iter().map(line).collect()
    }

    pub(crate) fn flow(&self) -> String {
        let graph = &self.file.flow;
        let numbers = |ids: &[FlowId]| joined(ids.iter().map(|id| id.index().to_string()), " ");
        let mut out = String::new();
        for (id, node) in graph.nodes.iter() {
            write!(out, "{} {}", id.index(), kind_name(node)).unwrap();
            match *node {
                FlowNode::Start { outer: Some(outer), .. } => {
                    write!(out, " created at {}", outer.index())
                }
                FlowNode::Step { range, .. } => write!(out, " {}", self.excerpt(range)),
                FlowNode::SwitchClause { from, to, .. } => write!(out, " {from}..{to}"),
                FlowNode::ReduceLabel { target, reduced, .. } => {
                    write!(out, " of {} to [{}]", target.index(), numbers(graph.list(reduced)))
                }
                _ => Ok(()),
            }
            .unwrap();
            if !graph.antecedents(id).is_empty() {
                write!(out, " <- {}", numbers(graph.antecedents(id))).unwrap();
            }
            let references = self.file.references.values().filter(|it| it.flow.get() == Some(id));
            let uses = graph.uses.iter().filter(|it| it.flow == id).map(|it| it.range);
            let mut ranges: Vec<_> = references.map(|it| it.range).chain(uses).collect();
            ranges.sort_by_key(|range| (range.start(), range.end()));
            let uses =
                ranges.iter().map(|&it| format!("{}@{}", &self.text[it], self.place(it.start())));
            let uses = joined(uses, " ");
            writeln!(out, "{}{uses}", if uses.is_empty() { "" } else { "    | " }).unwrap();
        }
        out
    }

    pub(crate) fn facts(&self) -> String {
        let file = self.file;
        let mut out = format!("file:{}\n", words(file.flags));
        for id in self.symbols_in_order() {
            let symbol = &file.symbols[id];
            let is_binding = symbol.flags.intersects(SymbolFlags::MODULE_MEMBER)
                && !file.names.text(symbol.name).starts_with("__");
            let Some((_, declaration)) = file.declarations_of(id).next().filter(|_| is_binding)
            else {
                continue;
            };
            let kind = declaration.kind;
            let hoisted = if kind.is_hoisted() { " hoisted" } else { "" };
            let dead_zone = if kind.has_dead_zone() { " dead_zone" } else { "" };
            let facts =
                words(declaration.flags & DeclarationFlags::INITIALIZED) + &words(symbol.facts);
            writeln!(out, "{}: {kind:?}{hoisted}{dead_zone}{facts}", self.symbol(id)).unwrap();
        }
        let shown = ReferenceFlags::IN_DEAD_ZONE
            | ReferenceFlags::MAYBE_IN_DEAD_ZONE
            | ReferenceFlags::DYNAMIC;
        for it in self.references_in_order().into_iter().filter(|it| it.flags.intersects(shown)) {
            let (name, place) = (file.names.text(it.name), self.place(it.range.start()));
            writeln!(out, "use of {name} at {place}:{}", words(it.flags & shown)).unwrap();
        }
        let mut functions: Vec<_> = file.functions.values().collect();
        functions.sort_by_key(|it| it.range.start());
        for it in functions {
            let name = it.name.map_or("(unnamed)", |name| file.names.text(name));
            let end = if it.is_end_reachable() { " end_reachable" } else { "" };
            let place = self.place(it.range.start());
            writeln!(out, "{:?} {name} at {place}:{}{end}", it.kind, words(it.flags)).unwrap();
        }
        out
    }

    pub(crate) fn diagnostics(&self) -> String {
        let mut out = String::new();
        for error in &self.file.syntax_errors {
            let place = self.place(error.range().start());
            writeln!(out, "syntax error at {place}").unwrap();
        }
        for it in &self.file.diagnostics {
            let (place, code) = (self.place(it.range.start()), it.rule.code().unwrap());
            let related = it.related.map(|range| format!(" (see {})", self.place(range.start())));
            let message = it.message(&self.file.names) + &related.unwrap_or_default();
            writeln!(out, "error {code} at {place}: {message}").unwrap();
        }
        out
    }
}

fn kind_name(node: &FlowNode) -> String {
    match node {
        FlowNode::Step { kind, .. } => format!("{kind:?}"),
        _ => format!("{node:?}").chars().take_while(char::is_ascii_alphabetic).collect(),
    }
}
