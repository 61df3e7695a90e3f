//! Resolving the recorded references, once every declaration is known.

mod answer;
mod component;
mod member;
mod resolver;
mod search_order;

pub(super) use self::component::ComponentRules;
pub(super) use self::resolver::Resolver;
