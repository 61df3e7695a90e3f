//! `bindgen MODULE FOLDER` writes `tsbind.js` and `tsbind_bg.wasm` to the folder.
//!
//! This is the one job of the `wasm-bindgen` command that tsbind needs, without the web server and
//! the TLS client that installing the command would build.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, module, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: bindgen MODULE FOLDER");
    };
    // A plain script can be wrapped in a function, which then makes any number of instances.
    Bindgen::new().input_path(module).out_name("tsbind").no_modules(true)?.generate(folder)
}
