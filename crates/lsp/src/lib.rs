//! Internal to tsbind: the language server behind `tsbind lsp`. It uses the facade alone.
//!
//! ```text
//! input ─ transport ─▶ server ─┬─▶ request worker ─▶ requests
//! disk ─ watcher ────▶         └─▶ background worker ─▶ loading, diagnostics
//! ```
//!
//! The server's thread alone changes the workspace and writes to the client. It takes messages in
//! order, so each request is answered from the text that the client had when it asked. A change waits
//! for the request before it, and cancels the background's work.

mod background;
mod buffer;
mod client;
mod diagnostics;
mod documents;
mod edit;
mod requests;
mod server;
mod settings;
mod snapshot;
mod text;
mod transport;
mod uri;
mod worker;

pub use crate::server::{Disk, Ending, Server, Watch};
