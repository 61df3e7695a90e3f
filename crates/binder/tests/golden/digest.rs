//! A digest tells other files all that the whole file would, and drops what they cannot reach.

use fastrand::Rng;
use tsbind_binder::summary::{MemberSummary, summarize};
use tsbind_binder::{Bindings, BoundFile, Digest, Options, bind};
use tsbind_syntax::Dialect;

use crate::mutation::{all_inputs, damage};

fn bind_ts(text: &str) -> BoundFile {
    bind(text, Dialect::Ts, &Options::default())
}

fn names(file: &Bindings, names: impl Iterator<Item = tsbind_binder::Name>) -> String {
    Vec::from_iter(names.map(|it| file.names.text(it))).join(" ")
}

#[test]
fn a_digest_has_no_locals_and_one_reference_of_each_kind() {
    let whole = bind_ts(
        "import * as ns from 'm';
        export function f(local: ns.T, other: ns.T) { ns.a(local); ns.a(other); ns.b; Date; Date; }",
    );
    let digest = Digest::of(&whole).unwrap();
    let file = digest.sample();
    assert_eq!(names(file, file.symbols.values().map(|it| it.name)), "__file f f ns");
    assert_eq!(names(file, file.references.values().map(|it| it.name)), "ns T ns Date a b");
}

#[test]
fn a_file_with_an_error_of_its_own_has_no_digest() {
    for text in ["f(", "let a; let a;", "class A { m() { this.#a; } }"] {
        assert!(Digest::of(&bind_ts(text)).is_none(), "{text}");
    }
}

#[test]
fn a_digest_links_as_its_whole_file_does() {
    let (mut rng, mut digests) = (Rng::with_seed(5), 0);
    for input in all_inputs() {
        let damaged = Vec::from_iter((0..60).map(|_| damage(&input.text, &mut rng)));
        let lines = input.text.lines().map(str::to_owned);
        for text in [input.text.clone()].into_iter().chain(damaged).chain(lines) {
            let whole = input.bind(&text);
            let Some(digest) = Digest::of(&whole) else { continue };
            let links = |file: &Bindings| {
                let (summary, ids) = summarize(file);
                let specifiers = names(file, file.imports.values().map(|it| it.specifier));
                let lookups = names(file, file.pending.values().map(|it| it.name));
                (summary, MemberSummary::new(file, &ids), specifiers, lookups)
            };
            assert_eq!(links(digest.sample()), links(&whole), "{text}");
            digests += 1;
        }
    }
    assert!(digests > 300, "{digests}");
}
