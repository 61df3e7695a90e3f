//! Internal to tsbind: the WebAssembly module behind its JavaScript API. It passes bytes to the bridge,
//! and `npm/src/bindings.d.ts` describes its other side.

mod host;

use std::hint::black_box;
use std::sync::Once;

use tsbind::ProjectBuilder;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Store(tsbind_bridge::Store);

#[wasm_bindgen]
impl Store {
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Store {
        Store(tsbind_bridge::Store::new(on_disk))
    }

    pub fn call(&mut self, request: &[u8]) -> Vec<u8> {
        self.0.call(request)
    }
}

fn on_disk(builder: ProjectBuilder) -> ProjectBuilder {
    // The allocator asks the host for 64 KiB at a time, and those calls take a tenth of the check of a
    // project with libs. It keeps what is freed, and the host commits no page before it is written to.
    static RESERVE: Once = Once::new();
    RESERVE.call_once(|| drop(black_box(Vec::<u8>::with_capacity(32 << 20))));
    builder.file_system(host::Disk)
}
