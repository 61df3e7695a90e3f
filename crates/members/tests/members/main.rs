//! Members, as small programs and what is found in them.

mod hierarchy;
mod javascript;
mod keys;
mod limits;
mod owners;
mod search;
mod support;
