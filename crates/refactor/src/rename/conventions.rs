//! The names that the language, the platform or a framework looks up, although no code names them.
//! It is as bad to take such a name as to lose it.

use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_db::{Db, path};
use tsbind_ide::{Job, Mention, Place, is_instance_export};
use tsbind_syntax::SyntaxKind as K;
use tsbind_tools::{convention, member_caller};

use super::subject::Subject;
use crate::manifest::is_offered;
use crate::plan::{ObstacleKind, Plan};

/// The members that the language or the platform uses without naming them.
const PROTOCOL: [&str; 5] = ["handleEvent", "then", "toJSON", "toString", "valueOf"];

pub(super) fn add_to(plan: &mut Plan, subject: &Subject<'_>, new: &str) {
    let (db, old) = (subject.family.db, subject.name);
    let declared = || subject.mentions.iter().filter(|it| it.job.is_declaration());
    let mut stop = |message, place: Option<Place>| {
        plan.obstacles.push(ObstacleKind::PossibleUse.because(message, place))
    };
    for name in [old, new] {
        let mut callers =
            declared().filter_map(|it| Some((caller(subject, it, name)?, it.place(db))));
        if let Some((caller, place)) = callers.next() {
            stop(format!("{caller} looks up `{name}` here by that name"), Some(place));
        }
    }
    for mention in declared().filter(|it| is_svelte_prop(db, it)) {
        stop(format!("`{old}` is also the name of a prop here"), Some(mention.place(db)));
    }
    for place in declared().filter_map(|it| rune(db, it, new)) {
        stop(
            format!("Svelte would take this rune for the value of a store called `{new}`"),
            Some(place),
        );
    }
    let offers = subject.family.offers();
    for offer in &offers {
        let file = offer.file.path(db);
        let Some(convention) = convention(db, file) else { continue };
        if let Some(name) =
            [offer.name, new].into_iter().find(|it| offer.name == old && convention.looks_up(it))
        {
            let own = declared().find(|it| it.file == offer.file).map(|it| it.place(db));
            let place = own.unwrap_or(Place::new(db, offer.file, Default::default()));
            stop(
                format!("{} looks up the export `{name}` of this file", convention.framework),
                Some(place),
            );
        }
    }

    let flags = subject.flags();
    let mut entries = offers.iter().filter(|it| it.name == old && is_offered(db, it.file));
    if let Some(entry) = entries.next() {
        plan.caveats.push(format!(
            "{} offers `{old}` to code outside the workspace, which is not changed",
            entry.file.path(db)
        ));
    }
    let reads = subject.family.name_reads(&subject.mentions);
    for read in reads.iter().filter(|it| it.is_computed_with) {
        let message = format!("this may compute with the `name` of `{old}`, which changes too");
        plan.obstacles.push(ObstacleKind::PossibleUse.because(message, read.place));
    }
    if let Some(read) = reads.iter().find(|it| !it.is_computed_with) {
        let file = read.place.file.path(db);
        plan.caveats.push(format!("{file} may read the `name` of `{old}`, which changes too"));
    }
    if flags.intersects(SymbolFlags::CLASS_MEMBER | SymbolFlags::ENUM_MEMBER)
        && !old.starts_with('#')
    {
        plan.caveats.push(format!(
            "a key that is computed, data that is stored or sent, and code outside the workspace still have the name `{old}`"
        ));
    }
}

/// Who would ask for what `declared` declares, if that were called `name`.
fn caller(subject: &Subject<'_>, declared: &Mention<'_>, name: &str) -> Option<&'static str> {
    let (db, file) = (subject.family.db, declared.file.path(subject.family.db));
    let (flags, framework) = (declared.symbols.first()?.flags(db), Framework::from_path(file));
    if !flags.intersects(SymbolFlags::CLASS_MEMBER) {
        // https://docs.astro.build/en/guides/typescript/#component-props
        let is_props = name == "Props" && flags.intersects(SymbolFlags::TYPE | SymbolFlags::ALIAS);
        return (is_props && framework == Some(Framework::Astro)).then_some("Astro");
    }
    let has_elements = |it: &Mention<'_>| {
        it.file.path(db).ends_with("sx") || Framework::from_path(it.file.path(db)).is_some()
    };
    match name {
        "children" => {
            subject.mentions.iter().any(has_elements).then_some("an element with content")
        }
        _ if PROTOCOL.contains(&name) => Some("the language"),
        _ => member_caller(db, path::folder(file), name),
    }
}

/// Whether a variable's name is that of a prop too: it is exported by a Svelte component's instance, or
/// it is a snippet that is given to the component around it.
fn is_svelte_prop(db: &dyn Db, declared: &Mention<'_>) -> bool {
    let is_snippet = || {
        let parse = declared.file.parsed(db);
        let snippet =
            parse.tree.covering(declared.range).parent().filter(|it| it.kind() == K::MarkupSnippet);
        snippet.is_some_and(|it| {
            it.parent().is_some_and(|it| it.parent().is_some_and(|it| it.kind() != K::SourceFile))
        })
    };
    Framework::from_path(declared.file.path(db)) == Some(Framework::Svelte)
        && matches!(declared.job, Job::Declaration(_))
        && (declared.symbols.iter().any(|&it| is_instance_export(db, it)) || is_snippet())
}

/// A `$state` that a variable called `state` would turn into a store. Svelte makes an exception for
/// a variable that a rune initialises. See <https://svelte.dev/docs/svelte/compiler-warnings#store_rune_conflict>.
fn rune(db: &dyn Db, declared: &Mention<'_>, new: &str) -> Option<Place> {
    let file = Some(declared.file)
        .filter(|it| Framework::from_path(it.path(db)) == Some(Framework::Svelte))?;
    let (bound, parse, rune) = (file.bound(db), file.parsed(db), format!("${new}"));
    let scope = bound.declarations[bound.declaration_at(declared.range.start())?].scope;
    let variable = parse
        .tree
        .covering(declared.range)
        .ancestors()
        .find(|it| it.kind() == K::VariableDeclaration);
    let is_by_rune = variable
        .and_then(|it| it.initializer()?.as_call_expression())
        .is_some_and(|it| it.first_token().text().starts_with('$'));
    let is_open = bound.scopes[scope].depth <= 1 && !is_by_rune;
    let call = parse.root().descendants().find(|it| is_open && it.is_reference_to(&rune))?;
    Some(Place::new(db, file, call.range()))
}
