//! A remedy as a change to the text of one import statement. New statements follow its style.

use tsbind_binder::specifier::is_relative;
use tsbind_binder::{Meaning, ReferenceFlags};
use tsbind_db::{Db, path};
use tsbind_graph::specifier::{escaped, specifier_for};
use tsbind_project::{ProgramFile, Usage};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K, TextRange};

use crate::edges::specifier_ranges;
use crate::graph::{Graph, Link, ModuleId};
use crate::remedy::{Remedy, modules_of};
use crate::trace::Origin;

/// Puts `text` in the place of `range`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub file: ProgramFile,
    pub range: TextRange,
    pub text: String,
}

/// `None` if the change takes a person to write.
pub(crate) fn edits(db: &dyn Db, graph: &Graph, remedy: &Remedy) -> Option<Vec<Edit>> {
    let (Remedy::ImportDirectly { link, .. }
    | Remedy::ImportType { link }
    | Remedy::LoadFirst { link, .. }) = remedy
    else {
        return None;
    };
    let file = graph.files[link.0];
    let (text, range) = (file.file(db).text(db), specifier_ranges(db, file)[link.1 as usize]);
    let parse = file.parsed(db);
    let node =
        parse.root().tree().covering(range).parent().filter(|it| it.is_import_or_export())?;
    let statement = Statement { db, graph, link: *link, file, node, specifier: range };
    let lines = match remedy {
        Remedy::ImportDirectly { origins, .. } => statement.split(origins)?,
        Remedy::LoadFirst { module, .. } => {
            let first = format!("import {}", specifier_of(db, graph, *link, *module)?);
            vec![statement.ended(first), node.text().to_owned()]
        }
        _ => vec![statement.with_only(&statement.names()?)?],
    };
    let line = text[..node.range().start().into()].rsplit(['\n', '\r']).next().unwrap_or_default();
    let indent = &line[..line.len() - line.trim_start().len()];
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    Some(vec![Edit { file, range: node.range(), text: lines.join(&[line_break, indent].concat()) }])
}

/// The string to write for `module` in the place of the one at `link`, with the same quotes and in
/// the same style. There is none if it would be a relative path into another package.
pub(crate) fn specifier_of(
    db: &dyn Db,
    graph: &Graph,
    link: Link,
    module: ModuleId,
) -> Option<String> {
    let (file, now, target) =
        (graph.files[link.0], graph.files[graph.target(link)], graph.files[module]);
    let (range, bound) = (specifier_ranges(db, file)[link.1 as usize], file.bound(db));
    let import = bound.imports.values().find(|it| it.range == range)?;
    let written = bound.names.text(import.specifier);
    let new = specifier_for(db, file, written, now.file(db), target.file(db), Usage::of(import))?;
    let package = |file: ProgramFile| {
        path::ancestors(file.path(db))
            .find(|it| tsbind_db::is_file(db, &path::join(it, "package.json")))
    };
    let reaches_in = is_relative(&new) && !is_relative(written) && package(file) != package(target);
    let quote = file.file(db).text(db)[range].chars().next()?;
    (!reaches_in).then(|| format!("{quote}{}{quote}", escaped(&new, Some(quote))))
}

struct Statement<'a> {
    db: &'a dyn Db,
    graph: &'a Graph,
    link: Link,
    file: ProgramFile,
    node: Node<'a>,
    /// With its quotes.
    specifier: TextRange,
}

/// One name of an import or export list.
#[derive(Clone, Copy)]
struct Name<'a> {
    imported: &'a str,
    local: &'a str,
    is_type: bool,
}

impl<'a> Statement<'a> {
    /// `None` if it has a comment, which writing it anew from its names would lose.
    fn names(&self) -> Option<Vec<Name<'a>>> {
        self.node.comments().next().is_none().then(|| self.all_names())
    }

    fn all_names(&self) -> Vec<Name<'a>> {
        let name = |node: Node<'a>| {
            let local = node.name()?.text();
            let imported = match node.kind() {
                K::ImportClause => "default",
                _ => node.as_specifier()?.original_name()?.text(),
            };
            Some(Name { imported, local, is_type: node.modifiers().contains(Modifiers::TYPE_ONLY) })
        };
        self.node.descendants().filter_map(name).collect()
    }

    /// With spaces inside the braces, unless the statement has none there.
    fn list<'n>(&self, names: impl Iterator<Item = (&'n str, &'n str)>) -> String {
        let spell = |(from, to): (&str, &str)| {
            if from == to { to.to_owned() } else { format!("{from} as {to}") }
        };
        let brace =
            self.node.tokens().find(|it| it.kind == K::OpenBraceToken).map(|it| it.range.end());
        let is_tight = self.node.descendants().any(|it| Some(it.range().start()) == brace);
        let space = if is_tight { "" } else { " " };
        format!("{{{space}{}{space}}}", names.map(spell).collect::<Vec<_>>().join(", "))
    }

    /// The statement's text before its specifier, the specifier, and the text after it.
    fn parts(&self) -> [&'a str; 3] {
        let (text, range) = (self.node.text(), self.specifier - self.node.range().start());
        [&text[..range.start().into()], &text[range], &text[range.end().into()..]]
    }

    fn ended(&self, statement: String) -> String {
        if self.node.own_token(K::SemicolonToken).is_some() { statement + ";" } else { statement }
    }

    /// The statement with only these names, for which nothing is emitted. It is marked as `type`
    /// unless the code spells one of them as a value, as it does a `const enum`.
    fn with_only(&self, names: &[Name<'a>]) -> Option<String> {
        let keyword = if self.node.kind() == K::ExportDeclaration { "export" } else { "import" };
        let has_namespace = self.node.descendants().any(|it| it.kind() == K::NamespaceImport);
        let mark = if names.iter().any(|it| self.is_spelt_as_value(it)) { "" } else { " type" };
        let list = self.list(names.iter().map(|it| (it.imported, it.local)));
        let is_possible = !has_namespace && !names.is_empty();
        is_possible.then(|| self.ended(format!("{keyword}{mark} {list} from {}", self.parts()[1])))
    }

    fn is_spelt_as_value(&self, name: &Name<'_>) -> bool {
        let bound = self.file.bound(self.db);
        let local = bound.names.get(name.local).filter(|_| !name.is_type);
        let mut references = bound.references.values().filter(|it| Some(it.name) == local);
        references
            .any(|it| it.meaning == Meaning::Value && !it.flags.contains(ReferenceFlags::ERASED))
    }

    /// One import for each declaring file. The names that are left over are erased.
    fn split(&self, origins: &'a [Origin]) -> Option<Vec<String>> {
        let origin = |name: &Name<'_>| {
            origins.iter().find(|it| !name.is_type && it.imported == name.imported)
        };
        let specifier = |module| specifier_of(self.db, self.graph, self.link, module);
        let modules = modules_of(origins);
        let is_kept = |name: &Name<'_>| origin(name).is_some_and(|it| it.exported == it.imported);
        if let [module] = modules[..]
            && self.all_names().iter().all(is_kept)
        {
            let [before, _, after] = self.parts();
            return Some(vec![format!("{before}{}{after}", specifier(module)?)]);
        }

        let (values, types): (Vec<_>, Vec<_>) =
            self.names()?.into_iter().partition(|it| origin(it).is_some());
        let import = |module| {
            let named = |name: &Name<'a>| {
                origin(name).filter(|it| it.module == module).map(|it| (&*it.exported, name.local))
            };
            let clause = match values.iter().filter_map(named).collect::<Vec<_>>()[..] {
                [("default", local)] => local.to_owned(),
                ref names => self.list(names.iter().copied()),
            };
            Some(self.ended(format!("import {clause} from {}", specifier(module)?)))
        };
        modules.into_iter().map(import).chain(self.with_only(&types).map(Some)).collect()
    }
}
