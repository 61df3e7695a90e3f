//! Builds the playground into `target/playground`, and serves it.

use std::process::Command;

use anyhow::Result;
use clap::Args;

use crate::tools::{self, root};
use crate::wasm;

#[derive(Args)]
pub(crate) struct Options {
    /// The port on localhost. By default it is the first free one from 8000.
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only write the page, which any static host can serve.
    #[arg(long, conflicts_with = "port")]
    no_serve: bool,
    #[command(flatten)]
    wasm: wasm::Options,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (sources, page) = (root().join("playground"), root().join("target/playground"));
    let script = |name: &str| {
        let mut node = Command::new("node");
        node.arg(sources.join("scripts").join(name)).arg(&page);
        node
    };
    let package = wasm::build_package(&options.wasm)?;
    tools::npm_install(&sources)?;
    tools::run(script("build.js").arg(package))?;
    if options.no_serve {
        println!("{}", page.display());
        return Ok(());
    }
    tools::run(script("serve.js").args(options.port.map(|port| port.to_string())))
}
