//! Mistakes in the markup of a component. Each has the code of its nearest kin in TypeScript.

/// What keeps a component's markup from being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkupError {
    UnclosedElement,
    UnclosedBlock,
    UnclosedFrontMatter,
    UnterminatedComment,
    UnterminatedTag,
    UnterminatedValue,
    UnterminatedInterpolation,
    UnopenedElement,
    UnopenedBlock,
    UnknownBlock,
    RepeatedScript,
    ExpectedBrace,
    ExpectedLoop,
    ExpectedEnd,
}

impl MarkupError {
    pub(crate) fn code_and_message(self) -> (u32, &'static str) {
        use MarkupError::*;
        match self {
            UnclosedElement => (17008, "this element is never closed"),
            UnclosedBlock => (17008, "this block is never closed"),
            UnclosedFrontMatter => (17008, "this front matter has no closing `---`"),
            UnterminatedComment => (1010, "this comment has no closing `-->`"),
            UnterminatedTag => (1005, "this tag has no closing `>`"),
            UnterminatedValue => (1002, "this attribute's value has no closing quote"),
            UnterminatedInterpolation => (1005, "this `{{` has no closing `}}`"),
            UnopenedElement => (17002, "this tag closes no open element"),
            UnopenedBlock => (17002, "this tag belongs to no open block"),
            UnknownBlock => (1128, "expected `#if`, `#each`, `#await`, `#key` or `#snippet`"),
            RepeatedScript => (1128, "a component can have only one script of this kind"),
            ExpectedBrace => (1005, "expected `}`"),
            ExpectedLoop => (1005, "expected a loop, such as `item in items`"),
            ExpectedEnd => (1005, "expected the end of the expression"),
        }
    }
}
