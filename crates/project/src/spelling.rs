//! "Did you mean": the names that are close enough to a missing one to be what was meant.
//!
//! Two names are lined up so that as many letters as possible pair off in order. Each letter that
//! is left over costs 1, and each pair that differs only in case costs 0.1. A candidate is close if
//! it costs less than 1 plus two fifths of the missing name's length, rounded down. Its length must
//! also be within a third of that name's, or within 2, and one of under three letters must differ
//! in case alone. These bounds are TypeScript's, since a suggestion changes the error's code.
//!
//! The crates for edit distance, such as `strsim`, cannot make a change of case cheap.

const LONGEST_NAME: usize = 100;

/// Costs, in tenths.
const LEFT_OVER: usize = 10;
const OTHER_CASE: usize = 1;

/// The candidates that `name` may be a slip for, closest first.
pub fn similar<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Vec<&'n str> {
    let Some(written) = Written::new(name) else { return Vec::new() };
    let mut close: Vec<_> =
        candidates.filter_map(|it| Some((written.cost_if_close(it)?, it))).collect();
    close.sort_unstable();
    close.into_iter().map(|(_, candidate)| candidate).collect()
}

/// The missing name, prepared for many comparisons.
struct Written<'a> {
    text: &'a str,
    letters: Vec<char>,
    alphabet: Alphabet,
}

/// A bit for each letter that a name has, in either case. Several letters may share one.
type Alphabet = u64;

fn alphabet(name: &str) -> Alphabet {
    name.chars().fold(0, |bits, letter| bits | 1 << (u32::from(letter.to_ascii_lowercase()) % 64))
}

impl<'a> Written<'a> {
    fn new(text: &'a str) -> Option<Written<'a>> {
        let letters: Vec<_> = text.chars().collect();
        (letters.len() <= LONGEST_NAME).then(|| Written { text, letters, alphabet: alphabet(text) })
    }

    fn cost_if_close(&self, candidate: &str) -> Option<usize> {
        let (length, other_length) = (self.letters.len(), candidate.chars().count());
        let limit = (1 + length * 2 / 5) * LEFT_OVER;
        // A letter that only one of the names has is left over, which rules out most at once.
        let unshared = || (self.alphabet ^ alphabet(candidate)).count_ones() as usize;
        let is_worth_lining_up = candidate != self.text
            && length.abs_diff(other_length) <= (length * 34 / 100).max(2)
            && (other_length >= 3 || candidate.eq_ignore_ascii_case(self.text))
            && unshared() * LEFT_OVER < limit;
        let cost = || (length + other_length) * LEFT_OVER - self.most_saved_by_pairs(candidate);
        is_worth_lining_up.then(cost).filter(|&cost| cost < limit)
    }

    /// A longest common subsequence, in which a pair weighs what its letters would cost alone.
    fn most_saved_by_pairs(&self, candidate: &str) -> usize {
        // For each length, the most that this much of the name saves with the letters so far.
        let mut saved = [0; LONGEST_NAME + 1];
        for other in candidate.chars() {
            let mut without_both = 0;
            for (index, &letter) in self.letters.iter().enumerate() {
                let pair = match letter.eq_ignore_ascii_case(&other) {
                    true => 2 * LEFT_OVER - usize::from(letter != other) * OTHER_CASE,
                    false => 0,
                };
                let best = (without_both + pair).max(saved[index]).max(saved[index + 1]);
                without_both = std::mem::replace(&mut saved[index + 1], best);
            }
        }
        saved[self.letters.len()]
    }
}

#[cfg(test)]
mod tests {
    use super::similar;

    #[test]
    fn a_change_of_case_is_closer_than_a_lost_letter_and_a_third_of_the_name_is_too_far() {
        let candidates = ["total", "TOTL", "totals", "tool", "totl", "title", "to"];
        assert_eq!(similar("totl", candidates.into_iter()), ["TOTL", "total"]);
        assert_eq!(similar("ID", ["id", "IO", "I"].into_iter()), ["id"]);
    }
}
