//! Parses and analyses the sources at a path with oxc, as its linter does.

#[path = "../../../probe/src/harness.rs"]
mod harness;

use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_semantic::SemanticBuilder;
use oxc_span::SourceType;

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).context("usage: oxc PATH")?;
    let sources = harness::read_sources(path.as_ref())?;
    let mut allocator = Allocator::default();
    harness::serve(|| {
        for source in &sources {
            allocator.reset();
            let source_type = SourceType::from_path(&source.path)?;
            let parsed = Parser::new(&allocator, &source.text, source_type).parse();
            ensure!(!parsed.panicked, "oxc gave up on {}", source.path);
            black_box(SemanticBuilder::new_linter().build(&parsed.program));
        }
        Ok(())
    })
}
