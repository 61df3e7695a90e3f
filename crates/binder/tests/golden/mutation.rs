//! Seeded properties over the golden inputs: damage never breaks the binder, and changes that mean
//! nothing change no answer.

use fastrand::Rng;
use tsbind_binder::{BoundFile, Id, ReferenceFlags, ReferenceTarget, SymbolFlags};

use crate::{Input, VIEWS, inputs};

pub(crate) fn all_inputs() -> impl Iterator<Item = Input> {
    VIEWS.into_iter().flat_map(inputs)
}

/// What each reference names, with no offsets and no names.
fn answers(file: &BoundFile) -> Vec<(Option<usize>, Option<usize>, bool)> {
    let answer = |it: &tsbind_binder::Reference| {
        (
            it.symbol.get().map(Id::index),
            it.flow.get().map(Id::index),
            it.target == ReferenceTarget::Settled,
        )
    };
    file.references.values().map(answer).collect()
}

#[test]
fn every_prefix_binds_and_validates() {
    for input in all_inputs() {
        for (end, _) in input.text.char_indices() {
            input.bind(&input.text[..end]);
        }
    }
}

#[test]
fn random_damage_binds_and_validates() {
    let mut rng = Rng::with_seed(1);
    for input in all_inputs() {
        for _ in 0..150 {
            input.bind(&damage(&input.text, &mut rng));
        }
    }
}

/// The text with a few words removed, replaced or added.
pub(crate) fn damage(text: &str, rng: &mut Rng) -> String {
    let pieces: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    let mut damaged = pieces.clone();
    for _ in 0..rng.usize(1..6) {
        let (at, other) = (rng.usize(..damaged.len()), pieces[rng.usize(..pieces.len())]);
        match rng.u8(..3) {
            0 => damaged[at] = "",
            1 => damaged[at] = other,
            _ => damaged.insert(at, other),
        }
    }
    damaged.concat()
}

#[test]
fn comments_and_whitespace_change_no_answer() {
    let mut rng = Rng::with_seed(2);
    for input in all_inputs() {
        let file = input.bind(&input.text);
        let in_code =
            file.references.values().filter(|it| !it.flags.contains(ReferenceFlags::JSDOC));
        let mut ends: Vec<_> = in_code.map(|it| usize::from(it.range.end())).collect();
        ends.sort_unstable();
        let mut text = input.text.clone();
        for &end in ends.iter().rev() {
            text.insert_str(end, ["", " ", "\t", " /* é */ "][rng.usize(..4)]);
        }
        assert_eq!(answers(&input.bind(&text)), answers(&file), "{text}");
    }
}

#[test]
fn renaming_a_local_throughout_changes_no_answer() {
    let mut renamed = 0;
    for input in all_inputs() {
        let file = input.bind(&input.text);
        for symbol in file.symbols.values().filter(|it| it.flags.intersects(SymbolFlags::VARIABLE))
        {
            let name = file.names.text(symbol.name);
            // One letter is no keyword, and none of the names that mean something to the binder.
            if name.len() == 1 {
                let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
                let words = input.text.split_inclusive(|c| !is_in_word(c));
                let rename = |word: &str| match word.strip_prefix(name) {
                    Some(rest) if !rest.starts_with(is_in_word) => format!("{name}_renamed{rest}"),
                    _ => word.to_owned(),
                };
                let text: String = words.map(rename).collect();
                assert_eq!(answers(&input.bind(&text)), answers(&file), "{text}");
                renamed += 1;
            }
        }
    }
    assert!(renamed > 50);
}
