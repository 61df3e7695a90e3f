//! Development tasks, run as `cargo xtask`.

mod codegen;

fn main() -> anyhow::Result<()> {
    codegen::run()
}
