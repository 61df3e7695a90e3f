//! Workspaces in memory, in which `$0` marks the cursor. `UPDATE_EXPECT=1` rewrites the snapshots.

mod auto_imports;
mod declarations;
#[path = "../../../ide/tests/ide/fixture.rs"]
mod fixture;
mod moves;
mod outcome;
mod refusals;
mod rename;
mod rename_at_random;
mod sweep;
