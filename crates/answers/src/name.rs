//! The name that a `FILE:LINE:COL` points at.

use tsbind::{File, Symbol, TextRange, TextSize, Use, UseKind};

use crate::{Base, Cursor, Error, Span, facts};

/// A name or a module specifier, and the symbol that it refers to or declares.
pub(crate) struct Name<'a> {
    pub(crate) text: String,
    pub(crate) offset: TextSize,
    pub(crate) symbol: Option<Symbol<'a>>,
}

impl<'a> Name<'a> {
    pub(crate) fn at(base: &Base, file: File<'a>, place: &Cursor) -> Result<Name<'a>, Error> {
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
            let at = Span::in_file(base, file, TextRange::empty(offset)).to_string();
            return Err(if member.is_some() { Error::UnknownOwner(at) } else { Error::NoName(at) });
        };
        Ok(Name { text, offset, symbol })
    }
}
