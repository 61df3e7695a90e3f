//! Tests of the public API, as a user would call it.

mod cancellation;
mod check_once;
mod checker;
mod components;
mod describe;
mod edits;
mod encodings;
mod example_checker;
mod examples;
mod fixture;
mod flow;
mod fuzz_findings;
mod generated;
mod incremental;
mod lazy_packages;
mod linked;
mod lone_file;
mod misleading_comments;
mod navigation;
mod one_parse;
mod opening;
mod queries;
mod random_changes;
mod settings;
mod single_file;
mod tree;
