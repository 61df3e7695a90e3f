//! Resolving the recorded references, once every declaration is known.

mod answer;
mod member;
mod resolver;
mod search_order;

pub(super) use self::resolver::Resolver;
