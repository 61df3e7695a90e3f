//! From a tool's files to a [`Configuration`](crate::Configuration). `table` lists the tools,
//! `reader` has what they share, and each other file reads what is particular to some.

mod bundlers;
mod compilers;
mod deno;
mod jest;
mod package;
mod reader;
mod resolvers;
mod runners;
mod scripts;
pub(crate) mod table;
mod vite;

pub(crate) use self::reader::Reader;
