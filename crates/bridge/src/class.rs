//! How a class of the API is described, and how that description answers a request.

use tsbind_answers::Base;

use crate::failure::{Failure, Result};
use crate::give::{Give, Reply};
use crate::take::Arguments;
use crate::wire::{Reader, Tag};

/// A type whose values JavaScript can ask. [`class!`] implements it.
pub(crate) trait Class<'a>: Sized {
    #[cfg(test)]
    const DOCS: &'static [&'static str];

    fn members(visitor: &mut impl Visitor<'a, Self>);
}

pub(crate) trait Visitor<'a, S> {
    fn member<A: Arguments<'a>, T: Give<'a>>(
        &mut self,
        member: Member,
        answer: impl Fn(S, &Base, A) -> Result<T>,
    );
}

pub(crate) struct Member {
    pub(crate) name: &'static str,
    /// `column` is a property that is cheap, so that JavaScript fetches it for a page of handles at
    /// once. `field` is a property that it fetches for one. It keeps both. `method` is asked each
    /// time, and after a `change` it drops all handles.
    #[cfg(test)]
    pub(crate) kind: &'static str,
    #[cfg(test)]
    pub(crate) docs: &'static [&'static str],
    #[cfg(test)]
    pub(crate) parameters: &'static [&'static str],
}

/// Describes a class: for each member its docs, its [kind](Member::kind), its name in JavaScript, and
/// the expression that answers it. That may use `?`, the value that is asked, and the project's base.
macro_rules! class {
    ($(#[doc = $doc:literal])* $type:ty, |$it:ident, $base:ident| {$(
        $(#[doc = $member_doc:literal])*
        $kind:ident $name:ident $(($($parameter:ident: $parameter_type:ty),*))? => $answer:expr;
    )*}) => {
        #[allow(non_snake_case, unused_variables, clippy::needless_question_mark, clippy::unit_arg)]
        impl<'a> $crate::class::Class<'a> for $type {
            #[cfg(test)]
            const DOCS: &'static [&'static str] = &[$($doc),*];

            fn members(visitor: &mut impl $crate::class::Visitor<'a, Self>) {$(
                visitor.member(
                    $crate::class::Member {
                        name: stringify!($name),
                        #[cfg(test)]
                        kind: stringify!($kind),
                        #[cfg(test)]
                        docs: &[$($member_doc),*],
                        #[cfg(test)]
                        parameters: &[$($(stringify!($parameter)),*)?],
                    },
                    |$it: Self, $base, ($($($parameter,)*)?): ($($($parameter_type,)*)?)| Ok($answer),
                );
            )*}
        }
    };
}
pub(crate) use class;

/// Writes the list of what the member `name` gives for each of `subjects`.
pub(crate) fn answer<'a, S: Class<'a>>(
    subjects: Vec<S>,
    name: &str,
    request: Reader<'_>,
    reply: Reply<'_, 'a>,
) -> Result<()> {
    let mut call = Call { subjects, name, request, reply, outcome: None };
    S::members(&mut call);
    call.outcome.unwrap_or_else(|| Err(Failure::malformed()))
}

struct Call<'c, 'a, S> {
    subjects: Vec<S>,
    name: &'c str,
    request: Reader<'c>,
    reply: Reply<'c, 'a>,
    outcome: Option<Result<()>>,
}

impl<'a, S> Visitor<'a, S> for Call<'_, 'a, S> {
    fn member<A: Arguments<'a>, T: Give<'a>>(
        &mut self,
        member: Member,
        answer: impl Fn(S, &Base, A) -> Result<T>,
    ) {
        if member.name != self.name {
            return;
        }
        let Call { subjects, request, reply, .. } = self;
        self.outcome = Some(A::take(request, reply.tables).and_then(|arguments| {
            reply.writer.value(Tag::List, subjects.len() as u32);
            subjects
                .drain(..)
                .try_for_each(|it| answer(it, reply.base, arguments.clone())?.give(reply))
        }));
    }
}
