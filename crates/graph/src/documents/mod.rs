//! The edges of files that are no sources and hold some code: MDX and HTML.

mod html;
mod mdx;
mod script;

use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::edge::Edge;
use crate::site::Site;

pub(crate) fn is_html(path: &str) -> bool {
    path.ends_with(".html") || path.ends_with(".htm")
}

pub(crate) fn is_document(path: &str) -> bool {
    is_html(path) || path.ends_with(".mdx")
}

/// In source order.
#[salsa::tracked(returns(deref))]
pub(crate) fn document_edges(db: &dyn Db, file: ProgramFile) -> Vec<Edge> {
    let (site, text) = (Site::new(db, file), file.file(db).text(db));
    if is_html(file.path(db)) { html::edges(site, text) } else { mdx::edges(site, text) }
}
