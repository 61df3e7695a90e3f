//! The name that a `FILE:LINE:COL` points at.

use anyhow::bail;
use tsbind::{File, Symbol, TextRange, TextSize};

use super::facts;
use crate::output::Span;
use crate::paths::Base;
use crate::place::Place;

/// A name or a module specifier, and the symbol that it refers to or declares.
pub(super) struct Name<'a> {
    pub(super) text: String,
    pub(super) offset: TextSize,
    pub(super) symbol: Option<Symbol<'a>>,
}

impl<'a> Name<'a> {
    pub(super) fn at(base: &Base, file: File<'a>, place: &Place) -> anyhow::Result<Name<'a>> {
        let offset = place.offset(file)?;
        let symbol = file.symbol_at(offset);
        let written = file.reference_at(offset).map(|it| it.name());
        let written = written.or_else(|| file.import_at(offset).map(|it| it.specifier()));
        let Some(text) = written.map(str::to_owned).or_else(|| Some(facts::name(base, symbol?)))
        else {
            let at = Span::in_file(base, file, TextRange::empty(offset));
            if file.text()[..offset.into()].trim_end_matches(char::is_alphanumeric).ends_with('.') {
                bail!("the name at {at} is a property, and finding that takes a type checker");
            }
            bail!("there is no name or module specifier at {at}");
        };
        Ok(Name { text, offset, symbol })
    }
}
