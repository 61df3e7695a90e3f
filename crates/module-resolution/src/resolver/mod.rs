//! Following aliases. A resolver lives for one query and remembers each alias that it has followed.
//!
//! It reads summaries and never another file's resolver, so salsa sees no cycle and no deep stack.
//! Past [`LONGEST_CHAIN`] steps it takes the answer from one table of all the program's exported
//! aliases, which keeps a long chain linear without tying ordinary files to the whole program.

mod entity;
mod forwarding;
mod import;
mod lookup;
mod trace;

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::SymbolFlags;
use tsbind_binder::summary::{Destination, Link, Traits};
use tsbind_db::Db;
use tsbind_project::{CompilerOptions, ProgramFile, Project};
use tsbind_syntax::ensure_stack;

use crate::symbol_key::{LinkId, SymbolKey};
use crate::view::View;

pub use self::entity::Entity;
use self::entity::Forwarding;
pub use self::import::Miss;
pub(crate) use self::trace::{Event, Trace};

const LONGEST_CHAIN: usize = 16;
/// WebAssembly cannot grow its stack, so there an alias has no target if it takes more steps at once.
const MOST_STEPS: usize = if cfg!(target_family = "wasm") { 500 } else { usize::MAX };

pub struct Resolver<'a> {
    pub view: View<'a>,
    pub(crate) trace: Trace,
    tables: Tables,
    /// `None` while the alias is being followed.
    aliases: FxHashMap<SymbolKey, Option<Resolution>>,
    following: Vec<SymbolKey>,
    cycles: Vec<Vec<SymbolKey>>,
    forwarding: Forwarding,
    all_aliases: Option<&'a AllAliases>,
    options: OnceCell<&'a CompilerOptions>,
}

/// Which other queries a resolver may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tables {
    /// All of them.
    All,
    /// The tables of `export *`. It follows a chain of aliases of any length itself.
    OfStars,
    /// None, since they all need the merging to be done.
    None,
}

/// Where an alias leads. Without a target it is *unknown*, and has every meaning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Resolution {
    pub immediate: Option<SymbolKey>,
    pub target: Option<Entity>,
    /// The first step on the way that is marked `type`.
    pub type_only: Option<LinkId>,
}

impl Resolution {
    /// The same, reached by a step that may be type-only.
    fn through(self, type_only: Option<LinkId>) -> Resolution {
        Resolution { type_only: type_only.or(self.type_only), ..self }
    }
}

impl<'a> Resolver<'a> {
    pub fn new(db: &'a dyn Db, project: Project) -> Resolver<'a> {
        Resolver::over(View::new(db, project), Tables::All)
    }

    pub fn over(view: View<'a>, tables: Tables) -> Resolver<'a> {
        Resolver {
            view,
            trace: Trace::default(),
            tables,
            aliases: FxHashMap::default(),
            following: Vec::new(),
            cycles: Vec::new(),
            forwarding: Forwarding::default(),
            all_aliases: None,
            options: OnceCell::new(),
        }
    }

    /// Those of its project. In a linked workspace, only a member has any of its own.
    pub fn options(&self) -> &'a CompilerOptions {
        self.options.get_or_init(|| self.view.project.options(self.view.db))
    }

    /// The cycles among the aliases followed so far, each from the alias by which it was entered.
    pub fn cycles(&self) -> impl Iterator<Item = &[SymbolKey]> {
        self.cycles.iter().map(Vec::as_slice)
    }

    /// Whether an alias is the one to blame for a cycle too long for [`Self::cycles`] to have seen.
    pub fn starts_long_cycle(&self, alias: SymbolKey) -> bool {
        self.all_aliases.is_some_and(|all| all.long_cycles.contains(&alias))
    }

    /// A symbol itself, or where it leads if it is nothing but an alias.
    pub fn follow(&mut self, symbol: SymbolKey) -> Resolution {
        let flags = self.view.flags(symbol);
        let stands_alone =
            flags.intersects(SymbolFlags::ANY_MEANING) && !flags.contains(SymbolFlags::ASSIGNMENT);
        self.follow_if(symbol, flags.contains(SymbolFlags::ALIAS) && !stands_alone)
    }

    /// A symbol itself if it has the meaning, or else where it leads.
    pub fn follow_to(&mut self, symbol: SymbolKey, meaning: SymbolFlags) -> Resolution {
        let flags = self.view.flags(symbol);
        let has_meaning = flags.intersects(meaning & SymbolFlags::ANY_MEANING);
        self.follow_if(symbol, flags.contains(SymbolFlags::ALIAS) && !has_meaning)
    }

    fn follow_if(&mut self, symbol: SymbolKey, is_alias: bool) -> Resolution {
        let immediate = Some(symbol);
        if is_alias {
            return Resolution { immediate, ..self.alias(symbol) };
        }
        let is_also_alias = self.view.flags(symbol).contains(SymbolFlags::ALIAS);
        let link = if is_also_alias { self.view.alias_link(symbol) } else { None };
        let type_only = link.and_then(|(id, link)| link.type_only.then_some(id));
        Resolution { immediate, target: Some(symbol.into()), type_only }
    }

    pub fn alias(&mut self, alias: SymbolKey) -> Resolution {
        match self.aliases.get(&alias) {
            Some(&Some(resolution)) => return resolution,
            Some(None) => return self.close_cycle(alias),
            None => {}
        }
        let is_far = self.tables == Tables::All && self.following.len() >= LONGEST_CHAIN;
        if is_far && matches!(alias, SymbolKey::Shared(..)) {
            let all = all_aliases(self.view.db, self.view.project.whole(self.view.db));
            self.all_aliases = Some(all);
            return all.resolutions.get(&alias).copied().unwrap_or_default();
        }
        if self.following.len() == MOST_STEPS {
            return Resolution::default();
        }
        let Some((id, link)) = self.view.alias_link(alias) else { return Resolution::default() };
        let Some(file) = id.part.file() else { return Resolution::default() };
        self.trace.record(|| Event::Alias(id, link.clone()));
        self.aliases.insert(alias, None);
        self.following.push(alias);
        let resolution = ensure_stack(|| self.step(file, &link)).unwrap_or_default();
        let resolution = resolution.through(link.type_only.then_some(id));
        self.following.pop();
        // If the way led back to it, it is unknown already.
        *self.aliases.entry(alias).or_default().get_or_insert(resolution)
    }

    fn close_cycle(&mut self, alias: SymbolKey) -> Resolution {
        let start = self.following.iter().rposition(|&it| it == alias).unwrap_or(0);
        self.cycles.push(self.following[start..].to_vec());
        self.trace.record(|| Event::Cycle(alias));
        self.aliases.insert(alias, Some(Resolution::default()));
        Resolution::default()
    }

    /// Follows one declaration of `file` to the end.
    pub fn step(&mut self, file: ProgramFile, link: &Link<SymbolKey>) -> Result<Resolution, Miss> {
        match &link.destination {
            Destination::Module(request, wanted) => self.import(file, request, wanted),
            Destination::Path(path) => self.path(file, path).ok_or(Miss::Silent),
            &Destination::Symbol(symbol) if self.view.traits(symbol).contains(Traits::FILE) => {
                Ok(self.value_of(symbol))
            }
            &Destination::Symbol(symbol) => Ok(self.follow(symbol)),
            Destination::Unknown => Err(Miss::Silent),
        }
    }

    pub fn flags(&self, entity: Entity) -> SymbolFlags {
        let mut flags = self.view.flags(entity.symbol);
        if entity.module.is_some() {
            flags |= SymbolFlags::VALUE_MODULE;
        }
        if entity.may_be_value {
            flags |= SymbolFlags::PROPERTY;
        }
        flags
    }

    /// The flags of a symbol and of all that it is an alias of.
    pub fn meanings(&mut self, mut entity: Entity) -> SymbolFlags {
        let mut all = SymbolFlags::empty();
        // Each further round is an alias that is also something else, and those can form a loop.
        for _ in 0..LONGEST_CHAIN {
            let flags = self.flags(entity);
            all |= flags;
            if !flags.contains(SymbolFlags::ALIAS) {
                break;
            }
            let Some(target) = self.alias(entity.symbol).target else { return SymbolFlags::all() };
            entity = target;
        }
        all
    }

    pub fn has_meaning(&mut self, symbol: SymbolKey, meaning: SymbolFlags) -> bool {
        let flags = self.view.flags(symbol);
        flags.intersects(meaning)
            || (flags.contains(SymbolFlags::ALIAS)
                && self.meanings(symbol.into()).intersects(meaning))
    }

    /// Whether two symbols are one, or aliases of one.
    pub fn are_same(&mut self, first: SymbolKey, second: SymbolKey) -> bool {
        let [first, second] = [first, second].map(|it| self.follow(it).target.map(|it| it.symbol));
        first == second
    }
}

#[derive(Debug, PartialEq, Eq)]
struct AllAliases {
    resolutions: FxHashMap<SymbolKey, Resolution>,
    long_cycles: FxHashSet<SymbolKey>,
}

#[salsa::tracked]
fn all_aliases(db: &dyn Db, project: Project) -> AllAliases {
    let mut resolver = Resolver::over(View::new(db, project), Tables::OfStars);
    for &file in project.program(db).non_libs() {
        for (id, symbol) in resolver.view.summary(file).symbols.iter() {
            if symbol.flags.contains(SymbolFlags::ALIAS) {
                resolver.alias(resolver.view.shared(file, id));
            }
        }
    }
    let Resolver { aliases, cycles, .. } = resolver;
    AllAliases {
        resolutions: aliases.into_iter().filter_map(|(alias, it)| Some((alias, it?))).collect(),
        long_cycles: cycles.iter().filter_map(|cycle| cycle.first().copied()).collect(),
    }
}
