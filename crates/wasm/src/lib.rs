//! Internal to tsbind: the WebAssembly module behind its JavaScript API, over the facade alone.
//!
//! The API itself is in `npm/src`, which checks arguments and makes paths absolute. An answer
//! crosses to it as the command line's JSON, and a refusal as a thrown string.

mod bound;
mod host;
mod project;
mod reply;
