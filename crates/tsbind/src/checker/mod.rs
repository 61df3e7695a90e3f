//! What a type checker builds on: cached queries, keys that outlive edits, and symbols of its own.
//!
//! # Queries
//!
//! A query is a plain function of a [`File`](crate::File), of a [`Symbol`](crate::Symbol), or of a
//! [`Program`](crate::Program) and a key. Ask for it with [`File::query`](crate::File::query),
//! [`Symbol::query`](crate::Symbol::query) or [`Program::query`](crate::Program::query).
//!
//! ```
//! use tsbind::{File, Symbol};
//!
//! fn is_function(symbol: Symbol) -> bool {
//!     symbol.declarations().any(|it| it.file().text()[it.range()].contains("=>"))
//! }
//!
//! fn functions_used(file: File) -> usize {
//!     let used = file.references().filter_map(|it| it.symbol());
//!     used.filter(|it| it.definition().query(is_function) == Ok(true)).count()
//! }
//!
//! let mut project = tsbind::Project::builder()
//!     .in_memory()
//!     .log_queries()
//!     .file("/cart.ts", "export const total = () => 1;")
//!     .file("/main.ts", "import { total } from './cart'; total();")
//!     .open("/")?;
//! assert_eq!(project.program().file("/main.ts").unwrap().query(functions_used), Ok(1));
//!
//! project.set_text("/cart.ts", "export const total = () => 1 + 1;");
//! project.take_query_log();
//! assert_eq!(project.program().file("/main.ts").unwrap().query(functions_used), Ok(1));
//!
//! // `is_function` ran again and gave what it gave before, so `functions_used` did not run.
//! let own: Vec<_> = project.take_query_log().into_iter().filter(|it| it.is_own()).collect();
//! assert_eq!((own.len(), own[0].path()), (1, Some("/cart.ts")));
//! # Ok::<(), tsbind::Error>(())
//! ```
//!
//! - All that a query reads through handles is recorded, a lookup that finds nothing too. It runs
//!   again only after one of those answers has changed.
//! - Queries may ask each other. Where a new value equals the old one, the change goes no further.
//! - Each query of a cycle gives [`Circular`], whichever was asked first.
//! - Threads share the results: ask from [`Program::map_files`](crate::Program::map_files), or from
//!   any [`Analysis`](crate::Analysis). Inside a query, all work stays on its thread.
//! - A query must be a function of what it reads through its argument. It must not read the disk or
//!   a global that changes, nor ask another project or a [lone file](crate::bind).
//! - Its value borrows nothing, so it names a symbol by its [`SymbolKey`]. It is handed out by
//!   cloning: keep a large one in an `Arc`.

mod key;
mod query;
mod side_table;
mod transient;

pub use self::key::SymbolKey;
pub use self::query::{Circular, QueryValue};
pub use self::side_table::SideTable;
pub(crate) use self::transient::Transient;
pub use self::transient::{SymbolDraft, TransientSymbols};
