//! The real binary, run on projects in temporary folders. `UPDATE_EXPECT=1` rewrites the snapshots.

mod adoption;
mod baseline;
mod check;
mod codes;
mod cycles;
mod diff_at_random;
mod dump;
mod fix;
mod fixture;
mod flow;
mod graph;
mod inspect;
mod lsp;
mod manual;
mod navigation;
mod notes;
mod parity;
mod rename;
mod sarif;
mod settings;
mod targets;
mod untrusted;
mod usage;
mod watch;
mod watch_at_random;
mod workspaces;
