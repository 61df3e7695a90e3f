//! Internal to tsbind: its own configuration and that of other tools, read without running it.

pub mod json;
pub mod settings;
