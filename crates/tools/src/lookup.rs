//! The questions that other crates ask by path, answered from the configurations over it.

use tsbind_db::{Db, path};

use crate::alias::substitute;
use crate::compiler::{Compiler, CompilerKind};
use crate::discovery::governing;
use crate::frameworks::{Convention, MEMBERS};
use crate::settings::Settings;
use crate::suite::Suite;

/// What `tsbind.json` makes of a specifier in `folder`, the most specific first.
pub fn stated_aliases(db: &dyn Db, folder: &str, specifier: &str) -> Vec<String> {
    let mut aliases: Vec<_> = Settings::of(db, folder).aliases.iter().collect();
    aliases.sort_by_key(|it| std::cmp::Reverse(it.pattern.find('*').unwrap_or(usize::MAX)));
    aliases.iter().filter_map(|it| substitute(&it.pattern, &it.target, specifier)).collect()
}

/// What the tools over `folder` make of a specifier, the nearest configuration first.
pub fn tool_aliases(db: &dyn Db, folder: &str, specifier: &str) -> Vec<String> {
    let aliases = governing(db, folder).flat_map(|it| &it.aliases);
    let roots = governing(db, folder).flat_map(|it| &it.roots);
    let from_roots = roots.filter_map(|it| Some(path::join(it, specifier.strip_prefix('/')?)));
    let mut targets = Vec::new();
    for target in aliases.filter_map(|it| it.apply(specifier)).chain(from_roots) {
        if target != specifier && !targets.contains(&target) {
            targets.push(target);
        }
    }
    targets
}

/// The suites of the configurations over `folder`, the nearest first. Where there is none, one
/// has the usual patterns of Vitest, Jest and Node.
pub fn suites<'db>(db: &'db dyn Db, folder: &str) -> Vec<&'db Suite> {
    let mut suites = Vec::new();
    for suite in governing(db, folder).flat_map(|it| &it.suites) {
        if !suites.contains(&suite) {
            suites.push(suite);
        }
    }
    if suites.is_empty() {
        suites.extend(governing(db, folder).last().map(|it| &it.usual_suite));
    }
    suites
}

/// What decides which files of one folder are tests.
pub struct Tests<'db> {
    db: &'db dyn Db,
    suites: Vec<&'db Suite>,
    settings: &'db Settings,
}

impl<'db> Tests<'db> {
    pub fn in_folder(db: &'db dyn Db, folder: &str) -> Tests<'db> {
        Tests { db, suites: suites(db, folder), settings: Settings::of(db, folder) }
    }

    pub fn has(&self, path: &str) -> bool {
        !self.suites_of(path).is_empty()
    }

    fn suites_of(&self, path: &str) -> Vec<&'db Suite> {
        let having = Vec::from_iter(self.suites.iter().copied().filter(|it| it.has(self.db, path)));
        if having.is_empty() && self.settings.tests.matches(path) {
            self.suites.clone()
        } else {
            having
        }
    }
}

/// Those that run the file at `path`. One that only `tsbind.json` calls a test may be run by any.
pub fn suites_of<'db>(db: &'db dyn Db, path: &str) -> Vec<&'db Suite> {
    Tests::in_folder(db, path::folder(path)).suites_of(path)
}

pub fn is_test(db: &dyn Db, path: &str) -> bool {
    Tests::in_folder(db, path::folder(path)).has(path)
}

/// The compiler that the nearest configuration over `folder` names.
pub fn compiler(db: &dyn Db, folder: &str) -> Compiler {
    let named = governing(db, folder).find_map(|it| it.compiler);
    named.unwrap_or(Compiler::new(CompilerKind::Tsc, None))
}

/// Why a framework loads the file at `path`, if one does.
pub fn convention(db: &dyn Db, path: &str) -> Option<Convention> {
    governing(db, path::folder(path)).find_map(|home| {
        let way = path::strip_folder(path, &home.folder)?;
        home.frameworks.iter().find_map(|it| it.convention(way))
    })
}

/// Who calls a class's member of this name in `folder` without any code naming it, if anyone does.
pub fn member_caller(db: &dyn Db, folder: &str, member: &str) -> Option<&'static str> {
    let (caller, package, _) = MEMBERS.iter().find(|it| it.2.split(' ').any(|it| it == member))?;
    (package.is_empty() || depends_on(db, folder, package)).then_some(caller)
}

/// The words that Metro tries before a file's extension, as in `a.ios.ts`, if it bundles `folder`.
/// See <https://reactnative.dev/docs/platform-specific-code>.
pub fn platforms(db: &dyn Db, folder: &str) -> &'static [&'static str] {
    let is_used = ["react-native", "expo"].iter().any(|it| depends_on(db, folder, it));
    if is_used { &["ios", "android", "native", "web"] } else { &[] }
}

/// Whether `folder` is bundled under React Native's configuration of Metro, which turns on
/// `inlineRequires`. See <https://reactnative.dev/docs/optimizing-javascript-loading>.
pub fn inlines_requires(db: &dyn Db, folder: &str) -> bool {
    depends_on(db, folder, "@react-native/metro-config")
}

/// Whether a build tool adds imports to the code in `folder`, for names and tags that have none. A framework
/// does so in its own package, and a bundler's plug-in wherever it is configured.
/// See <https://unjs.io/packages/unimport>, <https://nuxt.com/docs/api/kit/autoimports> and <https://wxt.dev/guide/auto-imports>.
pub fn imports_by_itself(db: &dyn Db, folder: &str) -> bool {
    let frameworks = ["nuxt", "nitropack", "nitro", "wxt"];
    let plug_ins = ["unimport", "unplugin-auto-import", "unplugin-vue-components"];
    let package = governing(db, folder).find(|it| !it.dependencies.is_empty());
    package.is_some_and(|it| frameworks.iter().any(|&name| it.dependencies.contains(name)))
        || plug_ins.iter().any(|it| depends_on(db, folder, it))
}

/// Whether a `package.json` over `folder` has this dependency, of any kind.
pub fn depends_on(db: &dyn Db, folder: &str, package: &str) -> bool {
    governing(db, folder).any(|it| it.dependencies.contains(package))
}
