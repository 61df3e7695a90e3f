//! The skeleton of a declaration file tells other files all that the whole file would.

use fastrand::Rng;
use tsbind_binder::summary::{Member, MemberSummary, summarize};
use tsbind_binder::{BoundFile, Extent, Options, Skeleton, Skimmed, bind, bind_skeleton};
use tsbind_rules::{Condition, Rule};
use tsbind_syntax::Dialect;
use tsbind_syntax::grammar::Violation;

use crate::mutation::{all_inputs, damage};

const DECLARATIONS: &str = r#"
/// <reference path="./other.d.ts" />
import { Base } from "./base";
export interface Plain<T = { a: "}" }> extends Base {
    /** A brace in a comment: } */
    method<U>(first: T, second?: { nested: '{' }): U; // and another: {
    readonly [Symbol.iterator]: () => void;
}
export interface Imports { lazy: import("./lazy").Lazy; spaced: import /* gap */ ("./spaced") }
export interface Template { key: `${string}}` }
export declare class Shape<T> extends Base {
    static count: { total: number };
    static create(from: typeof import("./factory")): Shape<0>;
    constructor(private size: number);
    get area(): import("./area").Area;
}
export type Pair<T> = [T, { [K in keyof T]: T[K] }];
export declare function parse(text: string, options?: { strict: boolean }): Plain;
export declare const version: { major: number }, name = "x";
declare namespace Inner { interface Deep { value: 1 } const flag: boolean; }
declare global { interface Window { shape: Shape<1> } }
declare module "./base" { interface Base { added: true } }
"#;

fn whole(text: &str) -> BoundFile {
    bind(text, Dialect::Dts, &Options::default())
}

fn skeleton(text: &str) -> BoundFile {
    bind_skeleton(text, &Options { skeleton: Extent::Outside, ..Options::default() })
}

/// A skeleton and a skim may miss a syntax error, so they need agree only on a sound file. Returns
/// whether a skim was enough.
fn assert_links_alike(text: &str) -> bool {
    let (whole, skeleton, skimmed) = (whole(text), skeleton(text), Skimmed::of(text));
    if !whole.syntax_errors.is_empty() {
        return false;
    }
    let (summary, requests) = (summarize(&whole).0, Skeleton::of_whole(&whole).requests());
    assert_eq!(summarize(&skeleton).0, summary, "of:\n{text}");
    assert_eq!(Skeleton::of_whole(&skeleton).requests(), requests, "of:\n{text}");
    let checked = bind(text, Dialect::Dts, &Options { check_grammar: true, ..Options::default() });
    // Only linking decides whether `typeof import("m")` names a value.
    let is_conditional = |it: &Violation| {
        it.rule.row().condition != Condition::Always || it.rule == Rule::ModuleAsValue
    };
    let is_declaration_file =
        checked.violations.as_ref().is_some_and(|all| all.iter().all(is_conditional));
    let Some(skimmed) = skimmed.filter(|_| is_declaration_file) else { return false };
    assert_eq!(skimmed.requests(), requests, "of:\n{text}");
    assert!(summary.module.is_some() && summary.umd_globals.is_empty(), "of:\n{text}");
    assert!(whole.module_declarations.is_empty(), "of:\n{text}");
    true
}

#[test]
fn a_skeleton_leaves_out_members_but_no_import() {
    assert_eq!(whole(DECLARATIONS).syntax_errors, []);
    let file = skeleton(DECLARATIONS);
    let declares = |name| file.symbols.values().any(|it| file.names.text(it.name) == name);
    assert!(["Plain", "count", "parse", "Deep"].into_iter().all(declares));
    assert!(!["method", "size", "strict", "major", "value"].into_iter().any(declares));
    assert_eq!(file.imports.len(), 6);
}

const PLAIN_MODULE: &str = r#"
/// <reference types="node" />
import "./effect";
import Base, { type A, from, "a b" as c } from './base';
import * as all from "./all";
import legacy = require("./legacy");
export import Inner = all.Inner;
export * from "./star";
export { a as global } from "./named";
// import "./commented";
export type Key<T> = `${T extends `{${string}` ? import("./in-template").A : "}"}.x`;
export interface Loader {
    import(path: string): typeof import("./lazy");
    // import
    (a: 1): void;
}
export declare const pair: [export: string], version: import("./version").Version;
declare namespace module { const text = "declare global {"; }
"#;

#[test]
fn a_skim_is_enough_only_for_a_module_that_declares_nothing_outside_itself() {
    assert!(assert_links_alike(PLAIN_MODULE));
    let additions = [
        "declare global { var a: 1 }",
        "declare /**/ module './base' { interface A {} }",
        "export as namespace Library;",
        "import type { B } from 'b' with { 'resolution-mode': 'import' };",
        "type C = { c: import /**/ ('c') };",
    ];
    for addition in additions {
        assert!(!assert_links_alike(&format!("{PLAIN_MODULE}{addition}")), "{addition}");
    }
    assert!(Skimmed::of("declare const pair: [export: 1, import?: 2]; import a = b.c;").is_none());

    let mut rng = Rng::with_seed(5);
    let agreeing =
        (0..10_000).filter(|_| assert_links_alike(&damage(PLAIN_MODULE, &mut rng))).count();
    assert!(agreeing > 200, "{agreeing}");
}

#[test]
fn lazy_and_eager_binding_agree_on_damaged_declarations() {
    let mut rng = Rng::with_seed(3);
    assert_links_alike(DECLARATIONS);
    for _ in 0..5_000 {
        assert_links_alike(&damage(DECLARATIONS, &mut rng));
    }
}

#[test]
fn lazy_and_eager_binding_agree_on_code_that_is_no_declaration() {
    let mut rng = Rng::with_seed(4);
    for input in all_inputs() {
        assert_links_alike(&input.text);
        for _ in 0..30 {
            assert_links_alike(&damage(&input.text, &mut rng));
        }
    }
}

#[test]
fn the_members_behind_a_skeleton_are_those_of_the_whole_file() {
    let (whole, skimmed) = (whole(DECLARATIONS), skeleton(DECLARATIONS));
    let (summary, ids) = summarize(&skimmed);
    let all = MemberSummary::new(&whole, &summarize(&whole).1);
    let mut count = 0;
    for id in summary.symbols.ids() {
        let members = Member::behind(&skimmed, ids.symbol(id), DECLARATIONS);
        assert_eq!(members, all.of(id), "of {}", summary.symbols[id].name);
        count += members.len();
    }
    assert!(count > 3);
}
