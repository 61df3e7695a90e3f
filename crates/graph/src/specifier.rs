//! The ways to write a path or a specifier anew, in the style of the old one: with an extension or
//! none, by `index` or by the folder, by an alias or by a relative path.
//!
//! Which of them works is not reasoned out, but tried: by resolving each, or on a copy with the files moved.

use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_project::{ProgramFile, Usage};
use tsbind_syntax::Extension;

/// A specifier as it is written now.
#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub written: &'a str,
    /// The folder that it is written in.
    pub folder: &'a str,
    /// The file that it leads to.
    pub target: &'a str,
}

impl Example<'_> {
    /// The specifiers by which a file in `folder` may reach `target`, the most alike first. `aliases`
    /// are other ways that are no relative paths.
    pub fn candidates(self, folder: &str, target: &str, aliases: &[String]) -> Vec<String> {
        let styled = in_style(self.written, self.target, target);
        let mut all = Vec::new();
        if is_relative(self.written) {
            let named = path::join(self.folder, self.written);
            all.extend(rebased(&named, self.target, target).map(|it| relative(folder, &it)));
        } else {
            all.extend(rebased(self.written, self.target, target));
            all.extend(aliases.iter().map(|it| in_style(self.written, self.target, it)));
        }
        let index =
            Some(split_extension(target).0).filter(|it| it.strip_suffix("/index") == Some(&styled));
        all.extend([styled.as_str()].into_iter().chain(index).map(|it| relative(folder, it)));
        all.extend([&with_emitted_extension(target), target].map(|it| relative(folder, it)));
        all
    }
}

/// The specifier by which `file` reaches `target` in the style of `written`, which leads to `now`.
pub fn specifier_for(
    db: &dyn Db,
    file: ProgramFile,
    written: &str,
    now: File,
    target: File,
    usage: Usage,
) -> Option<String> {
    let (folder, path) = (path::folder(file.path(db)), target.path(db));
    let all = Example { written, folder, target: now.path(db) }.candidates(
        folder,
        path,
        &aliases(db, file, path),
    );
    all.into_iter().find(|it| {
        file.resolve(db, it, usage) == Some(target)
            || file.resolve_at_run_time(db, it, usage).first() == Some(&target)
    })
}

/// The specifier by which `file` can import `target`, in the style of its import of the nearest file.
/// A file of an installed package has one only if `file` imports it already.
pub fn new_specifier(db: &dyn Db, file: ProgramFile, target: File) -> Option<String> {
    let (bound, wanted) = (file.bound(db), target.path(db));
    let own = bound.imports.values().map(|it| bound.names.text(it.specifier));
    let mut examples =
        Vec::from_iter(own.filter_map(|it| Some((it, file.resolve(db, it, Usage::Static)?))));
    if let Some((written, _)) = examples.iter().find(|it| it.1 == target) {
        return Some((*written).to_owned());
    }
    examples.retain(|it| !path::in_node_modules(it.1.path(db)));
    let shared = |it: File| {
        it.path(db).split('/').zip(wanted.split('/')).take_while(|it| it.0 == it.1).count()
    };
    // Node needs the extension, and TypeScript may not know that Node will run the file.
    let name = file.path(db);
    let plain = format!(
        "./{}",
        path::file_name(if bound.dialect.is_javascript() { name } else { split_extension(name).0 })
    );
    let (written, now) =
        examples.into_iter().rev().max_by_key(|it| shared(it.1)).unwrap_or((&plain, file.file(db)));
    specifier_for(db, file, written, now, target, Usage::Static)
        .filter(|_| !path::in_node_modules(wanted))
}

/// `target` by each of the `paths` of `file`'s project that covers it, the shortest first.
pub fn aliases(db: &dyn Db, file: ProgramFile, target: &str) -> Vec<String> {
    let mut found = Vec::new();
    let Some(paths) = &file.options(db).paths else { return found };
    for (pattern, substitutions) in &paths.patterns {
        let Some(prefix) = pattern.strip_suffix('*') else { continue };
        let roots = substitutions
            .iter()
            .filter_map(|it| it.strip_suffix('*'))
            .map(|it| path::join(&paths.base, it));
        found.extend(
            roots.filter_map(|it| Some(format!("{prefix}{}", path::strip_folder(target, &it)?))),
        );
    }
    found.sort_by_key(String::len);
    found
}

/// A relative specifier.
pub fn relative(folder: &str, target: &str) -> String {
    match path::relative(folder, target) {
        way if way.is_empty() => ".".to_owned(),
        way if is_relative(&way) || path::is_absolute(&way) => way,
        way => format!("./{way}"),
    }
}

/// The way from `base` to `target`, with a `./` at the start and a `/` at the end as `written` has them.
pub fn path_like(written: &str, base: &str, target: &str) -> String {
    let way = relative(base, target);
    let way = way.strip_prefix("./").filter(|_| !is_relative(written)).unwrap_or(&way);
    format!("{way}{}", if written.ends_with('/') && !way.ends_with('/') { "/" } else { "" })
}

/// A path without the extension of code, and that extension.
pub fn split_extension(file: &str) -> (&str, &str) {
    let code = Extension::split(file).filter(|it| it.1 != Extension::Json);
    file.split_at(code.map_or(file, |it| it.0).len())
}

fn with_emitted_extension(file: &str) -> String {
    Extension::split(file)
        .map_or_else(|| file.to_owned(), |(stem, it)| [stem, it.output().text()].concat())
}

/// The path `new`, shortened as `written` shortens the path `old`.
fn in_style(written: &str, old: &str, new: &str) -> String {
    let ((last, shown), (name, own)) =
        (split_extension(path::file_name(written)), split_extension(path::file_name(old)));
    let (stem, extension) = split_extension(new);
    match shown {
        _ if last == name && shown == own => new.to_owned(),
        "" if extension.contains(['m', 'c']) => with_emitted_extension(new),
        "" if last == name && name == "index" => stem.to_owned(),
        "" => stem.strip_suffix("/index").unwrap_or(stem).to_owned(),
        // The output of a build has an extension of the build's choice.
        _ if extension == own || shown.starts_with(".d.") => [stem, shown].concat(),
        _ => with_emitted_extension(new),
    }
}

/// If `@/ui/button` or `kit/dist/ui/button` is `/kit/src/ui/button.ts`, then `/kit/src/parts/button.ts`
/// is `@/parts/button` or `kit/dist/parts/button`.
pub fn rebased(written: &str, old: &str, new: &str) -> Option<String> {
    let (old, new) = (in_style(written, old, old), in_style(written, old, new));
    if written == old {
        return Some(new);
    }
    let (mut alias, mut root) = (written, old.as_str());
    while let (Some((shorter, a)), Some((parent, b))) =
        (alias.rsplit_once('/'), root.rsplit_once('/'))
        && a == b
    {
        (alias, root) = (shorter, parent);
    }
    // With `baseUrl` or a pattern such as `#*`, the first segment has a part of the path too.
    let (prefix, root) = match alias.strip_suffix(path::file_name(root)) {
        Some(prefix) if path::strip_folder(&new, root).is_none() => {
            (prefix.to_owned(), path::folder(root))
        }
        _ => (format!("{alias}/"), root),
    };
    Some((prefix + path::strip_folder(&new, root)?).trim_end_matches('/').to_owned())
}

/// `text` as it is written in a string that `quote` opens.
pub fn escaped(text: &str, quote: Option<char>) -> String {
    let quote = quote.filter(|it| "\"'`".contains(*it));
    quote.map_or_else(
        || text.to_owned(),
        |it| text.replace('\\', "\\\\").replace(it, &format!("\\{it}")),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_candidate_keeps_the_style() {
        let cases = [
            ("./a", "/src/a.ts", "/src/x/b.ts", "./x/b"),
            ("./a.js", "/src/a.ts", "/src/b.mts", "./b.mjs"),
            ("./a.ts", "/src/a.ts", "/lib/b.tsx", "../lib/b.tsx"),
            ("./a", "/src/a/index.ts", "/src/b/index.ts", "./b"),
            ("./a/index", "/src/a/index.ts", "/src/b/index.ts", "./b/index"),
            ("@/ui/card.css", "/src/ui/card.css", "/src/kit/card.css", "@/kit/card.css"),
            ("kit/dist/trim", "/kit/src/trim.ts", "/kit/src/text/trim.ts", "kit/dist/text/trim"),
            ("../kit/dist/a.d.ts", "/kit/src/a.ts", "/kit/src/b.ts", "../kit/dist/b.d.ts"),
        ];
        for (written, target, new, expected) in cases {
            let all = Example { written, folder: "/src", target }.candidates("/src", new, &[]);
            assert_eq!(all[0], expected, "{written}");
        }
    }
}
