//! Makes the sketch of a file, in one walk over each piece.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::specifier::is_relative;
use tsbind_binder::{FileFlags, SymbolId};
use tsbind_db::Db;
use tsbind_graph::{Edge, EdgeKind, edges};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K, TextSize};
use tsbind_tools::{Access, global_access, handler_methods, package_access};

use super::keys::{calls_listed, may_name_any_method};
use super::modules::{Aliases, follow_dots, taken};
use super::names::Symbols;
use super::profile::{Demand, Dotted, LISTING, Sketch, Spelt, as_key, word};
use crate::code::Code;
use crate::difference::has_metadata;
use crate::pieces::{Kind, PieceId, is_exports, pieces};

/// A longer string is no path, and names no member.
const LONGEST_NAME: usize = 260;

pub(crate) fn sketch(db: &dyn Db, file: ProgramFile) -> Sketch {
    let (bound, parse) = (file.bound(db), file.parsed(db));
    let pieces = pieces(parse.root(), bound.component.is_some());
    let edges = edges(db, file).to_vec();
    let is_module = bound.flags.contains(FileFlags::MODULE_SYNTAX);
    let mut reader = Reader {
        db,
        file,
        code: Code { pieces: &pieces, has_metadata: has_metadata(db, file) },
        symbols: Symbols::new(bound),
        aliases: Aliases::default(),
        handles_files: edges.iter().filter_map(Edge::package).any(handles_files),
        edge_at: edges
            .iter()
            .enumerate()
            .map(|(index, it)| (it.place.range.start(), index))
            .collect(),
        sketch: Sketch {
            edges,
            is_common_js: !is_module,
            is_global: !is_module,
            ..Sketch::default()
        },
        linked: FxHashSet::default(),
    };
    pieces.iter().enumerate().for_each(|(id, piece)| reader.declare(id, piece));
    reader.place_edges(parse.root());
    (0..pieces.len()).for_each(|id| reader.read(id));
    reader.sketch
}

pub(super) struct Reader<'a, 't> {
    pub(super) db: &'a dyn Db,
    pub(super) file: ProgramFile,
    pub(super) code: Code<'a, 't>,
    pub(super) symbols: Symbols<'a>,
    pub(super) aliases: Aliases,
    /// Whether the file imports a package that takes paths.
    handles_files: bool,
    /// By where its string starts.
    pub(super) edge_at: FxHashMap<TextSize, usize>,
    pub(super) sketch: Sketch,
    /// The symbols to whose declarations the current piece has been linked.
    linked: FxHashSet<SymbolId>,
}

impl<'t> Reader<'_, 't> {
    fn read(&mut self, id: PieceId) {
        let piece = &self.code.pieces[id];
        self.linked.clear();
        match piece.kind {
            Kind::Binding | Kind::Star | Kind::BareImport => {}
            Kind::Type | Kind::Alias if piece.node.is_specifier() => {
                let local = piece
                    .node
                    .as_specifier()
                    .and_then(|it| it.original_name())
                    .filter(|_| piece.specifier.is_none());
                if let Some((local, symbol)) =
                    local.and_then(|it| Some((it, self.symbols.referred(it)?)))
                {
                    self.link(id, symbol, local);
                    self.sketch.pieces[id].forward = self.aliases.get(&symbol).cloned();
                }
            }
            Kind::Type => piece
                .node
                .descendants()
                .filter(|it| it.kind() == K::NameRef)
                .for_each(|it| self.name(id, it)),
            _ => self.code.nodes(id, |_| false).for_each(|node| self.visit(id, node)),
        }
        let profile = &mut self.sketch.pieces[id];
        profile.words.sort_unstable();
        profile.words.dedup();
        let mut seen = FxHashSet::default();
        profile.demands.retain(|(demand, _)| seen.insert(demand.clone()));
    }

    fn visit(&mut self, id: PieceId, node: Node<'t>) {
        if node.is_jsx_opening_like() || node.kind() == K::JsxOpeningFragment {
            self.element(id, node);
        }
        let piece = &mut self.sketch.pieces[id];
        match node.view() {
            View::NameRef(_) => self.name(id, node),
            View::MemberName(_) | View::PrivateName(_)
                if node.parent().is_some_and(|it| !it.is_class_element()) =>
            {
                piece.words.push(word(&node.cooked_text()));
            }
            // A pattern reads its keys. Those of a literal may be compared with, or assigned to, an accessor.
            View::BindingElement(_)
            | View::PropertyAssignment(_)
            | View::ShorthandPropertyAssignment(_) => {
                let key =
                    node.as_binding_element().and_then(|it| it.property_name()).or(node.name());
                match key.and_then(Node::fixed_key) {
                    Some(key) if node.kind() == K::BindingElement || is_in_pattern(node) => {
                        piece.words.push(word(&key))
                    }
                    Some(key) => piece.words.push(as_key(word(&key))),
                    None if node.kind() == K::BindingElement
                        && key.is_some_and(|it| it.kind() == K::ComputedPropertyName) =>
                    {
                        piece.access.push((Access::Methods, node.range()));
                    }
                    None => {}
                }
            }
            View::StringLiteral(_) | View::NoSubstitutionTemplateLiteral(_) => {
                self.text(id, node, &node.cooked_text())
            }
            View::TemplateExpression(_) => {
                node.template_texts().for_each(|it| self.text(id, node, &it))
            }
            View::ElementAccessExpression(it) if may_name_any_method(&self.symbols, it) => {
                piece.access.push((Access::Methods, node.range()));
            }
            View::Decorator(_) => piece.reads_types = self.code.has_metadata,
            // `exports.a()` hands `a` all the exports.
            View::ThisKeyword(_)
                if self.sketch.is_common_js && !node.ancestors().any(Node::is_class_like) =>
            {
                self.own_exports(id, node);
            }
            _ => {}
        }
    }

    /// An element calls its factory, or the module that JSX imports.
    fn element(&mut self, id: PieceId, node: Node<'t>) {
        let tag = node.as_jsx_opening_like().and_then(|it| it.tag_name()).unwrap_or(node);
        for symbol in self.symbols.factories(tag).to_vec() {
            self.link(id, symbol, tag);
            self.sketch.pieces[id]
                .demands
                .extend(self.aliases.get(&symbol).map(|it| (it.clone(), tag.range())));
        }
        let is_implied = |it: &Edge| it.spelling.is_none() && it.kind == EdgeKind::Import;
        let implied = self.sketch.edges.iter().enumerate().filter(|it| is_implied(it.1));
        let mut demands: Vec<_> = implied
            .map(|(index, _)| (Demand { edge: Some(index), path: Dotted::new() }, tag.range()))
            .collect();
        let piece = &mut self.sketch.pieces[id];
        // The factory is a package's, which makes an instance of a component that is a class.
        if demands.is_empty() && self.symbols.factories(tag).is_empty() {
            piece.access.push((Access::Methods, tag.range()));
        }
        piece.demands.append(&mut demands);
    }

    fn text(&mut self, id: PieceId, node: Node<'t>, text: &str) {
        if text.len() > LONGEST_NAME
            || text.is_empty()
            || self.edge_at.contains_key(&node.start()) && node.is_string()
        {
            return;
        }
        let piece = &mut self.sketch.pieces[id];
        piece.words.extend(text.split('.').map(word));
        // Any word may be the name of a folder, so one counts only in a file that works with files.
        let may_be_folder = self.handles_files || is_relative(text);
        if may_be_folder || text.contains('.') {
            piece.paths.push(Spelt { text: text.into(), range: node.range(), may_be_folder });
        }
    }

    fn name(&mut self, id: PieceId, node: Node<'t>) {
        let exports = Some(node).into_iter().chain(node.parent()).find(|&it| is_exports(it));
        if let Some(exports) = exports.filter(|_| self.sketch.is_common_js) {
            self.own_exports(id, exports);
        }
        let Some(symbol) = self.symbols.referred(node) else { return self.global(id, node) };
        self.link(id, symbol, node);
        if let Some(demand) = self.aliases.get(&symbol) {
            let demands = taken(&self.symbols, node, demand.clone(), None);
            self.sketch.pieces[id].demands.extend(demands.into_iter().map(|it| (it, node.range())));
        }
    }

    fn link(&mut self, id: PieceId, symbol: SymbolId, name: Node<'t>) {
        if self.linked.insert(symbol) {
            for (_, declaration) in self.symbols.bound.declarations_of(symbol) {
                let other =
                    self.sketch.piece_at(declaration.name_range.start()).filter(|&it| it != id);
                self.sketch.pieces[id].pieces.extend(other.map(|it| (it, name.range())));
            }
        }
    }

    fn global(&mut self, id: PieceId, node: Node<'t>) {
        let (piece, name) = (&mut self.sketch.pieces[id], node.text());
        let member = node
            .parent()
            .and_then(|it| it.as_access_expression()?.written_key())
            .map(Node::cooked_text);
        let member = member.as_deref().unwrap_or_default();
        piece.words.push(word(name));
        piece.words.extend(handler_methods(name).map(word));
        piece.evaluates |= name == "eval";
        let access = match (name, member) {
            ("eval", _) | ("Reflect", "get") => Access::Methods,
            _ => global_access(name, member),
        };
        piece.access.extend((access != Access::Nothing).then_some((access, node.range())));
        if name == "Object"
            && matches!(member, "values" | "entries")
            && node.ancestors().nth(1).is_some_and(|it| calls_listed(&self.symbols, it, 0))
        {
            piece.words.push(word(LISTING));
        }
    }

    /// A use of the file's own `exports`, other than the assignment that makes its piece an export.
    fn own_exports(&mut self, id: PieceId, exports: Node<'t>) {
        let mut demand = Demand { edge: None, path: Dotted::new() };
        let dotted = follow_dots(exports, &mut demand);
        let assignment = dotted
            .parent()
            .filter(|it| it.operator().is_assignment_operator() && dotted.role() == Role::Left);
        let piece = &self.code.pieces[id];
        let is_own = assignment.and_then(Node::parent) == Some(piece.node)
            && (piece.exports.names().len() == demand.path.len())
            && (!demand.path.is_empty() || self.is_cut(id));
        if is_own {
            return;
        }
        let may_export = demand.path.is_empty() || assignment.is_some() && demand.path.len() == 1;
        if may_export
            && exports.kind() != K::ThisKeyword
            && self.sketch.open_exports.last() != Some(&id)
        {
            self.sketch.open_exports.push(id);
        }
        if assignment.is_none() || demand.path.len() > 1 {
            self.sketch.pieces[id].demands.push((demand, exports.range()));
        }
    }

    /// Whether a piece is `module.exports = { … }`, whose properties are the next pieces.
    fn is_cut(&self, id: PieceId) -> bool {
        let assignment =
            self.code.pieces[id].node.expression().and_then(|it| it.operands_of(K::EqualsToken));
        assignment.is_some_and(|(left, right)| {
            left.module_of_exports().is_some() && right.kind() == K::ObjectLiteralExpression
        })
    }
}

fn handles_files(package: &str) -> bool {
    package.trim_start_matches("node:") == "path"
        || matches!(package_access(package), Access::Files | Access::Code)
}

/// Whether a property is one of `({ a } = b)`.
fn is_in_pattern(property: Node<'_>) -> bool {
    let literals = property
        .ancestors()
        .take_while(|it| it.is_literal_pattern() || it.is_object_literal_element());
    literals.last().is_some_and(|it| it.role() == Role::Left)
}
