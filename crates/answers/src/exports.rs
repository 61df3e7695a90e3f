//! What importers can take from a file, and where each thing is declared.

use serde::Serialize;
use tsbind::File;

use crate::Base;
use crate::facts::{DeclarationInfo, TargetInfo, Targets};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Exports<'a> {
    pub is_module: bool,
    pub exports: Vec<Entry<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry<'a> {
    pub name: &'a str,
    pub is_type_only: bool,
    /// Those that export it, which for a re-export are not those of its target.
    pub declarations: Vec<DeclarationInfo<'a>>,
    pub target: Option<TargetInfo<'a>>,
}

pub fn answer<'a>(base: &Base, file: File<'a>) -> Exports<'a> {
    let mut targets = Targets::default();
    let exports = file.exports().map(|export| Entry {
        name: export.name(),
        is_type_only: export.is_type_only(),
        declarations: export
            .symbol()
            .declarations()
            .map(|it| DeclarationInfo::new(base, it))
            .collect(),
        target: targets.of(base, export.symbol()),
    });
    Exports { is_module: file.module().is_some(), exports: exports.collect() }
}
