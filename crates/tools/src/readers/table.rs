//! The tools whose configuration is read. Each row names the documentation that it follows.

use super::reader::{SCRIPT_EXTENSIONS, Tool};
use super::{bundlers, compilers, deno, jest, package, resolvers, runners, vite};
use crate::mention::Purpose::{Entry, Offer, Other};

const NONE: Tool =
    Tool { files: &[], commands: &[], package_key: None, paths: &[], read: |_, _| {} };

/// The files that make a folder a package.
pub(crate) const MANIFESTS: [&str; 3] = ["package.json", "deno.json", "deno.jsonc"];

/// The names under which bundlers and test runners find their configuration unasked.
pub(crate) fn usual_names() -> impl Iterator<Item = String> {
    let tools = ["vite", "vitest", "jest", "webpack", "babel"].into_iter();
    let scripts = tools.flat_map(|tool| SCRIPT_EXTENSIONS.map(|it| format!("{tool}.config.{it}")));
    scripts
        .chain([".babelrc", ".swcrc", "babel.config.json", "jest.config.json"].map(str::to_owned))
}

/// Where two name a compiler or an alias, the earlier decides.
#[rustfmt::skip]
pub(crate) static TOOLS: [Tool; 18] = [
    // https://vite.dev/config/shared-options, https://vitest.dev/config
    Tool { files: &["{vite,vitest}{,.*}.config{,.*}."], commands: &["vite", "vitest", "vite-node"], read: vite::read, ..NONE },
    // https://vitest.dev/guide/projects
    Tool { files: &["vitest.{workspace,projects}.", "vitest.{workspace,projects}.json"], read: vite::workspace, ..NONE },
    // https://jestjs.io/docs/configuration
    Tool { files: &["jest{,.*}.config{,.*}.", "jest{,.*}.config.json"], commands: &["jest"], package_key: Some("jest"), read: jest::read, ..NONE },
    // https://webpack.js.org/configuration/resolve
    Tool { files: &["{webpack,rspack}.*."], commands: &["webpack", "webpack-dev-server", "rspack"], read: resolvers::webpack, ..NONE },
    // https://docs.nestjs.com/cli/monorepo, https://docs.nestjs.com/recipes/swc
    Tool { files: &["nest-cli.json"], paths: &[("sourceRoot", Other), ("projects.*.sourceRoot", Other)], read: compilers::nest, ..NONE },
    // https://swc.rs/docs/configuration/compilation
    Tool { files: &[".swcrc"], paths: &[("jsc.paths", Other)], read: compilers::swc, ..NONE },
    // https://github.com/tleunen/babel-plugin-module-resolver/blob/master/DOCS.md
    Tool { files: &["{babel.config,.babelrc}.", "{babel.config.json,.babelrc,.babelrc.json}"], package_key: Some("babel"), read: resolvers::babel, ..NONE },
    // https://docs.deno.com/runtime/reference/deno_json
    Tool { files: &["deno.json{,c}"], paths: &[("exports", Offer), ("workspace", Other), ("importMap", Other)], read: deno::read, ..NONE },
    // https://jsr.io/docs/package-configuration
    Tool { files: &["jsr.json{,c}"], paths: &[("exports", Offer)], ..NONE },
    // https://svelte.dev/docs/kit/configuration
    Tool { files: &["svelte.config."], read: resolvers::svelte_kit, ..NONE },
    // https://github.com/mochajs/mocha/blob/main/example/config/.mocharc.js
    Tool { files: &[".mocharc.", ".mocharc.json{,c}"], commands: &["mocha"], package_key: Some("mocha"), read: runners::mocha, ..NONE },
    // https://playwright.dev/docs/api/class-testconfig
    Tool { files: &["playwright{,.*}.config."], commands: &["playwright"], read: runners::playwright, ..NONE },
    // `InputOptions` and `OutputOptions` in the package's `dist/rollup.d.ts`
    Tool { files: &["{rollup,rolldown}.config."], commands: &["rollup", "rolldown"], read: bundlers::rollup, ..NONE },
    // https://github.com/egoist/tsup/blob/main/src/load.ts, https://github.com/unjs/unbuild
    Tool { files: &["{tsup,tsdown,build}.config."], commands: &["tsup", "tsdown"], package_key: Some("tsup"), read: bundlers::tsup, ..NONE },
    // https://angular.dev/reference/configs/workspace-config
    Tool { files: &["angular.json"], paths: &[
        ("projects.*.architect.*.options.browser", Entry), ("projects.*.architect.*.options.main", Entry),
        ("projects.*.architect.*.options.server", Entry), ("projects.*.architect.*.options.index", Other),
        ("projects.*.architect.*.options.styles", Other), ("projects.*.architect.*.options.tsConfig", Other),
        ("projects.*.architect.*.configurations.*.fileReplacements", Other),
    ], ..NONE },
    // https://www.typescriptlang.org/tsconfig
    Tool { files: &["{*tsconfig*,jsconfig}.json"], paths: &[
        ("extends", Other), ("files", Other), ("include", Other), ("exclude", Other), ("references", Other),
        ("compilerOptions.baseUrl", Other), ("compilerOptions.rootDir", Other),
        ("compilerOptions.rootDirs", Other), ("compilerOptions.typeRoots", Other),
        ("compilerOptions.outDir", Other), ("compilerOptions.declarationDir", Other),
        ("compilerOptions.outFile", Other), ("compilerOptions.tsBuildInfoFile", Other),
    ], read: resolvers::typescript, ..NONE },
    Tool { files: &[crate::settings::FILE_NAME], paths: &[
        ("entries", Other), ("tests", Other), ("exclude", Other), ("aliases", Other), ("neverLoads", Other),
    ], ..NONE },
    // https://nodejs.org/api/packages.html, https://docs.npmjs.com/cli/configuring-npm/package-json
    Tool { files: &["package.json"], paths: &[
        ("main", Offer), ("module", Offer), ("bin", Offer), ("source", Offer), ("svelte", Offer),
        ("types", Other), ("typings", Other), ("typesVersions", Other), ("files", Other),
        ("sideEffects", Other), ("workspaces", Other),
    ], read: package::read, ..NONE },
];
