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
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("tsbind").no_modules(true)?;
    // The names of functions are large, and only a profiler needs them.
    bindgen.remove_name_section(std::env::var_os("TSBIND_WASM_NAMES").is_none()).generate(folder)
}
