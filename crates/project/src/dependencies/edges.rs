//! What a file asks for. It names files and no program, so that programs can share it.

use smol_str::SmolStr;
use tsbind_db::File;

use crate::problem::Problem;
use crate::resolver::{Found, Request};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Dependencies {
    /// The files that it brings into the program, in the order in which they load.
    pub(crate) edges: Vec<Edge>,
    pub(crate) requests: Vec<Request>,

    /// By index among the file's triple-slash references.
    pub(crate) broken_references: Vec<(usize, Problem)>,
    /// The faults of other files that were met on the way.
    pub(crate) problems: Vec<Problem>,
    /// Whether it holds in every program that references the file's project. It may not if it leads
    /// to a lib, or to a file that another project could build or own.
    pub(super) is_portable: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: File,
    pub(crate) kind: EdgeKind,
    /// Whether it leads one package deeper.
    pub(crate) is_external: bool,
    pub(crate) package_id: Option<SmolStr>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum EdgeKind {
    /// `/// <reference path>`. The target of one in a lib is a lib too.
    Path,
    Lib,
    Module,
    /// Followed only as deep as `maxNodeModuleJsDepth` allows.
    PackageJavaScript,
}

impl Edge {
    pub(crate) fn new(kind: EdgeKind, found: impl Into<Found>) -> Edge {
        let Found { file, is_external, package_id, .. } = found.into();
        Edge { target: file, kind, is_external, package_id }
    }
}
