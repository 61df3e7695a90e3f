//! The edits that keep imports working when files or folders move.
//!
//! A specifier keeps its style: an extension or none, `index` or the folder, an alias or a relative
//! path. Which of the candidates works is not reasoned out but tried, on a copy with the files moved.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::specifier::is_relative;
use tsbind_db::{Database, Db, File, path};
use tsbind_module_resolution::import_of;
use tsbind_project::{AutoImport, ProgramFile, Workspace};
use tsbind_syntax::ReferenceKind;

use super::escapes::references;
use super::outcome::{Edit, Patch, Refusal, RefusalKind};
use super::spelling::unquoted;
use crate::place::{Place, is_built, own_files};
use crate::stand_ins::declared_by;

/// The extension that an import writes for each that a file has, where it does not write that one.
const EMITTED: [(&str, &str); 8] = [
    (".d.ts", ".js"),
    (".d.mts", ".mjs"),
    (".d.cts", ".cjs"),
    (".ts", ".js"),
    (".tsx", ".js"),
    (".jsx", ".js"),
    (".mts", ".mjs"),
    (".cts", ".cjs"),
];

/// Old and new paths, of files or of folders.
#[derive(Clone, Copy)]
struct Moves<'m>(&'m [(String, String)]);

impl Moves<'_> {
    fn apply(self, old: &str) -> String {
        let moved = self.0.iter().find_map(|(from, to)| match old == from {
            true => Some(to.clone()),
            false => Some(path::join(to, path::strip_folder(old, from)?)),
        });
        moved.unwrap_or_else(|| old.to_owned())
    }
}

/// A specifier that a move may break.
struct Link {
    /// Without its quotes.
    place: Place,
    /// The file that it must lead to afterwards, unless it is of a kind that is not resolved.
    target: Option<String>,
    /// What is left to try, the best last.
    candidates: Vec<String>,
}

/// The edits to make before the files move, sorted by place.
pub fn move_files(
    db: &dyn Db,
    workspace: Workspace,
    moves: &[(String, String)],
) -> Result<Vec<Edit>, Refusal> {
    check_derived_names(db, workspace, Moves(moves))?;
    let mut seen = FxHashSet::default();
    let files = workspace.projects(db).iter().flat_map(|&it| own_files(db, it));
    let files =
        files.filter(|it| seen.insert(it.file(db)) && !is_built(db, workspace, it.file(db)));
    let mut links: Vec<_> = files.flat_map(|file| links(db, file, Moves(moves))).collect();
    links.sort_by_key(|it| it.place.key(db));
    links.dedup_by_key(|it| it.place);
    while !links.is_empty() {
        let edit = |link: &Link| {
            let text = link.candidates.last()?;
            (*text != link.place.file.text(db)[link.place.range])
                .then(|| Edit { place: link.place, text: text.clone() })
        };
        let edits: Vec<_> = links.iter().filter_map(edit).collect();
        let patch = Patch::new(db, &edits);
        let mut copy = patch.applied(db);
        for (from, to) in moves {
            let refuse =
                |cause| RefusalKind::NoName.because(format!("cannot move {from}: {cause}"), None);
            copy.rename(from, to).map_err(refuse)?;
        }
        let twin = Workspace::new(&copy, workspace.spec(db).clone());
        let mut has_failed = false;
        for link in links.iter_mut().filter(|it| !holds(db, it, &copy, twin, &patch, Moves(moves)))
        {
            has_failed = true;
            link.candidates.pop();
            if link.candidates.is_empty() {
                return Err(RefusalKind::Unreachable.because(
                    "no specifier was found by which this import would reach its file",
                    link.place,
                ));
            }
        }
        if !has_failed {
            return Ok(edits);
        }
    }
    Ok(Vec::new())
}

/// A build tool names a default export after its path, so that a move may change the name.
fn check_derived_names(db: &dyn Db, workspace: Workspace, moves: Moves<'_>) -> Result<(), Refusal> {
    let is_renamed = |it: &AutoImport| {
        let (from, to) = (path::folder(it.file.path(db)), it.module.path(db));
        it.export == "default"
            && moves.apply(to) != to
            && path::relative(from, to) != path::relative(&moves.apply(from), &moves.apply(to))
    };
    let uses = workspace.auto_imports_in_templates(db, is_renamed);
    let in_templates = uses.into_iter().map(|(file, range, it)| (Place::new(db, file, range), it));
    let all = workspace.projects(db).iter().flat_map(|&it| workspace.auto_imports(db, it));
    let in_scripts = all.filter(|it| is_renamed(it)).filter_map(|it| {
        let (file, id) = references(db, declared_by(db, it)).into_iter().next()?;
        Some((Place::new(db, file, file.bound(db).references[id].range), it))
    });
    let Some((place, used)) = in_templates.chain(in_scripts).next() else { return Ok(()) };
    let message = format!("`{}` is auto-imported by its path; import it here first", used.name);
    Err(RefusalKind::PossibleUse.because(message, place))
}

fn holds(
    db: &dyn Db,
    link: &Link,
    copy: &Database,
    twin: Workspace,
    patch: &Patch<'_>,
    moves: Moves<'_>,
) -> bool {
    let (Some(target), old) = (&link.target, link.place.file.path(db)) else { return true };
    twin.file(copy, &moves.apply(old)).is_some_and(|file| {
        let mut imports = file.bound(copy).imports.iter();
        let import = imports.find(|(_, it)| {
            patch.origin(old, unquoted(file.file(copy).text(copy), it.range).start())
                == link.place.range.start()
        });
        import
            .and_then(|(id, _)| import_of(copy, file, id)?.named)
            .is_some_and(|it: File| it.path(copy) == target)
    })
}

fn links(db: &dyn Db, file: ProgramFile, moves: Moves<'_>) -> Vec<Link> {
    let (bound, text, importer) = (file.bound(db), file.file(db).text(db), file.path(db));
    let (old_folder, moved_importer) = (path::folder(importer), moves.apply(importer));
    let new_folder = path::folder(&moved_importer);
    // A style sheet or an image is no file of the program, and is named by its exact path.
    let literal = |range: TextRange, written: &str| {
        let end = written.find('?').unwrap_or(written.len());
        let old = path::join(old_folder, &written[..end]);
        let new = moves.apply(&old);
        let candidates = vec![relative(new_folder, &new) + &written[end..]];
        let is_broken = path::join(new_folder, &written[..end]) != new;
        is_broken.then(|| Link { place: Place::new(db, file, range), target: None, candidates })
    };
    let references = bound.directives.references.iter().filter(|it| it.kind == ReferenceKind::Path);
    let mut links: Vec<_> = references.filter_map(|it| literal(it.range, &it.value)).collect();
    for (id, import) in bound.imports.iter() {
        let (written, range) = (bound.names.text(import.specifier), unquoted(text, import.range));
        let Some(old) = import_of(db, file, id).and_then(|it| it.named).map(|it| it.path(db))
        else {
            links.extend(is_relative(written).then(|| literal(range, written)).flatten());
            continue;
        };
        let new = moves.apply(old);
        if new == old && (new_folder == old_folder || !is_relative(written)) {
            continue;
        }
        let styled = in_style(written, old, &new);
        let mut candidates = vec![
            relative(new_folder, &with_emitted_extension(&new)),
            relative(new_folder, &styled),
        ];
        if !is_relative(written) {
            candidates.extend(through_alias(written, &in_style(written, old, old), &styled));
            candidates.push(written.to_owned());
        } else if path::join(new_folder, written) == styled {
            candidates.push(written.to_owned());
        }
        // A quote would end the string, and a backslash start an escape.
        let quote = &text[TextRange::new(import.range.start(), range.start())];
        candidates
            .iter_mut()
            .for_each(|it| *it = it.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")));
        candidates.dedup();
        links.push(Link { place: Place::new(db, file, range), target: Some(new), candidates });
    }
    links
}

fn relative(folder: &str, target: &str) -> String {
    match path::relative(folder, target) {
        way if way.is_empty() => ".".to_owned(),
        way if is_relative(&way) => way,
        way => format!("./{way}"),
    }
}

fn split_extension(file: &str) -> (&str, &str) {
    let known = EMITTED.iter().find_map(|(it, _)| file.strip_suffix(it));
    let stem = known.or_else(|| file.strip_suffix(".js")).unwrap_or(file);
    (stem, &file[stem.len()..])
}

fn with_emitted_extension(file: &str) -> String {
    let (stem, extension) = split_extension(file);
    [stem, EMITTED.iter().find(|it| it.0 == extension).map_or(extension, |it| it.1)].concat()
}

/// The path `new`, shortened as `written` shortens the path `old`.
fn in_style(written: &str, old: &str, new: &str) -> String {
    let (last, (stem, extension)) = (path::file_name(written), split_extension(new));
    if last == path::file_name(old) {
        new.to_owned()
    } else if last == path::file_name(&with_emitted_extension(old))
        || extension.contains(['m', 'c'])
    {
        with_emitted_extension(new)
    } else if last == path::file_name(split_extension(old).0) {
        stem.to_owned()
    } else {
        stem.strip_suffix("/index").unwrap_or(stem).to_owned()
    }
}

/// If `@/ui/button` is `/app/src/ui/button`, then `/app/src/kit/button` is `@/kit/button`.
fn through_alias(written: &str, old: &str, new: &str) -> Option<String> {
    let (mut alias, mut root) = (written, old);
    while let (Some((shorter, a)), Some((parent, b))) =
        (alias.rsplit_once('/'), root.rsplit_once('/'))
        && a == b
    {
        (alias, root) = (shorter, parent);
    }
    // With `baseUrl` or a pattern such as `#*`, the first segment has a part of the path too.
    let (prefix, root) = match alias.strip_suffix(path::file_name(root)) {
        Some(prefix) if path::strip_folder(new, root).is_none() => {
            (prefix.to_owned(), path::folder(root))
        }
        _ => (format!("{alias}/"), root),
    };
    Some(prefix + path::strip_folder(new, root)?)
}
