//! The ways in which code may name a thing without a mention that is known to be of it. Each is a
//! reason to refuse, since the check on the copy cannot see them either.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{ScopeFlags, SymbolFlags};
use tsbind_components::Framework;
use tsbind_db::{Db, path};
use tsbind_project::{NoteKind, ProgramFile};

use super::outcome::{Refusal, RefusalKind};
use super::subject::Subject;
use super::{lookalikes, markup};
use crate::family::is_local;
use crate::mention::Job;
use crate::place::{Place, find_word, is_built, is_foreign, own_files};

/// The members that the language, the platform or a JSX element uses without naming them.
const PROTOCOL: [&str; 6] = ["children", "handleEvent", "then", "toJSON", "toString", "valueOf"];

pub(super) fn check(subject: &Subject<'_>) -> Result<(), Refusal> {
    let doubt = possible_use(subject)
        .or_else(|| eval(subject))
        .or_else(|| gap(subject))
        .or_else(|| framework(subject))
        .or_else(|| auto_import(subject));
    let doubt = doubt.or_else(|| {
        subject
            .flags()
            .intersects(SymbolFlags::CLASS_MEMBER | SymbolFlags::ENUM_MEMBER)
            .then_some(())?;
        protocol(subject)
            .or_else(|| string(subject, sources(subject)))
            .or_else(|| lookalikes::find(subject))
    });
    doubt.map_or(Ok(()), Err)
}

fn possible_use(subject: &Subject<'_>) -> Option<Refusal> {
    let (db, name) = (subject.family.db, subject.name);
    if let Some(mention) =
        subject.mentions.iter().find(|it| it.is_certain && is_foreign(db, it.file))
    {
        return Some(
            RefusalKind::Foreign.because(format!("a package uses `{name}`"), mention.place(db)),
        );
    }
    let possible: Vec<_> = subject.mentions.iter().filter(|it| !it.is_certain).collect();
    let first = possible.iter().min_by_key(|it| it.place(db).key(db))?;
    let why = match first.job {
        Job::Imported(_) => "its module is not found",
        Job::Reference(_) => "the object of `with` decides",
        _ => "it takes a type checker to tell",
    };
    let others = match possible.iter().map(|it| it.place(db)).collect::<FxHashSet<_>>().len() - 1 {
        0 => String::new(),
        1 => ", and so may 1 other place".to_owned(),
        count => format!(", and so may {count} other places"),
    };
    Some(
        RefusalKind::PossibleUse
            .because(format!("this may use `{name}` too{others}: {why}"), first.place(db)),
    )
}

/// A direct `eval` can name any variable that is in scope.
fn eval(subject: &Subject<'_>) -> Option<Refusal> {
    let db = subject.family.db;
    let variables = subject.family.symbols.iter().filter(|it| {
        it.flags(db).intersects(SymbolFlags::VARIABLE | SymbolFlags::FUNCTION | SymbolFlags::CLASS)
    });
    variables.flat_map(|it| it.declarations(db)).find_map(|(file, id)| {
        let bound = file.bound(db);
        let scope = Some(&bound.scopes[bound.declarations[id].scope])
            .filter(|it| it.flags.contains(ScopeFlags::DIRECT_EVAL))?;
        let call = bound.references.values().find(|it| {
            bound.names.text(it.name) == "eval" && scope.range.contains_range(it.range)
        })?;
        Some(RefusalKind::PossibleUse.because(
            format!("this `eval` may use `{}`", subject.name),
            Place::new(db, file, call.range),
        ))
    })
}

/// Other code may import the subject by a way that is missing, or that does not lead back to it.
fn gap(subject: &Subject<'_>) -> Option<Refusal> {
    let (db, workspace) = (subject.family.db, subject.family.workspace);
    let shared =
        subject.family.symbols.iter().filter(|&&it| !is_local(db, it) && it.parent(db).is_some());
    let mut seen = FxHashSet::default();
    let places = shared
        .filter_map(|&it| Place::of_symbol(db, it))
        .filter(|it| seen.insert(path::folder(it.file.path(db))));
    places.into_iter().find_map(|place| {
        let note = workspace.gaps_in_imports(db, place.file).into_iter().next()?;
        let help = note.help.map(|it| format!("; {it}")).unwrap_or_default();
        let users = if note.kind == NoteKind::NotGenerated { "files" } else { "packages" };
        let message =
            format!("other {users} may use `{}` unseen: {}{help}", subject.name, note.message);
        Some(RefusalKind::PossibleUse.because(message, place))
    })
}

fn framework(subject: &Subject<'_>) -> Option<Refusal> {
    let (db, name) = (subject.family.db, subject.name);
    let flags = subject.flags();
    let place = sources(subject)
        .filter(|it| Framework::from_path(it.path(db)).is_some())
        .find_map(|file| {
            let declared = subject
                .mentions
                .iter()
                .filter(|it| it.job.is_declaration() && it.file.file(db) == file.file(db));
            let declared: Vec<_> = declared.map(|it| it.range).collect();
            Some(Place::new(db, file, markup::unseen_use(db, file, name, flags, &declared)?))
        })?;
    Some(RefusalKind::PossibleUse.because(
        format!("the framework may tie this to `{name}` in markup, where it cannot be followed"),
        place,
    ))
}

/// A template may use an auto-import, and the build tool's configuration may list it.
fn auto_import(subject: &Subject<'_>) -> Option<Refusal> {
    let (db, workspace, name) = (subject.family.db, subject.family.workspace, subject.name);
    subject.is_auto_imported().then_some(())?;
    let uses = workspace.auto_imports_in_templates(db, |it| it.name == name);
    let in_template = uses.first().map(|&(file, range, _)| {
        RefusalKind::PossibleUse.because(
            format!("this template may use `{name}` through an auto-import; import it there first"),
            Place::new(db, file, range),
        )
    });
    // A generated configuration, such as one of ESLint's globals, lies in a hidden folder.
    let is_config = |file: &ProgramFile| {
        let path = file.path(db);
        path::file_name(path).contains(".config.")
            && !path::file_name(path::folder(path)).starts_with('.')
    };
    let files = workspace.projects(db).iter().flat_map(|&it| own_files(db, it));
    in_template.or_else(|| string(subject, files.filter(is_config)))
}

fn protocol(subject: &Subject<'_>) -> Option<Refusal> {
    let (db, name) = (subject.family.db, subject.name);
    let has_jsx = || sources(subject).any(|it| it.path(db).ends_with("sx"));
    let is_used = PROTOCOL.contains(&name)
        && subject.flags().intersects(SymbolFlags::CLASS_MEMBER)
        && (name != "children" || has_jsx());
    let place = subject.mentions.first().filter(|_| is_used)?.place(db);
    Some(
        RefusalKind::PossibleUse.because(
            format!("the language uses a member called `{name}` without naming it"),
            place,
        ),
    )
}

/// A string with a member's name may be a key, as in `const key: keyof Cart = "total"`.
fn string(subject: &Subject<'_>, mut files: impl Iterator<Item = ProgramFile>) -> Option<Refusal> {
    let (db, name) = (subject.family.db, subject.name);
    let own: FxHashSet<_> = subject.mentions.iter().map(|it| it.place(db)).collect();
    let place = files.find_map(|file| {
        let text = file.file(db).text(db);
        let mut strings = find_word(text, name).filter_map(|it| quoted(text, it)).peekable();
        strings.peek()?;
        let strings: Vec<_> =
            strings.filter(|&it| !own.contains(&Place::new(db, file, it))).collect();
        strings
            .into_iter()
            .find(|&it| is_free_string(db, file, it))
            .map(|it| Place::new(db, file, it))
    })?;
    Some(RefusalKind::PossibleUse.because(format!("this string may be the key of `{name}`"), place))
}

fn quoted(text: &str, word: TextRange) -> Option<TextRange> {
    let quote =
        text[..word.start().into()].chars().next_back().filter(|it| "\"'`".contains(*it))?;
    let one = TextSize::new(1);
    text[word.end().into()..]
        .starts_with(quote)
        .then(|| TextRange::new(word.start() - one, word.end() + one))
}

/// Whether a string is code, and is not known to be something else: a specifier, the value of an
/// enum's member, or the name of another member.
fn is_free_string(db: &dyn Db, file: ProgramFile, range: TextRange) -> bool {
    use tsbind_syntax::SyntaxKind as K;
    let bound = file.bound(db);
    let is_known = bound.import_at(range.start()).is_some()
        || bound.declarations.values().any(|it| {
            it.name_range == range || (it.syntax == K::EnumMember && it.range.end() == range.end())
        })
        || tsbind_members::member_uses_at(db, file, range.start())
            .iter()
            .any(|it| it.is_certain && it.range == range);
    !is_known
        && crate::syntax::with_tree(db, file, |root| {
            let around = std::iter::successors(Some(root), |it| {
                it.children().find(|it| it.range().contains_range(range))
            });
            around.last().is_some_and(|it| it.range() == range && !it.is_name())
        })
}

/// The code of the programs that know the subject, each file once.
fn sources<'s>(subject: &'s Subject<'_>) -> impl Iterator<Item = ProgramFile> + 's {
    let (db, workspace, mut seen) =
        (subject.family.db, subject.family.workspace, FxHashSet::default());
    let files = subject
        .family
        .by_project()
        .into_iter()
        .flat_map(move |(project, _)| own_files(db, project));
    files.filter(move |it| {
        seen.insert(it.file(db))
            && !it.path(db).ends_with(".json")
            && !is_built(db, workspace, it.file(db))
    })
}
