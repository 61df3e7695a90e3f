//! `tsbind lsp`: the language server on standard input and output, with a watcher beside it.
//!
//! The server watches the disk itself, since many clients cannot, and those that can leave out
//! `node_modules` and whatever else the user has hidden.

use std::io::{self, BufReader};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};

use tsbind_lsp::{Disk, Ending, Server, Watch};

use crate::arguments::Common;
use crate::status::Status;
use crate::watcher::Watcher;

pub(crate) fn run(common: &Common, client_process: Option<i32>) -> anyhow::Result<Status> {
    anyhow::ensure!(
        common.project.is_none(),
        "the server finds every project by itself, and takes no --project"
    );
    let workspace = common.builder().defer_checks().open_workspace([] as [PathBuf; 0])?;
    // Ending the process frees a workspace faster than dropping it does.
    let server = Box::leak(Box::new(Server::new(workspace, io::stdout())?));
    if let Some(id) = client_process {
        server.end_with_process(id);
    }
    let (disk, (sender, wishes)) = (server.disk(), mpsc::channel());
    let watcher = Watcher::new(&[]);
    let wake = watcher.as_ref().ok().map(Watcher::waker);
    std::thread::Builder::new().name("watcher".to_owned()).spawn(move || {
        if let Err(cause) = watch(watcher, &wishes, &disk) {
            disk.failed(format!("{cause:#}"));
        }
    })?;
    let ending = server.run(BufReader::new(io::stdin()), move |wish| {
        _ = sender.send(wish);
        wake.iter().for_each(|wake| wake());
    })?;
    Ok(if ending == Ending::Orderly { Status::Clean } else { Status::Problems })
}

fn watch(
    watcher: anyhow::Result<Watcher>,
    wishes: &Receiver<Watch>,
    disk: &Disk,
) -> anyhow::Result<()> {
    // The client may be told nothing until it has been initialised, which the first wish shows.
    let Ok(first) = wishes.recv() else { return Ok(()) };
    let (mut watcher, mut wish) = (watcher?, Some(first));
    loop {
        let changed = match wishes.try_iter().last().or(wish.take()) {
            Some(Watch { roots, folders }) => {
                watcher.set_checked(&roots);
                watcher.watch(folders.into_iter())?
            }
            None => watcher.wait()?.paths,
        };
        if !changed.is_empty() {
            disk.changed(changed.into_iter().collect());
        }
    }
}
