//! Internal to tsbind: its JavaScript API, described once for the addon and for WebAssembly.
//!
//! ```text
//! npm/src ─ request ─▶ node or wasm ─▶ Store::call ─▶ api ─▶ the facade
//! ```
//!
//! `api` describes each class and member, with the expression that answers it. That description both
//! answers requests and writes `npm/src/generated/api.ts`, whose types are those of the expressions.
//! An engine only passes bytes, in the format of `wire`. A handle crosses as its index in `tables`.

mod api;
mod class;
mod failure;
mod give;
mod store;
mod subject;
mod tables;
mod take;
#[cfg(test)]
mod typescript;
mod wire;

pub use crate::store::Store;
