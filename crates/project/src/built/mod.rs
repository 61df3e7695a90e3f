//! From what a package of the repository builds back to its sources, whether or not it is built.
//!
//! | Evidence, in order | Example |
//! | --- | --- |
//! | A source condition, or a bundler's entry | `{ "source": "./src/a.ts", "default": "./dist/a.js" }` |
//! | `outDir` and `rootDir` of a configuration above the output | `dist/a.d.ts` from `src/a.ts` |
//! | A source map | Its one source, or the one that imports all the others |
//! | A TypeScript file of the same name beside it | `a.js` from `a.ts` |
//! | The [layout], if exactly one source fits | `dist/esm/a.js` from `src/a/index.ts` |

mod build;
mod layout;
mod source_map;
mod sources;
mod stem;

pub(crate) use self::build::output_folders;
pub(crate) use self::sources::{is_output, is_stale};
