//! How a user points at code: by `FILE:LINE:COL`, counted as editors and tsc do, from 1 and in UTF-16
//! code units, or by `FILE:Name.member`.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use tsbind::{ColumnUnit, File, Name, Position, Programs, TextRange, TextSize};

use crate::{Base, Error, Span, words};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cursor {
    pub file: PathBuf,
    pub line: Option<NonZeroU32>,
    pub column: Option<NonZeroU32>,
    /// The `Cart.add` of `cart.ts:Cart.add`. There is no line then.
    pub address: Option<String>,
}

impl FromStr for Cursor {
    type Err = String;

    /// Reads from the end, since a path may hold colons too.
    fn from_str(text: &str) -> Result<Cursor, String> {
        if let Some((file, address)) = text.rsplit_once(':')
            && Path::new(file).extension().is_some()
            && address.split('.').all(is_name)
        {
            let address = Some(address.to_owned());
            return Ok(Cursor { file: file.into(), line: None, column: None, address });
        }
        let mut file = text;
        let mut numbers = Vec::new();
        while numbers.len() < 2
            && let Some((rest, digits)) = file.rsplit_once(':')
            && let Ok(number) = digits.parse::<u32>()
        {
            numbers.push(NonZeroU32::new(number).ok_or("lines and columns count from 1")?);
            file = rest;
        }
        Ok(Cursor { file: file.into(), line: numbers.pop(), column: numbers.pop(), address: None })
    }
}

fn is_name(word: &str) -> bool {
    word.starts_with(|it: char| !it.is_ascii_digit()) && !word.contains(['/', '\\', ' '])
}

impl Cursor {
    /// Parses a place that has an address, or both a line and a column.
    pub fn exact(text: &str) -> Result<Cursor, String> {
        let place = Some(text.parse::<Cursor>()?).filter(Cursor::is_exact);
        place.ok_or_else(|| Error::Inexact.to_string())
    }

    pub fn is_exact(&self) -> bool {
        self.column.is_some() || self.address.is_some()
    }

    /// The name that it points at. An address may lead out of `file`, to a member of an import.
    pub fn name<'a>(
        &self,
        base: &Base,
        programs: Programs<'a>,
        file: File<'a>,
    ) -> Result<Name<'a>, Error> {
        let Some(address) = &self.address else {
            let offset = self.offset(file)?;
            let here = || Span::in_file(base, file, TextRange::empty(offset)).to_string();
            return match programs.name_at(file, offset) {
                Some(name) if name.has_unknown_owner() => Err(Error::UnknownOwner(here())),
                name => name.ok_or_else(|| Error::NoName(here())),
            };
        };
        let (path, address) = (self.file.display().to_string(), address.clone());
        match &programs.names_at_address(file, &address)[..] {
            [] => Err(Error::NoAddress { path, address }),
            [only] => Ok(only.clone()),
            several => {
                let place = |it: &Name<'a>| Span::in_file(base, it.file(), it.range()).to_string();
                let places = words::some_of(&Vec::from_iter(several.iter().map(place)), 5);
                Err(Error::Ambiguous { address, places })
            }
        }
    }

    /// The file and the offset that it points at, whether or not a name is there.
    pub fn position<'a>(
        &self,
        base: &Base,
        programs: Programs<'a>,
        file: File<'a>,
    ) -> Result<(File<'a>, TextSize), Error> {
        match self.address {
            Some(_) => self.name(base, programs, file).map(|it| (it.file(), it.range().start())),
            None => Ok((file, self.offset(file)?)),
        }
    }

    /// The offset of its line and column in `file`. Without a column that is the start of the line.
    pub fn offset(&self, file: File<'_>) -> Result<TextSize, Error> {
        let [line, column] = [self.line, self.column].map(|it| it.map_or(1, NonZeroU32::get));
        let (lines, path) = (file.lines(), || self.file.display().to_string());
        if line > lines.count() {
            return Err(Error::NoLine { path: path(), line });
        }
        let offset = lines.offset(Position::new(line - 1, column - 1), ColumnUnit::Utf16);
        offset.ok_or_else(|| Error::NoColumn { path: path(), line, column })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_may_hold_colons() {
        let place = Cursor::exact(r"C:\a:1\b.ts:3:14").unwrap();
        assert_eq!(place.file, PathBuf::from(r"C:\a:1\b.ts"));
        assert_eq!((place.line, place.column), (NonZeroU32::new(3), NonZeroU32::new(14)));
    }

    #[test]
    fn an_address_follows_the_name_of_a_file() {
        let address = |text: &str| text.parse::<Cursor>().unwrap().address;
        assert_eq!(address("src/cart.ts:Cart.#items").as_deref(), Some("Cart.#items"));
        for path in ["C:cart.ts", "a.b:c/cart.ts", "cart.ts:3", "cart.ts:"] {
            assert_eq!(address(path), None, "{path}");
        }
    }
}
