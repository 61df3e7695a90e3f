//! What the sweep needs to know of the thing whose name it seeks.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Graph, twins};
use tsbind_module_resolution::{Symbol, global};
use tsbind_project::Workspace;

use crate::family::Family;
use crate::mention::Mention;
use crate::offers::Offer;
use crate::place::Place;
use crate::stand_ins::StandIn;
use crate::words::kebab_case;

pub(super) struct Sought<'a> {
    pub(super) workspace: Workspace,
    pub(super) name: &'a str,
    pub(super) offers: Vec<Offer<'a>>,
    /// The files that declare it, or import it under this name.
    pub(super) homes: FxHashSet<File>,
    pub(super) twins: FxHashSet<File>,
    pub(super) is_member: bool,
    /// Whether markup can give it a value, as it can a member or a variable that Svelte exports.
    pub(super) is_prop: bool,
    /// `max-size` for such a `maxSize`, as markup and command lines spell it.
    pub(super) dashed: Option<String>,
    pub(super) is_global: bool,
    pub(super) is_auto_imported: bool,
    /// Whether a printed value can show the name, as it does that of a property, a class or a function.
    pub(super) is_printed: bool,
    /// Whether a component that has it in scope has a template or a script in another file or language.
    pub(super) is_in_unread_component: bool,
    /// The words that the search found, sorted.
    explained: FxHashMap<File, Vec<TextRange>>,
    /// The components that have it as a template ref, `ref="a"`.
    pub(super) template_refs: FxHashSet<File>,
    is_globbed: OnceLock<bool>,
}

impl<'a> Sought<'a> {
    pub(super) fn new<'db: 'a>(
        family: &Family<'db>,
        name: &'a str,
        mentions: &[Mention<'_>],
    ) -> Sought<'a> {
        let (db, workspace) = (family.db, family.workspace);
        let flags: SymbolFlags = family.symbols.iter().map(|it| it.flags(db)).collect();
        let mut explained = FxHashMap::<_, Vec<_>>::default();
        mentions
            .iter()
            .for_each(|it| explained.entry(it.file.file(db)).or_default().push(it.range));
        explained.values_mut().for_each(|it| it.sort_by_key(|it| (it.start(), it.end())));
        let declaring = || mentions.iter().filter(|it| it.job.is_declaration() && it.name == name);
        let homes: FxHashSet<_> = declaring().map(|it| it.file.file(db)).collect();
        let named = || family.symbols.iter().copied().filter(|it| it.name(db) == name);
        let is_svelte_export = |it: Symbol| {
            let Symbol::Declared(file, _) = it else { return false };
            Framework::from_path(file.path(db)) == Some(Framework::Svelte)
                && crate::syntax::is_instance_export(db, it)
        };
        let is_member = flags.intersects(SymbolFlags::CLASS_MEMBER | SymbolFlags::ENUM_MEMBER);
        let is_prop = is_member || named().any(is_svelte_export);
        Sought {
            workspace,
            name,
            offers: family.offers().into_iter().filter(|it| it.name == name).collect(),
            twins: homes.iter().filter(|_| is_member).flat_map(|&it| twins(db, it)).collect(),
            homes,
            is_member,
            is_prop,
            dashed: Some(kebab_case(name)).filter(|it| is_prop && it.contains('-')),
            is_global: named().any(|it| global(db, it.project(db), name) == Some(it)),
            is_auto_imported: named().any(|it| StandIn::of(db, workspace, it).is_some()),
            is_printed: flags
                .intersects(SymbolFlags::PROPERTY | SymbolFlags::CLASS | SymbolFlags::FUNCTION),
            is_in_unread_component: declaring().any(|it| {
                it.file.bound(db).component.as_ref().is_some_and(|it| it.has_foreign_code)
            }),
            explained,
            template_refs: mentions
                .iter()
                .filter(|it| is_ref(db, it))
                .map(|it| it.file.file(db))
                .collect(),
            is_globbed: OnceLock::new(),
        }
    }

    pub(super) fn explains(&self, word: Place) -> bool {
        let ranges = self.explained.get(&word.file).map_or(&[][..], Vec::as_slice);
        let before = ranges[..ranges.partition_point(|it| it.start() <= word.range.start())].last();
        before.is_some_and(|it| it.contains_range(word.range))
    }

    /// Whether code in `file` could name it.
    pub(super) fn is_in_reach(&self, file: File) -> bool {
        self.is_member || self.is_global || !self.offers.is_empty() || self.homes.contains(&file)
    }

    pub(super) fn is_offered_by(&self, db: &dyn Db, edge: &Edge) -> bool {
        self.offers.iter().any(|it| it.is_target_of(db, edge))
    }

    /// Whether a glob loads one of its modules, whose exports may then go anywhere.
    pub(super) fn is_globbed(&self, db: &dyn Db) -> bool {
        if let Some(&known) = self.is_globbed.get() {
            return known;
        }
        let graph = Graph::of(db, self.workspace);
        let mut links = self.offers.iter().flat_map(|it| graph.importers(it.file.file(db)));
        let found = links.any(|it| {
            matches!(it.edge.kind, EdgeKind::Glob | EdgeKind::Context | EdgeKind::Template)
        });
        *self.is_globbed.get_or_init(|| found)
    }

    /// Whether `before` ends in the name of one of its modules and a mark, as in `src/orders.handler`.
    pub(super) fn follows_its_module(&self, db: &dyn Db, before: &str) -> bool {
        let Some(before) = before.strip_suffix(['.', '#', ':']) else { return false };
        let written =
            before.rsplit(|it: char| !it.is_alphanumeric() && !"._-/".contains(it)).next();
        let written = written.unwrap_or_default().trim_start_matches("./");
        self.offers.iter().any(|it| {
            let whole = it.file.path(db);
            let spellings = [whole, whole.rsplit_once('.').map_or(whole, |it| it.0)];
            // A bare `cart.total` is more likely to be a property than a module.
            let is_path = written.contains('/')
                || written == path::file_name(whole)
                || self.name == "handler";
            is_path
                && spellings
                    .iter()
                    .any(|it| it.strip_suffix(written).is_some_and(|it| it.ends_with('/')))
        })
    }
}

fn is_ref(db: &dyn Db, mention: &Mention<'_>) -> bool {
    Framework::from_path(mention.file.path(db)) == Some(Framework::Vue) && {
        let parse = mention.file.parsed(db);
        let before = parse
            .tree
            .covering(mention.range)
            .previous_sibling()
            .filter(|it| it.as_markup_text().is_some());
        before.is_some_and(|it| it.text().trim_end_matches(['"', '\'']).ends_with(" ref="))
    }
}
