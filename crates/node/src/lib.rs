//! Internal to tsbind: the native addon behind its JavaScript API. It passes bytes to the bridge, and
//! `npm/src/engine.ts` describes its other side.

use napi::Env;
use napi::bindgen_prelude::BufferSlice;
use napi_derive::napi;

#[napi]
pub struct Store(tsbind_bridge::Store);

#[napi]
impl Store {
    #[napi(constructor)]
    #[allow(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Store {
        Store(tsbind_bridge::Store::new(|builder| builder))
    }

    /// The reply is copied, since Node frees a buffer that it does not own only between tasks.
    #[napi(catch_unwind)]
    pub fn call<'env>(
        &mut self,
        env: &'env Env,
        request: &[u8],
    ) -> napi::Result<BufferSlice<'env>> {
        BufferSlice::copy_from(env, self.0.call(request))
    }

    #[napi(catch_unwind)]
    pub fn free(&mut self) {
        self.0.close();
    }
}
