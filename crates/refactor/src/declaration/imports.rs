//! Adding names to a file's imports and re-exports, and taking them out.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_db::{Db, File};
use tsbind_graph::{Edge, edges};
use tsbind_ide::Place;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::braces::{Braces, Item};
use super::pieces::{line_before, with_comments, with_lines};
use super::style::Style;
use crate::plan::Edit;
use tsbind_graph::specifier::escaped;

/// A name that is to be imported or re-exported.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Addition {
    pub(super) head: Head,
    pub(super) part: Part,
}

/// What the names of one statement share.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Head {
    pub(super) is_export: bool,
    pub(super) is_type: bool,
    pub(super) specifier: String,
    /// The file that it leads to, if that is the repository's.
    pub(super) target: Option<File>,
    /// As in `with { type: "json" }`.
    pub(super) attributes: Option<String>,
    /// The start of the statement that it is to follow, unless it goes after the last import.
    pub(super) after: Option<TextSize>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Part {
    /// `a`
    Default(String),
    /// `* as a`
    Namespace(String),
    /// `a`, `a as b` or `type a`, for the braces, with its comments.
    Named(Item),
    /// The `a` of `import a = require(…)`.
    Required(String),
}

/// The parts of an import or an export statement.
pub(super) struct Clause<'t> {
    pub(super) statement: Node<'t>,
    pub(super) is_type: bool,
    default: Option<Node<'t>>,
    /// The braces, or the `* as a`.
    bindings: Option<Node<'t>>,
    pub(super) specifier: Option<Node<'t>>,
}

impl<'t> Clause<'t> {
    pub(super) fn of(statement: Node<'t>) -> Option<Clause<'t>> {
        let has_type = |it: Node<'_>| it.own_token(K::TypeKeyword).is_some();
        let (is_type, default, bindings, specifier) =
            if let Some(import) = statement.as_import_declaration() {
                let clause = import.import_clause();
                (
                    clause.is_some_and(|it| has_type(*it)),
                    clause.and_then(|it| it.name()),
                    clause.and_then(|it| it.named_bindings()),
                    import.module_specifier(),
                )
            } else if let Some(export) = statement.as_export_declaration() {
                (has_type(statement), None, export.export_clause(), export.module_specifier())
            } else {
                let import = statement.as_import_equals_declaration()?;
                (
                    has_type(statement),
                    import.name(),
                    None,
                    import
                        .module_reference()
                        .and_then(|it| it.as_external_module_reference()?.expression()),
                )
            };
        Some(Clause { statement, is_type, default, bindings, specifier })
    }

    /// Those at the top of a file, or of a component's scripts.
    pub(super) fn all(root: Node<'t>) -> Vec<Clause<'t>> {
        let is_inside = |it: Node<'_>| {
            it.is_statement() && !matches!(it.kind(), K::InstanceScript | K::ClientScript)
        };
        root.descendants_outside(is_inside).filter_map(Clause::of).collect()
    }

    fn braces(&self) -> Option<Node<'t>> {
        self.bindings.filter(|it| matches!(it.kind(), K::NamedImports | K::NamedExports))
    }

    fn items(&self) -> Vec<Item> {
        self.braces().map(|it| Braces::read(it).items).unwrap_or_default()
    }

    /// The one that holds `range`.
    pub(super) fn around(root: Node<'t>, range: TextRange) -> Option<Clause<'t>> {
        root.tree().covering(range).ancestors().find_map(Clause::of)
    }

    /// What stands between its braces.
    pub(super) fn named(&self) -> Vec<Node<'t>> {
        self.bindings.into_iter().flat_map(Node::elements).collect()
    }

    /// The node of each name that it brings in or passes on.
    pub(super) fn parts(&self) -> Vec<Node<'t>> {
        let whole =
            self.bindings.filter(|it| matches!(it.kind(), K::NamespaceImport | K::NamespaceExport));
        self.default.into_iter().chain(whole).chain(self.named()).collect()
    }

    /// One of its [parts](Self::parts) again, for another statement that gets `specifier`.
    pub(super) fn copy(&self, part: Node<'t>, specifier: String, target: Option<File>) -> Addition {
        let attributes = self
            .statement
            .children()
            .find(|it| it.kind() == K::ImportAttributes)
            .map(|it| it.text().to_owned());
        let is_export = self.statement.kind() == K::ExportDeclaration;
        let item = self.items().into_iter().find(|it| it.extent.contains_range(part.range()));
        let text = part.text().to_owned();
        let part = match part.kind() {
            _ if let Some(item) = item => Part::Named(item),
            K::NamespaceImport | K::NamespaceExport => Part::Namespace(text),
            _ if self.statement.kind() == K::ImportEqualsDeclaration => Part::Required(text),
            _ => Part::Default(text),
        };
        let head =
            Head { is_export, is_type: self.is_type, specifier, target, attributes, after: None };
        Addition { head, part }
    }

    pub(super) fn edge<'db>(&self, db: &'db dyn Db, file: ProgramFile) -> Option<&'db Edge> {
        let range = self.specifier?.range();
        edges(db, file).iter().find(|it| it.place.range == range)
    }
}

/// The changes to the imports and exports of one file.
#[derive(Default)]
pub(super) struct ImportChanges {
    /// The starts of the [parts](Clause::parts) that go.
    removed: FxHashSet<TextSize>,
    added: Vec<Addition>,
}

impl ImportChanges {
    /// Takes out the part that holds `range`.
    pub(super) fn remove(&mut self, root: Node<'_>, range: TextRange) {
        let parts = Clause::around(root, range).map(|it| it.parts()).unwrap_or_default();
        self.removed.extend(
            parts.into_iter().filter(|it| it.range().contains_range(range)).map(Node::start),
        );
    }

    pub(super) fn add(&mut self, addition: Addition) {
        if !self.added.contains(&addition) {
            self.added.push(addition);
        }
    }

    pub(super) fn removes(&self, part: Node<'_>) -> bool {
        self.removed.contains(&part.start())
    }

    /// Whether a statement of `root` that imports or exports is left.
    pub(super) fn leaves_any(&self, root: Node<'_>) -> bool {
        !self.added.is_empty()
            || root.statements().filter_map(Clause::of).any(|it| !self.takes_all(&it))
    }

    fn takes_all(&self, clause: &Clause<'_>) -> bool {
        let parts = clause.parts();
        !parts.is_empty() && parts.iter().all(|it| self.removes(*it))
    }

    /// The new statements, for a file that has none.
    pub(super) fn statements(&self, style: Style) -> Vec<String> {
        let mut added = self.added.clone();
        added.sort_by_key(|it| self.added.iter().position(|first| first.head == it.head));
        added.chunk_by(|a, b| a.head == b.head).flat_map(|it| statements(it, style)).collect()
    }

    pub(super) fn edits(
        mut self,
        db: &dyn Db,
        file: ProgramFile,
        root: Node<'_>,
        style: Style,
    ) -> Vec<Edit> {
        let (text, mut edits) = (root.tree().text(), Vec::new());
        let mut edit = |range, text| edits.push(Edit { place: Place::new(db, file, range), text });
        let clauses = Clause::all(root);
        for clause in clauses.iter().filter(|it| !self.takes_all(it)).collect::<Vec<_>>() {
            let braces = self.new_braces(clause, clause.edge(db, file), style);
            let goes = |it: Node<'_>| self.removes(it);
            match (clause.default, clause.bindings) {
                (Some(default), Some(bindings)) if goes(default) => {
                    edit(TextRange::new(default.start(), bindings.start()), String::new());
                }
                (Some(default), Some(bindings))
                    if goes(bindings) && clause.braces().is_none()
                        || braces.as_deref() == Some("") =>
                {
                    edit(TextRange::new(default.end(), bindings.end()), String::new());
                }
                _ => {}
            }
            if let Some((old, new)) = clause.braces().zip(braces).filter(|it| !it.1.is_empty()) {
                edit(old.range(), new);
            }
        }

        let leading = root.statements().take_while(|it| {
            Clause::of(*it).is_some_and(|it| it.specifier.is_some()) || is_directive(*it)
        });
        let last_import = leading.last().map(Node::start);
        let mut at = |statement: Option<TextSize>| {
            let here = Vec::from_iter(
                self.added.extract_if(.., |it| it.head.after.or(last_import) == statement),
            );
            ImportChanges { added: here, removed: FxHashSet::default() }.statements(style)
        };
        let mut anchors = Vec::from_iter(
            clauses
                .iter()
                .map(|it| it.statement)
                .chain(root.statements().take_while(|&it| is_directive(it))),
        );
        anchors.sort_by_key(|it| it.start());
        let new = Vec::from_iter(anchors.iter().map(|it| at(Some(it.start()))));
        let first = at(None);
        for (statement, new) in anchors.into_iter().zip(new) {
            let newline = newline_before(statement, style);
            let gone = Clause::of(statement).filter(|it| self.takes_all(it));
            // The comments that were no name's own stay where the statement was.
            let items = gone.as_ref().map(Clause::items).unwrap_or_default();
            let comments = gone.iter().flat_map(|it| it.statement.comments());
            let strays = comments
                .filter(|it| !items.iter().any(|item| item.extent.contains_range(it.range)));
            let strays = String::from_iter(strays.flat_map(|it| [it.text(), &newline]));
            match (gone.is_some(), new.is_empty() && strays.is_empty()) {
                (true, true) => edit(with_lines(text, statement.range()), String::new()),
                (true, false) => edit(statement.range(), strays + &new.join(&newline)),
                (false, false) => edit(
                    TextRange::empty(with_comments(statement).end()),
                    format!("{newline}{}", new.join(&newline)),
                ),
                (false, true) => {}
            }
        }
        if !first.is_empty() {
            let start = root.statements().next().map_or(root.end(), |it| with_comments(it).start());
            edit(TextRange::empty(start), first.join(style.newline) + &style.newline.repeat(2));
        }
        edits
    }

    /// The braces of a statement that stays, if they change. It takes the additions that fit there. With
    /// no name left, they are an empty text.
    fn new_braces(
        &mut self,
        clause: &Clause<'_>,
        edge: Option<&Edge>,
        style: Style,
    ) -> Option<String> {
        let (mut braces, named) = (Braces::read(clause.braces()?), clause.named());
        let mut stays = named.iter().map(|&it| !self.removes(it));
        braces.items.retain(|_| stays.next() == Some(true));
        let fits = |Addition { head, part }: &mut Addition| {
            let is_same = |edge: &Edge| match head.target {
                Some(target) => edge.targets.iter().any(|it| it.file == target),
                None => edge.specifier == head.specifier,
            };
            edge.is_some_and(is_same)
                && matches!(part, Part::Named(_))
                && head.is_type == clause.is_type
                && head.is_export == (clause.statement.kind() == K::ExportDeclaration)
        };
        let (newline, mut has_changed) =
            (newline_before(clause.statement, style), braces.items.len() < named.len());
        for item in self.added.extract_if(.., fits).filter_map(|it| it.part.item().cloned()) {
            braces.push(item, &newline);
            has_changed = true;
        }
        has_changed
            .then(|| if braces.items.is_empty() { String::new() } else { braces.write(&newline) })
    }
}

impl Part {
    pub(super) fn text(&self) -> &str {
        match self {
            Part::Default(text) | Part::Namespace(text) | Part::Required(text) => text,
            Part::Named(item) => &item.code,
        }
    }

    fn item(&self) -> Option<&Item> {
        if let Part::Named(item) = self { Some(item) } else { None }
    }
}

/// A line break, and the indentation of a statement.
fn newline_before(statement: Node<'_>, style: Style) -> String {
    let before = line_before(statement.tree().text(), statement.start());
    style.newline.to_owned() + &before[..before.len() - before.trim_start().len()]
}

pub(super) fn is_directive(statement: Node<'_>) -> bool {
    statement.as_expression_statement().and_then(|it| it.expression()).is_some_and(Node::is_string)
}

/// As few as can hold `additions`, which have one head.
fn statements(additions: &[Addition], style: Style) -> Vec<String> {
    let Head { is_export, is_type, specifier, attributes, .. } = &additions[0].head;
    let Style { quote, semicolon, padding, .. } = style;
    let start = format!(
        "{}{}",
        if *is_export { "export" } else { "import" },
        if *is_type { " type" } else { "" }
    );
    let specifier = format!("{quote}{}{quote}", escaped(specifier, Some(quote)));
    let end = attributes.as_ref().map_or(semicolon.to_owned(), |it| format!(" {it}{semicolon}"));

    let parts = additions.iter().map(|it| &it.part);
    let (others, mut named) =
        (parts.clone().filter(|it| it.item().is_none()), Braces::new(padding));
    parts.filter_map(Part::item).for_each(|it| named.push(it.clone(), style.newline));
    let mut braces = (!named.items.is_empty()).then(|| named.write(style.newline));
    let mut all = Vec::from_iter(others.map(|part| match part {
        Part::Required(name) => format!("{start} {name} = require({specifier}){end}"),
        Part::Default(name) if let Some(braces) = braces.take_if(|_| !is_type) => {
            format!("{start} {name}, {braces} from {specifier}{end}")
        }
        part => format!("{start} {} from {specifier}{end}", part.text()),
    }));
    all.extend(braces.map(|it| format!("{start} {it} from {specifier}{end}")));
    all
}
