//! Small programs, each with what is found in it.

mod calls;
mod common_js;
mod compilers;
mod components;
mod entries;
mod es_modules;
mod incremental;
mod one_file;
mod remedies;
mod scale;
mod support;
mod waiting;
