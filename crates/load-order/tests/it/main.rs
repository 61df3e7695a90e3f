//! Small programs, each with what is found in it.

mod calls;
mod common_js;
mod components;
mod decorators;
mod entries;
mod es_modules;
mod incremental;
mod one_file;
mod remedies;
mod scale;
mod support;
mod waiting;
