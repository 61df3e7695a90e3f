//! The work that the benchmarks of members measure.

use anyhow::{Context, Result, ensure};
use tsbind::{FileOrigin, Program};

/// Resolves every member in the project's own files, on all its threads, and counts those found.
pub(crate) fn resolve_all(program: Program<'_>) -> usize {
    let counts = program.map_files(|file| match file.origin() {
        FileOrigin::Package | FileOrigin::Lib => 0,
        _ => file.member_uses().filter(|it| it.symbol().is_some()).count(),
    });
    counts.into_iter().sum()
}

/// Does what a rename needs for `FILE#Owner.member`: finds its overrides, and the uses of all.
pub(crate) fn list_uses(program: Program<'_>, member: &str) -> Result<()> {
    let (path, member) = member.split_once('#').context("expected FILE#Owner.member")?;
    let (owner, name) = member.split_once('.').context("expected FILE#Owner.member")?;
    let file = program.file(format!("{}/{path}", program.folder())).context("no such file")?;
    let owner = file.exports().find(|it| it.name() == owner).context("no such export")?;
    let member = owner.symbol().members().find(|it| it.name() == name).context("no such member")?;
    let name_of = member.declarations().next().context("no declaration")?;
    let occurrences =
        program.as_workspace().occurrences(name_of.file(), name_of.name_range().start());
    ensure!(occurrences.iter().any(|it| !it.is_definition()), "`{name}` has no uses");
    Ok(())
}
