//! Workspaces in memory, in which `$0` marks the cursor. `UPDATE_EXPECT=1` rewrites the snapshots.

mod fixture;
mod navigation;
