//! The name that a `FILE:LINE:COL` points at.

use anyhow::bail;
use tsbind::{File, Symbol, TextRange, TextSize, Use, UseKind};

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
        let member = file.member_use_at(offset);
        // A key declares a property of its literal, but what matters is the member that it is for.
        let key = member.as_ref().filter(|it| {
            matches!(it.kind(), UseKind::Key | UseKind::Attribute) && !it.is_shorthand()
        });
        let symbol = key.and_then(Use::symbol).or_else(|| file.symbol_at(offset));
        let written = file.reference_at(offset).map(|it| it.name());
        let written = written.or_else(|| file.import_at(offset).map(|it| it.specifier()));
        let Some(text) = written.map(str::to_owned).or_else(|| Some(facts::name(base, symbol?)))
        else {
            let at = Span::in_file(base, file, TextRange::empty(offset));
            if member.is_some() {
                bail!(
                    "the name at {at} is a member of something whose type is not spelt out, and finding that takes a type checker"
                );
            }
            bail!("there is no name or module specifier at {at}");
        };
        Ok(Name { text, offset, symbol })
    }
}
