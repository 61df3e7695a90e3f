//! What a rename or a move says on standard error: what stands in its way, and what it leaves to the user.

use std::io::{self, Write};

use tsbind::{Location, Obstacle, Refactoring, Refusal};
use tsbind_answers::words;

use crate::output::{Console, Printable};

/// How many places of one file the list of leftovers spells out.
const MOST_PLACES: usize = 6;

pub(super) fn refusal(verb: &str, refusal: &Refusal, console: &mut Console) -> io::Result<()> {
    match refusal.obstacles() {
        [only] => console.error(&format!("cannot {verb}: {only}")),
        all => {
            console.error(&format!(
                "cannot {verb}: {} stand in the way",
                words::count(all.len(), "place")
            ));
            list(all, console)?;
        }
    }
    if refusal.forced().is_some() {
        console.note("--force makes the edits that are certain, and leaves the rest to you");
    }
    Ok(())
}

pub(super) fn remainder(
    changes: &Refactoring,
    forced: Option<&Refusal>,
    console: &mut Console,
) -> io::Result<()> {
    if let leftovers @ [_, ..] = changes.leftovers() {
        let count = words::count(leftovers.len(), "place");
        console.note(&format!(
            "prose, comments or unrelated data have the old name in {count}, which stay as they are"
        ));
        for places in leftovers.chunk_by(|a, b| a.path() == b.path()) {
            let starts = Vec::from_iter(places.iter().map(|it| it.start().to_string()));
            let line = format!(
                "{}:{}",
                console.base.relative(places[0].path()),
                words::some_of(&starts, MOST_PLACES)
            );
            writeln!(console.err, "  {}", Printable(&line))?;
        }
    }
    changes.caveats().iter().for_each(|it| console.note(it));
    if let Some(obstacles) = forced.map(Refusal::obstacles) {
        console.warning(&format!(
            "left to you, as they were before the change: {}",
            words::count(obstacles.len(), "place")
        ));
        list(obstacles, console)?;
    }
    Ok(())
}

/// One line for each, with an empty line before those of each file.
fn list(obstacles: &[Obstacle], console: &mut Console) -> io::Result<()> {
    let path = |it: &Obstacle| it.location().map(Location::path).map(str::to_owned);
    for in_file in obstacles.chunk_by(|a, b| path(a) == path(b)) {
        writeln!(console.err)?;
        for obstacle in in_file {
            let place = obstacle
                .location()
                .map(|it| format!("{}:{}: ", console.base.relative(it.path()), it.start()));
            let line = place.unwrap_or_default() + &console.base.shorten(obstacle.message());
            writeln!(console.err, "  {}", Printable(&line))?;
        }
    }
    writeln!(console.err)
}
