//! Small repositories, each with the edges that it should have.

mod code;
mod configuration;
mod mocks;
mod resolution;
mod support;
