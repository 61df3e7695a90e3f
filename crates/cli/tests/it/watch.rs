//! `check --watch`. Nothing here sleeps: a test changes the disk, then reads reports until the one
//! that it expects. A busy machine may show states in between, but it must come to that one.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::Value;

use crate::fixture::Fixture;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Watch {
    child: Child,
    reports: Receiver<String>,
    messages: Receiver<String>,
    latest: String,
}

impl Watch {
    pub(crate) fn start(fixture: &Fixture, paths: &str) -> Watch {
        let mut command = fixture.command(&format!("check --watch --format json {paths}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let reports = lines(child.stdout.take().unwrap());
        let messages = lines(child.stderr.take().unwrap());
        Watch { reports, messages, child, latest: String::new() }
    }

    /// Waits for a report with just these diagnostics, each as `path code`, and returns its last line.
    #[track_caller]
    fn until(&self, expected: &[&str]) -> String {
        let mut seen = Vec::new();
        while let Ok(report) = self.reports.recv_timeout(PATIENCE) {
            let mut messages = std::iter::from_fn(|| self.messages.recv_timeout(PATIENCE).ok());
            let work = messages.find(|line| line.ends_with("Watching for changes.")).unwrap();
            let report: Value = serde_json::from_str(&report).unwrap();
            let describe = |it: &Value| {
                format!("{} {}", it["location"]["path"].as_str().unwrap_or("-"), it["code"])
            };
            let found: Vec<_> =
                report["diagnostics"].as_array().unwrap().iter().map(describe).collect();
            if found == expected {
                return work;
            }
            seen.push(found);
        }
        panic!("expected {expected:?}, but saw only {seen:?}");
    }

    /// Waits until the latest report is `expected`. The error is the one that stayed.
    pub(crate) fn until_report(&mut self, expected: &str) -> Result<(), &str> {
        self.latest = self.reports.try_iter().last().unwrap_or(std::mem::take(&mut self.latest));
        while self.latest != expected {
            match self.reports.recv_timeout(PATIENCE) {
                Ok(report) => self.latest = report,
                Err(_) => return Err(&self.latest),
            }
        }
        Ok(())
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn lines(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    std::thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    receiver
}

fn project() -> Fixture {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "include": ["src"] }
        //- src/main.ts
        import { size } from "./lib/size";
        //- src/lib/size.ts
        export const size = 1;
        "#,
    )
}

fn save_by_rename(fixture: &Fixture, path: &str, text: &str) {
    let draft = format!("{path}.tmp~");
    fixture.write(&draft, text);
    fs::rename(fixture.path(draft), fixture.path(path)).unwrap();
}

#[test]
fn saving_by_rename_rebinds_that_file_alone() {
    let fixture = project();
    let watch = Watch::start(&fixture, "");
    assert!(watch.until(&[]).starts_with("Bound "));
    for _ in 0..3 {
        save_by_rename(&fixture, "src/lib/size.ts", "export const depth = 1;");
        let work = watch.until(&["src/main.ts 2305"]);
        let time = work.strip_prefix("Rebound src/lib/size.ts in ").expect(&work);
        assert!(time.starts_with(|c: char| c.is_ascii_digit()), "{work}");
        save_by_rename(&fixture, "src/lib/size.ts", "export const size = 1;");
        watch.until(&[]);
    }
}

#[test]
fn a_change_that_nothing_reads_prints_nothing() {
    let fixture = project();
    let watch = Watch::start(&fixture, "");
    watch.until(&[]);
    save_by_rename(&fixture, "src/lib/size.ts", "export const size = 1;\n");
    fixture.write("src/notes.txt", "a new file, but no source");
    // A slow machine can make this pass by mistake, but never fail.
    assert!(watch.reports.recv_timeout(Duration::from_millis(300)).is_err());
    save_by_rename(&fixture, "src/main.ts", "missing;");
    assert!(watch.reports.recv_timeout(PATIENCE).unwrap().contains("missing"));
}

#[test]
fn a_checkout_replaces_many_files_and_folders() {
    let fixture = project();
    let watch = Watch::start(&fixture, "");
    watch.until(&[]);
    for branch in ["one", "two"] {
        fs::remove_dir_all(fixture.path("src")).unwrap();
        for index in 0..200 {
            let text = format!("export * from '../{0}/{branch}{1}';", (index + 1) % 9, index + 1);
            fixture.write(format!("src/lib/{}/{branch}{index}.ts", index % 9), text);
        }
        watch.until(&[&format!("src/lib/1/{branch}199.ts 2307")]);
        // Folders that came back under their old names are watched again.
        fixture.write(format!("src/lib/2/{branch}200.ts"), "export default missing;");
        watch.until(&[&format!("src/lib/2/{branch}200.ts 2304")]);
    }
}

#[test]
fn a_folder_that_is_swapped_for_its_equal_is_still_watched() {
    let fixture = project();
    fixture.write("spare/size.ts", "export const size = 1;\n");
    let watch = Watch::start(&fixture, "");
    watch.until(&[]);
    fs::rename(fixture.path("src/lib"), fixture.path("old")).unwrap();
    fs::rename(fixture.path("spare"), fixture.path("src/lib")).unwrap();
    fixture.write("src/new.ts", "missing;");
    watch.until(&["src/new.ts 2304"]);
    fixture.write("src/lib/size.ts", "export const depth = 1;");
    watch.until(&["src/main.ts 2305", "src/new.ts 2304"]);
}

#[test]
fn folders_that_are_made_in_steps_are_watched_in_steps() {
    let fixture = project();
    fixture.write("src/main.ts", "import { pad } from '@text/pad';");
    fs::create_dir(fixture.path("node_modules")).unwrap();
    let watch = Watch::start(&fixture, "");
    watch.until(&["src/main.ts 2307"]);
    fs::create_dir(fixture.path("node_modules/@text")).unwrap();
    // No report follows, so this only gives the watcher time to take the step by itself.
    let _ = watch.reports.recv_timeout(Duration::from_millis(300));
    fixture.write("node_modules/@text/pad/index.d.ts", "export function pad(): void;");
    watch.until(&[]);
}

#[test]
fn a_folder_above_all_that_was_read_may_be_swapped() {
    let fixture = project();
    fixture.write("src/main.ts", "import { size } from '../gen/api/v1/size';");
    fixture.write("gen/api/v1/size.ts", "export const size = 1;");
    fixture.write("gen/new/v1/size.ts", "export const depth = 1;");
    let watch = Watch::start(&fixture, "");
    watch.until(&[]);
    fs::rename(fixture.path("gen/api"), fixture.path("gen/old")).unwrap();
    fs::rename(fixture.path("gen/new"), fixture.path("gen/api")).unwrap();
    watch.until(&["src/main.ts 2305"]);
}

#[test]
fn installing_a_package_repairs_its_imports() {
    let fixture = project();
    fixture.write("src/main.ts", "import { pad } from '@text/pad';");
    let watch = Watch::start(&fixture, "");
    watch.until(&["src/main.ts 2307"]);
    fixture.write("node_modules/.staging/pad/package.json", r#"{ "types": "dist/pad.d.ts" }"#);
    fixture.write("node_modules/.staging/pad/dist/pad.d.ts", "export function pad(): void;");
    fs::rename(fixture.path("node_modules/.staging"), fixture.path("node_modules/@text")).unwrap();
    watch.until(&[]);
    fixture.write("node_modules/@text/pad/dist/pad.d.ts", "export function trim(): void;");
    watch.until(&["src/main.ts 2305"]);
    fs::remove_dir_all(fixture.path("node_modules")).unwrap();
    watch.until(&["src/main.ts 2307"]);
}

#[cfg(unix)]
#[test]
fn a_linked_package_is_watched_where_it_lives() {
    let fixture = project();
    fixture.write("src/main.ts", "import { pad } from 'pad';");
    fixture.write("store/1/index.d.ts", "export function trim(): void;");
    fixture.write("store/2/index.d.ts", "export function pad(): void;");
    fs::create_dir(fixture.path("node_modules")).unwrap();
    let link = |version| {
        std::os::unix::fs::symlink(fixture.path(version), fixture.path("link")).unwrap();
        fs::rename(fixture.path("link"), fixture.path("node_modules/pad")).unwrap();
    };
    link("store/1");
    let watch = Watch::start(&fixture, "");
    watch.until(&["src/main.ts 2305"]);
    link("store/2");
    watch.until(&[]);
    fixture.write("store/2/index.d.ts", "export function trim(): void;");
    watch.until(&["src/main.ts 2305"]);
}

#[cfg(unix)]
#[test]
fn a_linked_source_is_watched_where_it_lives() {
    let fixture = project();
    fixture.write("elsewhere/shared.ts", "");
    std::os::unix::fs::symlink("../elsewhere/shared.ts", fixture.path("src/shared.ts")).unwrap();
    let watch = Watch::start(&fixture, "");
    watch.until(&[]);
    fixture.write("elsewhere/shared.ts", "missing;");
    watch.until(&["elsewhere/shared.ts 2304"]);
}

#[test]
fn a_configuration_may_be_broken_for_a_while() {
    let fixture = project();
    fixture.write("tsconfig.json", r#"{ "include": ["#);
    let watch = Watch::start(&fixture, "tsconfig.json");
    watch.until(&["tsconfig.json 5014"]);
    fixture.write("tsconfig.json", r#"{ "include": ["src"] }"#);
    watch.until(&[]);
    fs::remove_file(fixture.path("tsconfig.json")).unwrap();
    watch.until(&["- 5083"]);
    fixture.write("tools/build.ts", "missing;");
    fixture.write("tsconfig.json", r#"{ "include": ["src", "tools"] }"#);
    watch.until(&["tools/build.ts 2304"]);
}
