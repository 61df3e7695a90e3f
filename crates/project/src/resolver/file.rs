//! A candidate as a file: the extensions and suffixes that are tried, against one folder listing.

use tsbind_binder::Framework;
use tsbind_db::{Db, File, Kind, Listing, path};
use tsbind_rules::Rule;

use super::candidate::has_kind;
use super::state::{Client, Found, Resolver};
use super::trace::ResolutionStep;
use crate::extension::{Extension, Kinds, has_extension, is_declaration, is_javascript};
use crate::options::CompilerOptions;
use crate::problem::Problem;

impl<'db> Resolver<'db> {
    /// The file that `candidate` stands for, with its extension replaced or one added.
    pub(super) fn file(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        if candidate.ends_with('/') {
            return None;
        }
        self.replacing_extension(kinds, candidate).or_else(|| {
            let added =
                if self.is_for_config() { &[Extension::Json] } else { Extension::FAMILIES[0] };
            if self.rules.exact_paths { None } else { self.with_any(kinds, candidate, added) }
        })
    }

    /// The file that a field of `package.json` names. A typed file must be there as written.
    pub(super) fn named_file(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        if has_kind(candidate, kinds & Kinds::TYPED) {
            // With `moduleSuffixes`, tsc probes the suffixed file and then answers with the plain name.
            return self.exact_file(candidate).map(|_| File::at(self.db, candidate).into());
        }
        self.replacing_extension(kinds, candidate)
    }

    fn replacing_extension(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        let Some((stem, written)) = Extension::split(candidate) else {
            if self.is_at_run_time() {
                return self.exact_file(candidate);
            }
            let declaration = self.asset_declaration(kinds, candidate);
            return declaration.or_else(|| self.component(kinds, candidate));
        };
        match written {
            Extension::Json => self.asset_declaration(kinds, candidate),
            Extension::Ts | Extension::Dts | Extension::Js if self.is_for_config() => {
                self.with_any(kinds, stem, &[Extension::Json])
            }
            _ => None,
        }
        .or_else(|| self.with_any(kinds, stem, written.substitutes()))
    }

    /// `A.vue` itself, unless a package's build has left an `A.vue.d.ts` to stand for it.
    fn component(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        let extension = Framework::from_path(candidate)?.extension();
        self.with_any(kinds, candidate, &[Extension::Dts]).or_else(|| {
            let stem = candidate.strip_suffix(extension)?;
            kinds.contains(Kinds::TYPESCRIPT).then(|| self.with_suffixes(stem, extension))?
        })
    }

    /// `a.d.css.ts` for `a.css`.
    fn asset_declaration(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        if !kinds.contains(Kinds::DECLARATION)
            || !has_extension(candidate)
            || is_declaration(candidate)
        {
            return None;
        }
        let (stem, extension) = candidate.rsplit_once('.')?;
        let found = self.with_suffixes(&format!("{stem}.d.{extension}"), ".ts")?;
        Some(Found { describes_asset: true, ..found })
    }

    fn with_any(&mut self, kinds: Kinds, stem: &str, extensions: &[Extension]) -> Option<Found> {
        let mut accepted =
            extensions.iter().filter(|extension| kinds.contains(Kinds::from(**extension)));
        accepted.find_map(|extension| self.with_suffixes(stem, extension.text()))
    }

    pub(super) fn exact_file(&mut self, path: &str) -> Option<Found> {
        let (stem, extension) = Extension::split(path).map_or((path, ""), |(s, e)| (s, e.text()));
        self.with_suffixes(stem, extension)
    }

    fn with_suffixes(&mut self, stem: &str, extension: &str) -> Option<Found> {
        let suffixes = &self.options.module_suffixes;
        let plain = suffixes.is_empty().then_some("");
        plain.into_iter().chain(suffixes.iter().map(String::as_str)).find_map(|suffix| {
            let path = [stem, suffix, extension].concat();
            let file = self.is_file(&path).then(|| File::at(self.db, &path))?;
            let is_miscased = path::differ_in_letters(file.path(self.db), &path);
            Some(Found { is_miscased, ..file.into() })
        })
    }

    pub(super) fn is_file(&mut self, path: &str) -> bool {
        let listing = self.listing(path::folder(path));
        let exact = listing.get(path::file_name(path));
        let kind = match exact.or_else(|| tsbind_db::namesake(self.db, path)) {
            Some(child) => child.kind.or_else(|| self.kind(path)),
            // A folder may be closed to listing and still let its files be opened.
            None => listing.error().and_then(|_| self.kind(path)),
        };
        let exists = match (kind, self.client) {
            (Some(Kind::File), Client::Program { builds: Some(builds), .. }) => {
                !builds.is_stale(self.db, path)
            }
            _ => kind == Some(Kind::File) || self.source_of(path).is_some(),
        };
        self.record(|| ResolutionStep::Probe { path: path.to_owned(), exists });
        exists
    }

    pub(super) fn kind(&mut self, path: &str) -> Option<Kind> {
        let kind = tsbind_db::kind(self.db, path);
        if kind.is_none()
            && let Some(problem) = link_problem(self.db, path)
        {
            self.report(&problem);
        }
        kind
    }

    fn listing(&mut self, folder: &str) -> &'db Listing {
        match &self.listed {
            Some((listed, listing)) if listed == folder => listing,
            _ => self.listed.insert((folder.to_owned(), tsbind_db::list(self.db, folder))).1,
        }
    }

    /// The source from which `path` would be built, whether or not it is.
    pub(super) fn source_of(&self, path: &str) -> Option<File> {
        match self.client {
            Client::Program { builds, .. } => builds?.source_of(self.db, path),
            Client::Config => None,
        }
    }

    pub(super) fn is_for_config(&self) -> bool {
        matches!(self.client, Client::Config)
    }
}

/// The report for a symbolic link that goes round in a loop or may not be followed.
pub(crate) fn link_problem(db: &dyn Db, path: &str) -> Option<Problem> {
    let cause = tsbind_db::link_error(db, path)?;
    let problem = Problem::warning(
        Rule::BrokenLink,
        format!("cannot follow the symbolic link {path}: {cause}"),
    );
    Some(problem.in_file(Some(File::at(db, path))))
}

/// The file that an entry of `files` or a `/// <reference path>` names.
pub(crate) fn resolve_path(
    db: &dyn Db,
    options: &CompilerOptions,
    path: &str,
) -> Result<File, Problem> {
    let kinds = options.source_kinds();
    let existing =
        |path: &str| (tsbind_db::kind(db, path) == Some(Kind::File)).then(|| File::at(db, path));
    if !has_extension(path) {
        return Extension::FAMILIES[0]
            .iter()
            .filter(|extension| kinds.contains(Kinds::from(**extension)))
            .find_map(|extension| existing(&[path, extension.text()].concat()))
            .ok_or_else(|| {
                Problem::error(
                    Rule::MissingFileWithoutExtension,
                    format!("{path} does not exist with any source extension"),
                )
            });
    }
    if has_kind(path, kinds) || Framework::from_path(path).is_some() {
        existing(path).ok_or_else(|| {
            let message = link_problem(db, path).map(|problem| problem.message);
            Problem::error(
                Rule::MissingFile,
                message.unwrap_or_else(|| format!("{path} does not exist")),
            )
        })
    } else if is_javascript(path) {
        Err(Problem::error(
            Rule::JavaScriptNotAllowed,
            format!("{path} is JavaScript, and `allowJs` is off"),
        ))
    } else {
        Err(Problem::error(
            Rule::UnsupportedExtension,
            format!("{path} does not have the extension of a source file"),
        ))
    }
}
