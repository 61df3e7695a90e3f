//! The code inside a Vue, Svelte or Astro file. Internal to `tsbind`: use that crate.
//!
//! [`parse`] gives a component one ordinary syntax tree, whose offsets are the file's own. No code
//! is generated, so there is no map. The markup is read only as far as names need: where its code
//! is, and which elements and blocks declare names.
//!
//! # Why no other crate reads the markup
//!
//! Where a `{…}` of Svelte or Astro ends is known only to a parser of the code in it, and Astro's
//! code holds markup again, so the reader of the markup has to drive our parser. The kept crates
//! for Vue (`vize_armature`, `vize_atelier_sfc`) and Svelte (`svelte-syntax`) bring oxc's parser
//! along, and would parse each expression twice. `vue-sfc` splits the blocks and does not read the
//! template. `markup_fmt` knows all three languages, but keeps its parser private. An HTML
//! tokenizer (`html5gum`) takes the `<` of `{a <b}` for a tag, and the tree-sitter grammars need a
//! C compiler.

mod astro;
mod framework;
mod html;
mod open;
mod reader;
mod script;
mod svelte;
mod vue;

use tsbind_syntax::{Dialect, Parse, parse_component};

pub use crate::framework::{Framework, is_rune, is_vue_global, provides};
use crate::reader::Reader;
pub use crate::vue::options::exposed_names;
pub use crate::vue::spelling::{camel_case, tag_spellings};

/// Parses a component. Any text gives a tree, and at most one error.
pub fn parse(text: &str, framework: Framework) -> Parse<'_> {
    let (dialect, read): (_, fn(Reader<'_, '_>)) = match framework {
        Framework::Vue => (script::dialect(text), vue::read),
        Framework::Svelte => (script::dialect(text), svelte::read),
        Framework::Astro => (Dialect::Ts, astro::read),
    };
    let mut parse = parse_component(text, dialect, |host| read(Reader::new(host, 0)));
    parse.errors.truncate(1);
    parse
}
