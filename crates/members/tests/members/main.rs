//! Members, as small programs and what is found in them.

mod components;
mod hierarchy;
mod inference;
mod javascript;
mod keys;
mod limits;
mod manual;
mod owners;
mod search;
mod support;
