//! A remedy as a change to the text of one import statement. New statements follow its style.

use tsbind_binder::{Meaning, ReferenceFlags};
use tsbind_db::{Db, path};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K, TextRange};

use crate::edges::specifier_ranges;
use crate::entries::stem;
use crate::graph::{Graph, ModuleId};
use crate::remedy::{Remedy, modules_of};
use crate::trace::Origin;

/// Puts `text` in the place of `range`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub file: ProgramFile,
    pub range: TextRange,
    pub text: String,
}

/// The extension that a specifier gives each source, where it names the compiled file.
const COMPILED: [(&str, &str); 4] =
    [(".ts", ".js"), (".tsx", ".js"), (".mts", ".mjs"), (".cts", ".cjs")];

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
    let statement = Statement { db, graph, file, node, specifier: &text[range] };
    let lines = match remedy {
        Remedy::ImportDirectly { origins, .. } => statement.split(origins),
        Remedy::LoadFirst { module, .. } => {
            vec![
                statement.ended(format!("import {}", statement.specifier_of(*module))),
                node.text().to_owned(),
            ]
        }
        _ => vec![statement.with_only(&statement.names())?],
    };
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    Some(vec![Edit { file, range: node.range(), text: lines.join(line_break) }])
}

struct Statement<'a> {
    db: &'a dyn Db,
    graph: &'a Graph,
    file: ProgramFile,
    node: Node<'a>,
    /// With its quotes.
    specifier: &'a str,
}

/// One name of an import or export list.
#[derive(Clone, Copy)]
struct Name<'a> {
    imported: &'a str,
    local: &'a str,
    is_type: bool,
}

fn list<'a>(names: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let spell = |(from, to): (&str, &str)| {
        if from == to { to.to_owned() } else { format!("{from} as {to}") }
    };
    format!("{{ {} }}", names.map(spell).collect::<Vec<_>>().join(", "))
}

impl<'a> Statement<'a> {
    fn names(&self) -> Vec<Name<'a>> {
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

    fn ended(&self, statement: String) -> String {
        if self.node.own_token(K::SemicolonToken).is_some() { statement + ";" } else { statement }
    }

    /// The statement with only these names, for which nothing is emitted. It is marked as `type`
    /// unless the code spells one of them as a value, as it does a `const enum`.
    fn with_only(&self, names: &[Name<'a>]) -> Option<String> {
        let keyword = if self.node.kind() == K::ExportDeclaration { "export" } else { "import" };
        let has_namespace = self.node.descendants().any(|it| it.kind() == K::NamespaceImport);
        let mark = if names.iter().any(|it| self.is_spelt_as_value(it)) { "" } else { " type" };
        let list = list(names.iter().map(|it| (it.imported, it.local)));
        let is_possible = !has_namespace && !names.is_empty();
        is_possible.then(|| self.ended(format!("{keyword}{mark} {list} from {}", self.specifier)))
    }

    fn is_spelt_as_value(&self, name: &Name<'_>) -> bool {
        let bound = self.file.bound(self.db);
        let local = bound.names.get(name.local).filter(|_| !name.is_type);
        let mut references = bound.references.values().filter(|it| Some(it.name) == local);
        references
            .any(|it| it.meaning == Meaning::Value && !it.flags.contains(ReferenceFlags::ERASED))
    }

    /// One import for each declaring file. The names that are left over are erased.
    fn split(&self, origins: &'a [Origin]) -> Vec<String> {
        let origin = |name: &Name<'_>| {
            origins.iter().find(|it| !name.is_type && it.imported == name.imported)
        };
        let (values, types): (Vec<_>, Vec<_>) =
            self.names().into_iter().partition(|it| origin(it).is_some());
        let import = |module| {
            let named = |name: &Name<'a>| {
                origin(name).filter(|it| it.module == module).map(|it| (&*it.exported, name.local))
            };
            let clause = match values.iter().filter_map(named).collect::<Vec<_>>()[..] {
                [("default", local)] => local.to_owned(),
                ref names => list(names.iter().copied()),
            };
            self.ended(format!("import {clause} from {}", self.specifier_of(module)))
        };
        modules_of(origins).into_iter().map(import).chain(self.with_only(&types)).collect()
    }

    /// A relative specifier, with an extension if the statement's own has one.
    fn specifier_of(&self, module: ModuleId) -> String {
        let way = path::relative(
            path::folder(self.file.path(self.db)),
            self.graph.files[module].path(self.db),
        );
        let (quote, own) = self.specifier.split_at(1);
        let own = own.trim_end_matches(quote);
        let (bare, extension) = way.split_at(stem(&way).len());
        let compiled =
            COMPILED.iter().find(|(source, _)| *source == extension).map_or(extension, |it| it.1);
        let needs_extension = self.file.options(self.db).module_resolution.is_modern_node()
            && self.file.format(self.db) == Some(tsbind_project::Mode::Import);
        let extension = match &own[stem(own).len()..] {
            "" if !needs_extension && matches!(compiled, ".js" | ".jsx") => "",
            ".ts" | ".tsx" | ".mts" | ".cts" => extension,
            _ => compiled,
        };
        let dot = if way.starts_with("../") { "" } else { "./" };
        format!("{quote}{dot}{bare}{extension}{quote}")
    }
}
