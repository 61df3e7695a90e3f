//! The skeleton of a declaration file tells other files all that the whole file would.

use fastrand::Rng;
use tsbind_binder::summary::{Member, MemberSummary, summarize};
use tsbind_binder::{BoundFile, Extent, Options, bind, bind_skeleton};
use tsbind_syntax::Dialect;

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

fn skeleton(text: &str, skeleton: Extent) -> BoundFile {
    bind_skeleton(text, &Options { skeleton, ..Options::default() })
}

fn assert_links_alike(text: &str) {
    let imports = |file: &BoundFile| {
        let imports = tsbind_binder::Skeleton::of_whole(file).imports_in_load_order().into_iter();
        Vec::from_iter(imports.map(|(_, it)| (it.range, it.kind, it.mode)))
    };
    let whole = whole(text);
    let can_be_skimmed = whole.syntax_errors.is_empty();
    for extent in [Extent::Outside].into_iter().chain(can_be_skimmed.then_some(Extent::Skimmed)) {
        let skeleton = skeleton(text, extent);
        assert_eq!(summarize(&skeleton).0, summarize(&whole).0, "{extent:?} of:\n{text}");
        assert_eq!(imports(&skeleton), imports(&whole), "{extent:?} of:\n{text}");
        assert_eq!(skeleton.syntax_errors, whole.syntax_errors, "{extent:?} of:\n{text}");
        assert_eq!(skeleton.directives.references, whole.directives.references);
    }
}

#[test]
fn a_skeleton_leaves_out_members_but_no_import() {
    assert_eq!(whole(DECLARATIONS).syntax_errors, []);
    for extent in [Extent::Outside, Extent::Skimmed] {
        let file = skeleton(DECLARATIONS, extent);
        let declares = |name| file.symbols.values().any(|it| file.names.text(it.name) == name);
        assert!(["Plain", "count", "parse", "Deep"].into_iter().all(declares));
        assert!(!["method", "size", "strict", "major", "value"].into_iter().any(declares));
        assert_eq!(file.imports.len(), 6);
    }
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
    let (whole, skimmed) = (whole(DECLARATIONS), skeleton(DECLARATIONS, Extent::Skimmed));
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
