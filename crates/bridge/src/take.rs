//! What a member can take, with its type in TypeScript and the check of `npm/src/arguments.ts` that
//! guards it.

use std::num::NonZeroU32;

use tsbind::{File, Meaning, TextRange, TextSize};

use crate::failure::{Failure, Result};
use crate::tables::{Handle, Tables};
use crate::wire::{Reader, Tag};

pub(crate) trait Take<'a>: Clone {
    fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<Self>;

    #[cfg(test)]
    fn parameter() -> Parameter;
}

#[cfg(test)]
pub(crate) struct Parameter {
    pub(crate) typescript: String,
    pub(crate) check: String,
    pub(crate) is_optional: bool,
}

/// JavaScript has made it absolute.
#[derive(Clone)]
pub(crate) struct Path(pub(crate) String);

/// `FILE:LINE:COL` or `FILE:Name.member`, made absolute.
#[derive(Clone)]
pub(crate) struct Place(pub(crate) String);

/// A line, or in its place a name such as `Cart.add`.
#[derive(Clone)]
pub(crate) enum LineOrName {
    Line(NonZeroU32),
    Name(String),
}

/// An index into a file's text as JavaScript has it, in UTF-16 code units.
#[derive(Clone, Copy)]
pub(crate) struct Offset(u32);

impl Offset {
    pub(crate) fn in_file(self, file: File<'_>) -> Result<TextSize> {
        let problem =
            || format!("the offset {} is past the end of the file, or inside a character", self.0);
        file.lines().to_utf8(self.0).ok_or_else(|| Failure(problem()))
    }

    pub(crate) fn until(self, end: Offset, file: File<'_>) -> Result<TextRange> {
        if end.0 < self.0 {
            return Err(Failure::new("`end` must not be less than `start`"));
        }
        Ok(TextRange::new(self.in_file(file)?, end.in_file(file)?))
    }
}

macro_rules! scalars {
    (|$request:ident| $($type:ty = $typescript:literal, $check:literal => $value:expr;)*) => {$(
        impl Take<'_> for $type {
            fn take($request: &mut Reader<'_>, _: &mut Tables<'_>) -> Result<Self> {
                Ok($value)
            }

            #[cfg(test)]
            fn parameter() -> Parameter {
                let (typescript, check) = ($typescript.to_owned(), format!("check.{}", $check));
                Parameter { typescript, check, is_optional: false }
            }
        }
    )*};
}

scalars! { |request|
    bool = "boolean", "flag" => request.payload(Tag::Boolean)? != 0;
    String = "string", "text" => request.text()?.to_owned();
    Path = "string", "path" => Path(request.text()?.to_owned());
    Place = "string", "path" => Place(request.text()?.to_owned());
    Offset = "number", "offset" => Offset(request.payload(Tag::Integer)?);
    NonZeroU32 = "number", "position" => {
        NonZeroU32::new(request.payload(Tag::Integer)?).ok_or_else(Failure::malformed)?
    };
    LineOrName = "number | string", "positionOrText" => {
        match request.next_if(Tag::Integer as u32).and_then(NonZeroU32::new) {
            Some(line) => LineOrName::Line(line),
            None => LineOrName::Name(request.text()?.to_owned()),
        }
    };
    Meaning = "results.Meaning", "meaning" => match request.text()? {
        "Value" => Meaning::Value,
        "Type" => Meaning::Type,
        "Namespace" => Meaning::Namespace,
        _ => Meaning::Any,
    };
}

impl<'a, T: Handle<'a>> Take<'a> for T {
    fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<T> {
        let index =
            request.next_if(Tag::Handle as u32 + T::CLASS).ok_or_else(Failure::malformed)?;
        Ok(T::table(tables).get(index..index + 1)?[0].clone())
    }

    #[cfg(test)]
    fn parameter() -> Parameter {
        let check = format!("check.instance(CLASSES.{})", T::NAME);
        Parameter { typescript: T::NAME.to_owned(), check, is_optional: false }
    }
}

impl<'a, T: Take<'a>> Take<'a> for Option<T> {
    fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<Self> {
        request
            .next_if(Tag::Null as u32)
            .map_or_else(|| T::take(request, tables).map(Some), |_| Ok(None))
    }

    #[cfg(test)]
    fn parameter() -> Parameter {
        let Parameter { typescript, check, .. } = T::parameter();
        Parameter { typescript, check: format!("check.optional({check})"), is_optional: true }
    }
}

impl<'a, T: Take<'a>> Take<'a> for Vec<T> {
    fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<Self> {
        (0..request.payload(Tag::List)?).map(|_| T::take(request, tables)).collect()
    }

    #[cfg(test)]
    fn parameter() -> Parameter {
        let Parameter { typescript, check, .. } = T::parameter();
        Parameter {
            typescript: typescript + "[]",
            check: format!("check.list({check})"),
            is_optional: false,
        }
    }
}

/// Describes a plain object that a member takes. Its type is written by hand, in `npm/src/options.ts`.
/// It crosses as a list of its fields.
macro_rules! object {
    ($name:ident $(<$life:lifetime>)? = $typescript:literal { $($field:ident as $key:ident: $type:ty,)* }) => {
        #[derive(Clone)]
        pub(crate) struct $name $(<$life>)? {
            $(pub(crate) $field: $type,)*
        }

        impl<'a> $crate::take::Take<'a> for $name $(<$life>)? {
            fn take(
                request: &mut $crate::wire::Reader<'_>,
                tables: &mut $crate::tables::Tables<'a>,
            ) -> $crate::failure::Result<Self> {
                request.payload($crate::wire::Tag::List)?;
                Ok($name { $($field: $crate::take::Take::take(request, tables)?,)* })
            }

            #[cfg(test)]
            fn parameter() -> $crate::take::Parameter {
                let fields = [$(
                    format!("{}: {}", stringify!($key), <$type as $crate::take::Take>::parameter().check),
                )*];
                let check = format!("check.object({{ {} }})", fields.join(", "));
                $crate::take::Parameter { typescript: $typescript.to_owned(), check, is_optional: false }
            }
        }
    };
}
pub(crate) use object;

/// All the arguments of a member.
pub(crate) trait Arguments<'a>: Clone {
    fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<Self>;

    #[cfg(test)]
    fn parameters() -> Vec<Parameter>;
}

macro_rules! tuples {
    ($(($($item:ident),*))*) => {$(
        #[allow(unused_variables)]
        impl<'a, $($item: Take<'a>),*> Arguments<'a> for ($($item,)*) {
            fn take(request: &mut Reader<'_>, tables: &mut Tables<'a>) -> Result<Self> {
                Ok(($($item::take(request, tables)?,)*))
            }

            #[cfg(test)]
            fn parameters() -> Vec<Parameter> {
                vec![$($item::parameter()),*]
            }
        }
    )*};
}

tuples! { () (A) (A, B) (A, B, C) }
