//! Parses and binds the sources at a path with tsz.

#[path = "../../../probe/src/harness.rs"]
mod harness;

use std::hint::black_box;

use anyhow::{Context, Result};
use tsz_binder::BinderState;
use tsz_parser::ParserState;

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).context("usage: tsz PATH")?;
    let sources = harness::read_sources(path.as_ref())?;
    harness::serve(|| {
        for source in &sources {
            let mut parser = ParserState::new(source.path.clone(), source.text.clone());
            let root = parser.parse_source_file();
            let mut binder = BinderState::new();
            binder.bind_source_file(parser.get_arena(), root);
            black_box(binder);
        }
        Ok(())
    })
}
