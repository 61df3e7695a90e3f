//! The files that code names by a path, to read them or to have another process run them.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File, path};
use tsbind_graph::Graph;
use tsbind_project::is_source;
use tsbind_syntax::TextRange;
use tsbind_tools::{governing, is_test};

use super::strands::{Key, NodeId, Web};
use crate::sketch::Spelt;

type Place = Option<(File, TextRange)>;

pub(super) struct Paths<'db> {
    db: &'db dyn Db,
    /// The sources and the changed files, sorted by path.
    files: Vec<(&'db str, File)>,
    /// The same by their names.
    named: FxHashMap<&'db str, Vec<File>>,
    /// The folders above them, by their names.
    folders: FxHashMap<&'db str, FxHashSet<&'db str>>,
}

impl<'db> Paths<'db> {
    pub(super) fn new(db: &'db dyn Db, graph: Graph<'db>, changed: &[File]) -> Paths<'db> {
        let sources = graph.files().iter().filter(|it| is_source(it.path(db)));
        let mut files: Vec<_> = sources.chain(changed).map(|&it| (it.path(db), it)).collect();
        files.sort_unstable_by_key(|it| it.0);
        files.dedup();
        let (mut named, mut folders) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, FxHashSet<_>>::default());
        for &(path, file) in &files {
            named.entry(path::file_name(path)).or_default().push(file);
            let mut above = path::ancestors(path::folder(path));
            above.all(|it| folders.entry(path::file_name(it)).or_default().insert(it));
        }
        Paths { db, files, named, folders }
    }

    pub(super) fn link_file(
        &self,
        web: &mut Web<'_>,
        from: NodeId,
        file: File,
        when: Key,
        place: Place,
    ) {
        web.link_when(from, Key::Text(file), Some(when.clone()), place);
        if is_source(file.path(self.db)) {
            web.link_when(from, Key::Start(file), Some(when), place);
        }
    }

    /// Any file in a folder may be read. A package that is given one, such as that of the migrations,
    /// may run them too, unless it is only the folder that the naming file itself lies in.
    pub(super) fn link_folder(
        &self,
        web: &mut Web<'_>,
        from: NodeId,
        folder: &str,
        when: Key,
        place: Place,
    ) {
        let is_around =
            place.is_some_and(|it| path::strip_folder(it.0.path(self.db), folder).is_some());
        for runs in
            [false, true].into_iter().filter(|&runs| !(folder.is_empty() || runs && is_around))
        {
            let key = Key::Folder { path: folder.into(), runs };
            if web.get(&key).is_none() {
                let (node, prefix) =
                    (web.node(key.clone()), format!("{}/", folder.trim_end_matches('/')));
                let below = &self.files[self.files.partition_point(|it| it.0 < &*prefix)..];
                for &(path, file) in below.iter().take_while(|it| it.0.starts_with(&prefix)) {
                    let is_run = runs && is_source(path) && !is_test(self.db, path);
                    web.link(node, if is_run { Key::Start(file) } else { Key::Text(file) }, None);
                }
            }
            web.link_when(from, key, Some(when.clone()), place);
        }
    }

    /// A string may be a path, the start or the end of one, a pattern, or a command with paths in it.
    pub(super) fn link_string(&self, web: &mut Web<'_>, from: NodeId, file: File, spelt: &Spelt) {
        let (own, place, text) = (file.path(self.db), Some((file, spelt.range)), &spelt.text);
        for piece in text.split([' ', '=', '"', '\'']) {
            let fixed = piece
                .split_once(['*', '{'])
                .map_or(piece, |(start, _)| start.rsplit_once('/').map_or("", |it| it.0));
            let name = path::file_name(fixed.trim_end_matches('/'));
            // Data is often joined to a folder that is computed. Code and folders have common names,
            // so those count only where the path leads to them from the file, or from a folder above it
            // in its checkout. What those outside are called is an accident.
            let leads_to = |written: &str, target: &str| {
                let relative = written.trim_matches('/');
                let top = governing(self.db, path::folder(own)).last().map_or("", |it| &it.folder);
                let mut bases =
                    path::ancestors(path::folder(own)).take_while(|it| it.len() >= top.len());
                !relative.is_empty() && bases.any(|base| path::join(base, relative) == target)
            };
            for &target in self.named.get(name).into_iter().flatten().filter(|&&it| it != file) {
                if !is_source(target.path(self.db)) || leads_to(fixed, target.path(self.db)) {
                    self.link_file(web, from, target, Key::Test, place);
                }
            }
            // `"data/row-" + n` names its folder too.
            let folders =
                [fixed.trim_end_matches('/'), fixed.rsplit_once('/').map_or("", |it| it.0)];
            let is_prefix = !self.named.contains_key(name) && !name.contains('.');
            for folder in
                folders.into_iter().take(1 + usize::from(is_prefix)).filter(|_| spelt.may_be_folder)
            {
                for &found in self.folders.get(path::file_name(folder)).into_iter().flatten() {
                    if leads_to(folder, found) {
                        self.link_folder(web, from, found, Key::AnyFile, place);
                    }
                }
            }
        }
    }
}
