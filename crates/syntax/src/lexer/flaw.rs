//! The rules that a single token can break. They take one byte, which keeps a token at twelve.

use tsbind_rules::Rule;

macro_rules! flaws {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Flaw {
            $($name,)*
        }

        impl Flaw {
            pub(crate) fn rule(self) -> Rule {
                match self {
                    $(Flaw::$name => Rule::$name,)*
                }
            }
        }
    };
}

flaws! {
    AngleInJsxText,
    BraceInJsxText,
    ConflictMarker,
    FractionalBigInt,
    InvalidHexEscape,
    LeadingZero,
    LegacyOctal,
    MisplacedSeparator,
    MissingDigits,
    OctalEscape,
    UnterminatedComment,
    UnterminatedRegex,
    UnterminatedString,
    UnterminatedTemplate,
    WordAfterNumber,
}
