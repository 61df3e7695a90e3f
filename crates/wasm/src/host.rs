//! What the module asks of JavaScript. `npm/src/bindings.d.ts` describes the other side.

use std::io;

use tsbind::{FileSystem, PathKind};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    #[wasm_bindgen(catch)]
    fn kind(path: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch)]
    fn list(folder: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch)]
    fn read(path: &str) -> Result<Option<Vec<u8>>, JsValue>;
    #[wasm_bindgen(catch, js_name = realPath)]
    fn real_path(link: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(js_name = ignoresCase)]
    fn ignores_case() -> bool;
    fn panicked(message: &str);
}

/// A panic is a trap, which carries no message.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// The disk, as Node sees it.
pub(crate) struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &str) -> io::Result<PathKind> {
        found(kind(path)).map(|letter| kind_of(&letter))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<(String, PathKind)>> {
        // One string crosses the boundary much faster than an array of objects.
        let listing = found(list(folder))?;
        let entries = listing.split('/').filter_map(|entry| entry.split_at_checked(1));
        Ok(entries.map(|(letter, name)| (name.to_owned(), kind_of(letter))).collect())
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        found(read(path))
    }

    fn real_path(&self, link: &str) -> io::Result<String> {
        found(real_path(link))
    }

    fn ignores_case(&self) -> bool {
        ignores_case()
    }
}

fn kind_of(letter: &str) -> PathKind {
    match letter {
        "d" => PathKind::Folder,
        "l" => PathKind::Link,
        _ => PathKind::File,
    }
}

fn found<T>(answer: Result<Option<T>, JsValue>) -> io::Result<T> {
    let answer = answer.map_err(|cause| io::Error::other(cause.as_string().unwrap_or_default()))?;
    answer.ok_or_else(|| io::ErrorKind::NotFound.into())
}
