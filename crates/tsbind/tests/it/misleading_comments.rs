//! Answers come from the tree, so a comment that looks like code changes none.
//!
//! Each fixture is opened twice: with comments between its tokens, and with as many spaces in their
//! place. That keeps every position the same.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use tsbind::Project;
use tsbind::syntax::{SyntaxKind, SyntaxToken};

use crate::fixture::{OPTIONS, lines};

type Files = Vec<(String, String)>;

const COMMENTS: &[&str] = &[
    " /* import type { x } from './x'; */ ",
    " /* export default async function* */ ",
    " /* static readonly declare abstract */ ",
    " /* new this super as typeof await */ ",
    " /* ) } ] > */ ",
    " /* ( { [ < */ ",
    " /* , ; */ ",
    " /* => ?. ! ... = : */ ",
    " /* ' \" ` ${ */ ",
    " /* // @ # \\u0061 */ ",
    " /* case default: break */ ",
    " /* falls through */ ",
];

const SHOP: &str = "
    //- /index.ts
    export * from './cart';
    export { default as limit, type Item } from './limit';
    export * as all from './limit';
    //- /cart.ts
    import { limit, type Item } from './index';
    export class Cart implements Item {
        static most = limit;
        constructor(readonly size: number, private tag?: string) {}
        get price() { return this.size * 2; }
        add({ price, ...rest }: Item) { return { price, rest, tag: this['tag'] }; }
    }
    export const total = (cart: Cart, other: any) => cart?.price + other.size;
    //- /limit.ts
    import { Cart } from './cart';
    export interface Item { price: number }
    export enum Kind { Small, Large = Small + 1 }
    export default new Cart(Kind.Large).size;
    //- /old.js
    const { total } = require('./cart');
    exports.sum = function sum() { return total; };
    module.exports.twice = exports.sum;
";

#[test]
fn no_diagnostic_changes() {
    let examples = fs::read_to_string(test_data().join("diagnostics.txt")).unwrap();
    let examples = examples.lines().filter(|it| !it.starts_with('#'));
    let examples = examples.filter_map(|line| Some(example(line.split_once(' ')?.1)));
    let of_binder = sources_in("binder/diagnostics").into_iter().map(|file| vec![file]);
    for (seed, files) in examples.chain(of_binder).enumerate() {
        compare(&files, seed as u64, diagnostics);
    }
}

#[test]
fn no_verdict_use_or_refusal_changes() {
    let shop = tsbind_project::fixture::split(SHOP);
    for (files, seed) in [shop, sources_in("cycles"), sources_in("example/src")].iter().zip(0..) {
        compare(files, seed, |files| diagnostics(files) + &verdicts_uses_and_refusals(files));
    }
}

fn compare(files: &Files, seed: u64, answers: impl Fn(&Files) -> String) {
    let with = |filler: fn(&str) -> String| {
        let mut rng = Rng::with_seed(seed);
        let fill = |(path, text): &(String, String)| {
            let mut text = text.clone();
            for gap in gaps(path, &text).into_iter().rev() {
                if rng.u8(..4) > 0 {
                    text.insert_str(gap, &filler(COMMENTS[rng.usize(..COMMENTS.len())]));
                }
            }
            (path.clone(), text)
        };
        files.iter().map(fill).collect::<Files>()
    };
    let (spaced, commented) = (with(|it| " ".repeat(it.len())), with(str::to_owned));
    let (expected, actual) = (answers(&spaced), answers(&commented));
    let differing = expected.lines().zip(actual.lines()).find(|(left, right)| left != right);
    assert!(expected == actual, "{differing:#?}\nwith seed {seed} in {commented:#?}");
}

/// Where each token starts. In JSX, markup and broken code a comment may be text, so those have none.
fn gaps(path: &str, text: &str) -> Vec<usize> {
    if !(path.ends_with("ts") || path.ends_with("js")) {
        return Vec::new();
    }
    let tree = tsbind::bind(path, text).file().syntax();
    if tree.tokens().any(|it| it.kind() == SyntaxKind::Unknown) {
        return Vec::new();
    }
    let is_code =
        |it: &SyntaxToken| it.parent().ancestors().all(|it| it.kind() != SyntaxKind::JSDoc);
    let tokens = tree.tokens().filter(|it| !it.kind().is_trivia()).filter(is_code);
    tokens.map(|it| it.range().start().into()).collect()
}

fn builder(files: &Files) -> tsbind::ProjectBuilder {
    let empty = Project::builder().in_memory().threads(1);
    let configured = empty.file("/tsconfig.json", format!(r#"{{ "compilerOptions": {OPTIONS} }}"#));
    files.iter().fold(configured, |builder, (path, text)| builder.file(path, text))
}

fn diagnostics(files: &Files) -> String {
    let Ok(project) = builder(files).open("/") else { return String::new() };
    let all = project.program().diagnostics();
    lines(all.iter().map(|it| format!("{:?} {:?}", it.code(), it.location())))
}

fn verdicts_uses_and_refusals(files: &Files) -> String {
    let workspace = builder(files).open_workspace(["/"]).unwrap();
    let programs = workspace.programs();
    let mut answers = Vec::new();
    for order in programs.all().map(tsbind::Program::load_order) {
        answers.extend(order.cycles().iter().map(|it| format!("{:?}", it.verdict())));
        for it in order.early_reads() {
            answers.push(format!("{} {:?} {:?}", it.read(), it.certainty(), it.effect()));
        }
    }
    for file in files.iter().filter_map(|(path, _)| programs.file(path)) {
        for name in file.syntax().descendants().filter(|it| it.kind() == SyntaxKind::Name) {
            let at = name.range().start();
            let found = programs.occurrences(file, at);
            for it in found.iter().filter(|it| !it.is_in_comment()) {
                answers.push(format!("{} {:?} {}", it.location(), it.kind(), it.is_write()));
            }
            for new_name in ["fresh", "total"] {
                answers.push(match programs.rename(file, at, new_name) {
                    Ok(edits) => {
                        lines(edits.iter().map(|it| format!("{} {}", it.location(), it.text())))
                    }
                    Err(refusal) => format!("{:?} {:?}", refusal.kind(), refusal.location()),
                });
            }
        }
    }
    lines(answers)
}

/// The files of a line of `diagnostics.txt`, whose head explains the notation.
fn example(line: &str) -> Files {
    let file = |file: &str| {
        let named = file.split_once(": ").filter(|(name, _)| !name.contains(' '));
        match named.unwrap_or(("a.ts", file)) {
            ("options", options) => (
                "/tsconfig.json".to_owned(),
                format!(r#"{{ "compilerOptions": {{ "lib": ["es5"], {options} }} }}"#),
            ),
            (name, text) => (format!("/{name}"), text.to_owned()),
        }
    };
    line.trim_end_matches(" ⇒ not run").split(" ¦ ").map(file).collect()
}

fn sources_in(folder: &str) -> Files {
    let (mut files, mut folders) = (Files::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(test_data().join(&folder)).unwrap().map(Result::unwrap) {
            let path = format!("{folder}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(path);
            } else if !path.ends_with(".txt") {
                files.push((format!("/{path}"), fs::read_to_string(entry.path()).unwrap()));
            }
        }
    }
    files.sort();
    files
}

fn test_data() -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data")
}
