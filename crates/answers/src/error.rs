//! Why a question has no answer.

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{path} has no line {line}")]
    NoLine { path: String, line: u32 },
    #[error("line {line} of {path} has no column {column}")]
    NoColumn { path: String, line: u32, column: u32 },
    #[error(
        "expected a line and a column, as in src/main.ts:3:10, or a name, as in src/cart.ts:Cart.add"
    )]
    Inexact,
    #[error("{path} declares nothing called `{address}`")]
    NoAddress { path: String, address: String },
    #[error("`{address}` may be any of {places}; give the line and the column")]
    Ambiguous { address: String, places: String },
    #[error("there is no name or module specifier at {0}")]
    NoName(String),
    #[error(
        "the name at {0} is a member of something whose type is not spelt out, and finding that takes a type checker"
    )]
    UnknownOwner(String),
    #[error("the entry {0} is in no program; check that the `include` of a tsconfig matches it")]
    NoEntry(String),
    #[error(transparent)]
    Settings(#[from] tsbind::Error),
}
