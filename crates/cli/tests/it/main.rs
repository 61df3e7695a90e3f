//! The real binary, run on projects in temporary folders. `UPDATE_EXPECT=1` rewrites the snapshots.

mod check;
mod codes;
mod fixture;
mod inspect;
mod manual;
mod targets;
mod untrusted;
mod usage;
mod watch;
