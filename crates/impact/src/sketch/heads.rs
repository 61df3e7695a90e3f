//! What is known of each piece before its code is read: its exports, who may call it, and its edges.

use tsbind_db::path;
use tsbind_erasure::erasure;
use tsbind_graph::{EdgeKind, Outcome};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_tools::{is_protocol_method, member_caller};

use super::modules::{promised, taken};
use super::profile::{Demand, Dotted, Exposure, Profile, word};
use super::reader::Reader;
use crate::pieces::{Exports, Kind, Piece, PieceId};

impl<'t> Reader<'_, 't> {
    pub(super) fn declare(&mut self, id: PieceId, piece: &Piece<'t>) {
        let (sketch, name) = (&mut self.sketch, piece.node.name());
        let edge = piece.specifier.and_then(|it| self.edge_at.get(&it.start()).copied());
        let forward = edge.map(|_| Demand { edge, path: Dotted::from_iter(piece.imported()) });
        if let (
            Some(demand),
            K::ImportClause | K::ImportSpecifier | K::NamespaceImport | K::ImportEqualsDeclaration,
        ) = (&forward, piece.node.kind())
        {
            self.aliases.extend(
                name.and_then(|it| self.symbols.declared(it)).map(|it| (it, demand.clone())),
            );
        }
        for name in piece.exports.names() {
            sketch.exports.entry(name.clone()).or_default().push(id);
        }
        sketch.open_exports.extend((piece.exports == Exports::Any).then_some(id));
        sketch.is_common_js |= piece.node.is_export_equals();
        let profile = Profile {
            kind: piece.kind,
            range: piece.node.range(),
            label: piece.label().range(),
            outer: sketch.piece_at(piece.node.start()),
            name: word(&name.map(Node::cooked_text).unwrap_or_default()),
            is_erased: self.is_erased(piece),
            exposure: self.exposure(piece),
            forward,
            pieces: Vec::new(),
            demands: Vec::new(),
            edges: Vec::new(),
            words: Vec::new(),
            paths: Vec::new(),
            access: Vec::new(),
            mock: None,
            reads_types: false,
            evaluates: false,
        };
        self.sketch.pieces.push(profile);
    }

    fn is_erased(&self, piece: &Piece<'t>) -> bool {
        let (bound, erasure) = (self.symbols.bound, erasure(self.db, self.file));
        match piece.kind {
            _ if bound.dialect.is_javascript() => false,
            Kind::Binding => {
                self.symbols.declaration(piece.label()).is_some_and(|it| !erasure.keeps_alias(it))
            }
            Kind::Alias => {
                let local = piece.node.as_specifier().and_then(|it| it.original_name());
                local
                    .and_then(|it| bound.reference_at(it.start()))
                    .is_some_and(|it| erasure.erases(bound, it))
            }
            kind => kind == Kind::Type,
        }
    }

    fn exposure(&self, piece: &Piece<'t>) -> Exposure {
        let Kind::Member { .. } = piece.kind else { return Exposure::Public };
        let (name, folder) = (piece.label().cooked_text(), path::folder(self.file.path(self.db)));
        // A class of the host's, such as `HTMLElement` or `Map`, calls what it pleases.
        let base = piece
            .node
            .parent()
            .and_then(|it| it.as_class_like()?.base_class()?.without_wrappers().property_path());
        let extends_global = base.is_some_and(|it| {
            self.symbols.referred(it[0]).is_none() && !it[0].text().ends_with("Error")
        });
        match () {
            _ if piece.label().kind() == K::PrivateName => Exposure::Private,
            _ if extends_global
                || is_protocol_method(&name)
                || member_caller(self.db, folder, &name).is_some() =>
            {
                Exposure::Implicit
            }
            _ if piece.node.kind() == K::PropertyDeclaration => Exposure::Field,
            _ if piece.node.is_accessor() => Exposure::Accessor,
            _ => Exposure::Public,
        }
    }

    /// Gives each edge to the piece that it stands in, with what is asked of its module there.
    pub(super) fn place_edges(&mut self, root: Node<'t>) {
        for index in 0..self.sketch.edges.len() {
            let (kind, range) =
                (self.sketch.edges[index].kind, self.sketch.edges[index].place.range);
            if self.sketch.edges[index].outcome == Outcome::Computed
                && let Some(package) = hidden_package(root.tree().covering(range))
            {
                self.sketch.edges[index].outcome = Outcome::Package(package.into());
            }
            let is_implied =
                self.sketch.edges[index].spelling.is_none() && kind == EdgeKind::Import;
            let Some(id) = self.sketch.piece_at(range.start()).filter(|_| !is_implied) else {
                continue;
            };
            let piece = &mut self.sketch.pieces[id];
            if piece.forward.is_some() {
                continue;
            }
            piece.edges.push(index);
            let call = || {
                root.tree()
                    .covering(range)
                    .ancestors()
                    .find(|it| it.as_call_expression().is_some_and(|it| it.imported().is_none()))
            };
            if kind == EdgeKind::Mock
                && call().and_then(Node::parent) == Some(self.code.pieces[id].node)
            {
                piece.mock = Some(index);
            }
            let (demand, call) = (Demand { edge: Some(index), path: Dotted::new() }, || {
                root.tree().covering(range).parent()
            });
            let module = match kind {
                EdgeKind::Require => call(),
                EdgeKind::Dynamic => call().and_then(promised),
                EdgeKind::Actual => call().map(|it| promised(it).unwrap_or(it)),
                EdgeKind::Glob | EdgeKind::Context | EdgeKind::Template | EdgeKind::AutoMock => {
                    None
                }
                _ => continue,
            };
            let demands = match module {
                Some(module) => taken(&self.symbols, module, demand, Some(&mut self.aliases)),
                None => vec![demand],
            };
            piece.demands.extend(demands.into_iter().map(|it| (it, range)));
        }
    }
}

/// The package that a specifier such as `["fs"].join()` hides from bundlers. It has no name in it that could vary.
fn hidden_package(specifier: Node<'_>) -> Option<String> {
    let is_fixed = specifier
        .descendants()
        .all(|it| !matches!(it.kind(), K::NameRef | K::ThisKeyword | K::MetaProperty));
    let name: String = specifier.descendants().filter_map(Node::string_value).collect();
    (is_fixed && !name.is_empty() && !name.contains(['.', '/'])).then_some(name)
}
