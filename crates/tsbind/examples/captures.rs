//! Prints what each closure of a file captures.
//!
//! ```text
//! cargo run --example captures -- src/cart.ts
//! ```

use tsbind::{File, Symbol};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: captures FILE")?;
    let bound = tsbind::bind(&path, &std::fs::read_to_string(&path)?);
    captures(bound.file()).iter().for_each(|line| println!("{line}"));
    Ok(())
}

pub(crate) fn captures(file: File) -> Vec<String> {
    let closures = file.functions().filter(|function| function.captures().len() > 0);
    let lines = closures.map(|closure| {
        let name = closure.name().unwrap_or("(anonymous)");
        let captured: Vec<_> = closure.captures().map(describe).collect();
        format!("{} {name}: {}", file.location(closure.range()), captured.join(", "))
    });
    lines.collect()
}

/// A compiler can copy a value that never changes into the closure, and must share any other.
fn describe(symbol: Symbol) -> String {
    let how = match symbol.variable() {
        Some(variable) if variable.is_fresh_per_iteration() => " (one for each iteration)",
        Some(variable) if variable.is_reassigned() => " (reassigned)",
        _ => "",
    };
    format!("{}{how}", symbol.name())
}
