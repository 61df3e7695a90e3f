//! After any changes on a real disk, the watcher comes to the report that a fresh `check` gives.
//! `TSBIND_SEEDS` runs more seeds.

use std::fs;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;

use crate::fixture::Fixture;
use crate::watch::Watch;

const STEPS: usize = 20;

/// Where the imports of `src/main.ts` look, and some places that they do not.
const FOLDERS: [&str; 14] = [
    "src/lib",
    "src/lib/deep",
    "gen",
    "gen/api",
    "gen/api/v1",
    "node_modules",
    "node_modules/@scope",
    "node_modules/@scope/p",
    "node_modules/q",
    "spare",
    "spare/v1",
    "spare/p",
    "store",
    "store/deep",
];
const FILES: [&str; 4] = ["index.ts", "index.ts", "index.d.ts", "other.ts"];

const MAIN: &str = r#"
    import { a as a1 } from "./lib";
    import { a as a2 } from "./lib/deep";
    import { a as a3 } from "../gen/api/v1";
    import { a as a4 } from "@scope/p";
    import { a as a5 } from "q";
"#;
const TEXTS: [&str; 4] = [
    "export const a = 1;",
    "export const b = 1;",
    "export * from './other';",
    "export { missing };",
];
const CONFIGS: [&str; 3] = [
    r#"{ "include": ["src"], "compilerOptions": { "lib": ["es5"] } }"#,
    r#"{ "include": ["src", "gen"], "compilerOptions": { "lib": ["es5"] } }"#,
    r#"{ "files": ["src/main.ts"], "compilerOptions": { "lib": ["es5"], "paths": { "q": ["./store"] } } }"#,
];

/// Makes one change, and describes it. One that the disk refuses is none.
fn change(fixture: &Fixture, rng: &mut Rng) -> String {
    let [folder, other] = [(); 2].map(|()| *rng.choice(&FOLDERS).unwrap());
    let file = format!("{folder}/{}", rng.choice(FILES).unwrap());
    let other_file = format!("{other}/{}", rng.choice(FILES).unwrap());
    let at = |path: &str| fixture.path(path);
    let (what, result) = match rng.u8(..16) {
        0..=4 => {
            let text = rng.choice(TEXTS).unwrap();
            let result = fs::create_dir_all(at(folder)).and_then(|()| fs::write(at(&file), text));
            (format!("write {file}: {text}"), result)
        }
        5 | 6 => (format!("mkdir {folder}"), fs::create_dir(at(folder))),
        7 => (format!("rm {file}"), fs::remove_file(at(&file))),
        8 => (format!("rm -r {folder}"), fs::remove_dir_all(at(folder))),
        9 => (format!("mv {file} {other_file}"), fs::rename(at(&file), at(&other_file))),
        10 => (format!("mv {folder} {other}"), fs::rename(at(folder), at(other))),
        11 => {
            let moves = [(folder, "aside"), (other, folder), ("aside", other)];
            let results = moves.map(|(from, to)| fs::rename(at(from), at(to)));
            (format!("swap {folder} {other}"), results.into_iter().collect())
        }
        12 | 13 => (format!("link {folder} to {other}"), link(&at(folder), &at(other))),
        14 => (format!("link {file} to {other_file}"), link(&at(&file), &at(&other_file))),
        _ => {
            let config = rng.choice(CONFIGS).unwrap();
            (format!("configure {config}"), fs::write(at("tsconfig.json"), config))
        }
    };
    format!("{what}{}", if result.is_ok() { "" } else { " (refused)" })
}

#[cfg(unix)]
fn link(path: &Path, target: &Path) -> std::io::Result<()> {
    let _ = fs::remove_dir_all(path).or_else(|_| fs::remove_file(path));
    std::os::unix::fs::symlink(target, path)
}

/// Windows lets few users make links.
#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> std::io::Result<()> {
    Err(std::io::ErrorKind::Unsupported.into())
}

#[test]
fn the_watcher_agrees_with_a_fresh_check() {
    let seeds = std::env::var("TSBIND_SEEDS").map_or(6, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let (fixture, mut rng) = (Fixture::new(""), Rng::with_seed(seed));
        fixture.write("tsconfig.json", CONFIGS[0]);
        fixture.write("src/main.ts", MAIN);
        let mut history: Vec<_> =
            (0..rng.usize(..24)).map(|_| change(&fixture, &mut rng)).collect();
        let mut watch = Watch::start(&fixture, "");
        for _ in 0..STEPS {
            let fresh = fixture.stdout("check --format json");
            if let Err(stale) = watch.until_report(fresh.trim_end()) {
                panic!("seed {seed}\n{}\nwatch: {stale}\nfresh: {fresh}", history.join("\n"));
            }
            history.push("(agrees)".to_owned());
            for _ in 0..rng.usize(1..4) {
                history.push(change(&fixture, &mut rng));
                // Changes come in one burst, while the watcher is at work, or after it.
                std::thread::sleep(Duration::from_millis(rng.choice([0, 0, 31, 60]).unwrap()));
            }
        }
    }
}
