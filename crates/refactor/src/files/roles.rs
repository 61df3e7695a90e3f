//! What a file is by its path alone: a route, a test, a member of a project, a link, or the name of a
//! component. No edge shows those, and a move must keep each.

use tsbind_binder::ReferenceFlags;
use tsbind_components::Framework;
use tsbind_db::{Db, File, path};
use tsbind_graph::{EdgeKind, Graph};
use tsbind_ide::{Mention, Place, declared_by, kebab_case, loaded_file, text_files, uses};
use tsbind_project::AutoImport;
use tsbind_tools::{convention, suites_of};

use crate::location::{Dependence, location_reads};
use crate::manifest::is_offered;
use crate::plan::{Edit, Obstacle, ObstacleKind, Plan};
use crate::trial::{Trial, package_links};
use tsbind_graph::specifier::split_extension;

pub(super) fn add_to(plan: &mut Plan, trial: &Trial<'_>) {
    let (db, moves) = (trial.db, trial.moves());
    for &file in text_files(db, trial.workspace).iter().filter(|it| moves.has(it.path(db))) {
        let start = Place { file, range: Default::default() };
        let changes = [route(trial, file), tests(trial, file), project(trial, file)];
        plan.obstacles.extend(
            changes.into_iter().flatten().map(|it| ObstacleKind::Unreachable.because(it, start)),
        );
        plan.obstacles.extend(own_location(trial, file));
        if loaded_file(db, trial.workspace, file).is_some_and(|it| is_offered(db, it))
            && plan.caveats.is_empty()
        {
            plan.caveats.push(format!(
                "its package offers {}, and code outside the workspace is not changed",
                file.path(db)
            ));
        }
    }
    if !package_links(db, trial.workspace, moves).is_empty() {
        plan.caveats.push(
            "install the packages again, so that `node_modules` leads to the new folder".to_owned(),
        );
    }
    plan.obstacles.extend(links(trial));
    plan.obstacles.extend(derived_names(trial));
}

fn route(trial: &Trial<'_>, file: File) -> Option<String> {
    let (db, moves, old) = (trial.db, trial.moves(), file.path(trial.db));
    let new = moves.apply(old);
    let package = |db: &dyn Db, file: &str| {
        let folders = path::ancestors(path::folder(file));
        let home =
            folders.into_iter().find(|it| tsbind_db::is_file(db, &path::join(it, "package.json")));
        split_extension(&path::relative(home.unwrap_or("/"), file)).0.to_owned()
    };
    let is_same = package(db, old) == package(&trial.copy, &new);
    match (convention(db, old), convention(&trial.copy, &new)) {
        (Some(_), Some(_)) if is_same => None,
        (Some(it), _) if it.is_route => {
            Some(format!("the path of this file is its route in {}", it.framework))
        }
        (Some(it), _) => Some(format!("{} finds this file by its path", it.framework)),
        (None, Some(it)) => Some(format!("{} would load this file, by its new path", it.framework)),
        (None, None) => None,
    }
}

fn tests(trial: &Trial<'_>, file: File) -> Option<String> {
    let configs = |db: &dyn Db, file: File, moved: &dyn Fn(&str) -> String| {
        let suites = suites_of(db, file.path(db)).into_iter();
        Vec::from_iter(suites.map(|it| it.config.map(|it| moved(it.path(db)))))
    };
    let before = configs(trial.db, file, &|it| trial.moves().apply(it));
    let after = configs(&trial.copy, trial.after(file), &str::to_owned);
    let what = match (before.is_empty(), after.is_empty()) {
        _ if before == after => return None,
        (true, _) => "this file would be run as a test",
        (_, true) => "this test would no longer be run",
        _ => "this test would be run under another configuration",
    };
    Some(what.to_owned())
}

fn project(trial: &Trial<'_>, file: File) -> Option<String> {
    let (db, copy) = (trial.db, &trial.copy);
    let config = loaded_file(db, trial.workspace, file)?.owner(db).config_file(db)?;
    let after = loaded_file(copy, trial.twin, trial.after(file))
        .and_then(|it| it.owner(copy).config_file(copy));
    after.is_none().then(|| format!("{} would no longer include this file", config.path(db)))
}

/// Code that asks for its own folder, unless an edge shows what it does with that.
fn own_location(trial: &Trial<'_>, file: File) -> Vec<Obstacle> {
    let (db, old) = (trial.db, file.path(trial.db));
    let is_followed = Graph::of(db, trial.workspace).edges(file).any(|it| {
        use EdgeKind::*;
        matches!(it.kind, Path | Url | Worker | Resolve | Require | Glob | Asset | Config)
    });
    // Within a folder that moves as a whole, what is around the file stays around it.
    let is_alone = trial
        .moves()
        .0
        .iter()
        .any(|(from, to)| from == old && path::folder(from) != path::folder(to));
    let Some(source) = loaded_file(db, trial.workspace, file).filter(|_| is_alone && !is_followed)
    else {
        return Vec::new();
    };
    let parse = source.parsed(db);
    let reads = location_reads(parse.root()).filter(|(node, what)| {
        *what == Dependence::Folder
            || node
                .parent()
                .and_then(|it| it.name())
                .is_none_or(|it| !matches!(it.text(), "hot" | "vitest" | "main"))
    });
    let message = "this tells where its file is, and what is done with that cannot be followed";
    reads
        .map(|(node, _)| {
            ObstacleKind::PossibleUse.because(message, Place { file, range: node.range() })
        })
        .collect()
}

/// The symbolic links whose way to their targets would change.
fn links(trial: &Trial<'_>) -> Vec<Obstacle> {
    let (db, moves) = (trial.db, trial.moves());
    let broken = trial.workspace.tracked_files(db).iter().filter_map(|link| {
        let (folder, name) = (path::folder(link), path::file_name(link));
        tsbind_db::list(db, folder).get(name).filter(|it| it.kind.is_none())?;
        let target = tsbind_db::real_path(db, link);
        let way = |link: &str, target: &str| path::relative(path::folder(link), target);
        let is_broken = way(link, &target) != way(&moves.apply(link), &moves.apply(&target));
        is_broken.then(|| format!("the symbolic link {link} would no longer lead to {target}"))
    });
    broken.map(|it| ObstacleKind::Unreachable.because(it, None)).collect()
}

/// A build tool names a default export after its path, so that a move may change the name.
fn derived_names(trial: &Trial<'_>) -> Vec<Obstacle> {
    let (db, workspace, moves) = (trial.db, trial.workspace, trial.moves());
    let is_renamed = |it: &AutoImport| {
        let (from, to) = (path::folder(it.file.path(db)), it.module.path(db));
        it.export == "default"
            && moves.has(to)
            && path::relative(from, to) != path::relative(&moves.apply(from), &moves.apply(to))
    };
    let in_templates = workspace.auto_imports_in_templates(db, is_renamed).into_iter();
    let in_templates = in_templates.map(|(file, range, it)| (Place::new(db, file, range), it));
    let all = workspace.projects(db).iter().flat_map(|&it| workspace.auto_imports(db, it));
    let in_scripts = all.filter(|it| is_renamed(it)).flat_map(|import| {
        let variable = declared_by(db, import);
        let own = uses(db, workspace, variable)
            .into_iter()
            .filter(move |it| it.symbols.contains(&variable));
        own.map(move |it| (it.place(db), import))
    });
    let obstacle = |(place, used): (Place, &AutoImport)| {
        ObstacleKind::PossibleUse.because(
            format!("`{}` is auto-imported by its path; import it here first", used.name),
            place,
        )
    };
    in_templates.chain(in_scripts).map(obstacle).collect()
}

/// A Vue component can name itself by its file. See <https://vuejs.org/api/sfc-script-setup#recursive-components>.
pub(super) fn respell_own_tags(plan: &mut Plan, trial: &Trial<'_>) {
    let db = trial.db;
    let stem = |file: &str| path::file_name(file).strip_suffix(".vue").map(str::to_owned);
    let plain = |name: &str| name.replace('-', "").to_lowercase();
    for (from, to) in
        trial.moves().0.iter().filter(|it| Framework::from_path(&it.0) == Some(Framework::Vue))
    {
        let (Some(old), Some(new)) = (stem(from), stem(to)) else { continue };
        let Some(file) =
            loaded_file(db, trial.workspace, File::at(db, from)).filter(|_| old != new)
        else {
            continue;
        };
        let (bound, text, parse) = (file.bound(db), file.file(db).text(db), file.parsed(db));
        let in_markup =
            bound.references.iter().filter(|(_, it)| it.flags.contains(ReferenceFlags::MARKUP));
        let tags = in_markup.map(|(id, _)| Mention::of_reference(db, (file, id))).filter(|it| {
            let name = parse.tree.covering(it.range);
            let is_tag = name
                .parent()
                .and_then(|it| it.as_markup_name())
                .is_some_and(|it| it.tag_name() == Some(name));
            is_tag && it.symbols.is_empty() && plain(it.name) == plain(&old)
        });
        let pascal: String = new
            .split('-')
            .flat_map(|it| {
                it.chars().take(1).flat_map(char::to_uppercase).chain(it.chars().skip(1))
            })
            .collect();
        plan.edits.extend(tags.map(|tag| {
            let kebab = Some(kebab_case(&pascal))
                .filter(|it| it.contains('-') && text[tag.range].contains('-'));
            Edit { place: tag.place(db), text: kebab.unwrap_or_else(|| pascal.clone()) }
        }));
    }
}
