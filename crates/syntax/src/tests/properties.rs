//! Any text gives a sound tree. `TSBIND_ROUNDS` runs the seeded tests for longer.

use fastrand::Rng;

use super::{Input, checked_parse, inputs};
use crate::{Dialect, SyntaxKind, parse};

const DIALECTS: [Dialect; 5] =
    [Dialect::Ts, Dialect::Tsx, Dialect::Dts, Dialect::Js, Dialect::Json];

const FRAGMENTS: &str = "( ) [ ] { } < > </ /> , ; : ? ?. . ... = => * / \\ ` ${ ' \" # @ ! | & - 0 0x 1e a é \u{2028} \0 \
    \\u0061 \\u{ /* /** */ // {@link @param @typedef @type @template @callback @import @property {Object} <<<<<<< ======= \
    async await yield class function new import export type extends infer in of let static get as this";

fn rounds() -> u64 {
    std::env::var("TSBIND_ROUNDS").map_or(2_000, |rounds| rounds.parse().unwrap())
}

fn all_inputs() -> Vec<Input> {
    ["valid", "broken", "lossless"].into_iter().flat_map(inputs).collect()
}

fn fragment(rng: &mut Rng) -> String {
    let fragments: Vec<_> = FRAGMENTS.split(' ').collect();
    [rng.choice(fragments).unwrap(), rng.choice(["", "", " ", " ", "\n", "\r\n * "]).unwrap()]
        .concat()
}

#[test]
fn every_prefix() {
    for Input { text, dialect, .. } in all_inputs() {
        for (end, _) in text.char_indices() {
            checked_parse(&text[..end], dialect);
        }
    }
}

#[test]
fn random_fragments() {
    for seed in 0..rounds() {
        let mut rng = Rng::with_seed(seed);
        let text: String = (0..rng.usize(..24)).map(|_| fragment(&mut rng)).collect();
        checked_parse(&text, rng.choice(DIALECTS).unwrap());
        checked_parse(&format!("/** {text} */ x"), Dialect::Js);
    }
}

#[test]
fn random_mutations() {
    let inputs = all_inputs();
    for seed in 0..rounds() {
        let mut rng = Rng::with_seed(seed);
        let input = rng.choice(&inputs).unwrap();
        let mut text = input.text.clone();
        for _ in 0..rng.usize(1..6) {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..6));
            text.replace_range(
                start..end,
                &if rng.bool() { fragment(&mut rng) } else { String::new() },
            );
        }
        checked_parse(
            &text,
            if rng.u8(..4) == 0 { rng.choice(DIALECTS).unwrap() } else { input.dialect },
        );
    }
}

#[test]
fn trivia_changes_no_shape() {
    let shape = |text: &str, dialect| {
        let parse = checked_parse(text, dialect);
        assert_eq!(parse.errors, [], "{text}");
        parse
            .tree
            .root()
            .descendants()
            .map(|node| (node.kind(), node.role(), node.subtree_end()))
            .collect::<Vec<_>>()
    };
    for Input { text, dialect, .. } in
        inputs("valid").into_iter().filter(|input| input.dialect == Dialect::Ts)
    {
        let expected = shape(&text, dialect);
        for line_break in ["\r\n", "\r", "\u{2028}", "\u{2029}"] {
            assert_eq!(shape(&text.replace('\n', line_break), dialect), expected);
        }
        let tokens: Vec<_> = parse(&text, dialect).tree.to_lossless("").root().tokens().collect();
        for filler in [" /* a */ ", "\u{a0}\t"] {
            let pad = |token: &crate::SyntaxToken| match token
                .parent()
                .ancestors()
                .any(|it| it.kind() == SyntaxKind::JSDoc)
            {
                true => token.text().to_owned(),
                false => [token.text(), filler].concat(),
            };
            assert_eq!(shape(&tokens.iter().map(pad).collect::<String>(), dialect), expected);
        }
    }
}
