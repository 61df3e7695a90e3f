//! What moves: the declaration with its overloads and merged parts, and the helpers that only it uses.

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};
use tsbind_binder::{
    DeclarationKind, FileFlags, ROOT_SCOPE, ReferenceFlags, ReferenceTarget, Site, SymbolFlags,
};
use tsbind_components::Framework;
use tsbind_db::Db;
use tsbind_ide::{Job, Mention, Place, classify, declared_name, is_foreign, module_of};
use tsbind_module_resolution::{Symbol, resolve_reference};
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::effects::{Activity, activity};
use super::pieces::{Piece, is_exported, pieces, with_comments};
use crate::plan::{Obstacle, ObstacleKind};

/// A name of the module's top level.
pub(super) struct Binding<'a> {
    pub(super) symbol: Symbol,
    pub(super) name: &'a str,
    /// The name under which its declaration, or a plain `export { a }`, exports it.
    pub(super) export: Option<&'a str>,
    /// Of an import, the range of its name.
    pub(super) import: Option<TextRange>,
    pub(super) is_type: bool,
    /// The indexes of the pieces that declare it, or add to it as `f.a = 1` does.
    pub(super) pieces: Vec<usize>,
    pub(super) uses: Vec<BindingUse>,
}

#[derive(Clone, Copy)]
pub(super) struct BindingUse {
    pub(super) piece: usize,
    pub(super) range: TextRange,
    pub(super) is_write: bool,
}

pub(super) struct Cargo<'a> {
    pub(super) root: Node<'a>,
    pub(super) pieces: Vec<Piece<'a>>,
    /// Whether each piece moves.
    pub(super) moves: Vec<bool>,
    /// The subject is the first.
    pub(super) bindings: Vec<Binding<'a>>,
    /// The names of `export { a }` that go with their declarations.
    pub(super) export_specifiers: Vec<(Symbol, TextRange)>,
    /// The globals that the moved code uses.
    pub(super) globals: Vec<(&'a str, TextRange)>,
}

/// The name of the declaration that the user points at.
pub(super) fn subject(
    db: &dyn Db,
    file: ProgramFile,
    offset: TextSize,
) -> Result<Mention<'_>, Obstacle> {
    let (bound, here) = (file.bound(db), Place::new(db, file, TextRange::empty(offset)));
    let refuse = |why: &str| Err(ObstacleKind::NoName.because(why, here));
    let symbol = classify(db, file, offset).and_then(|it| it.symbol());
    let declarations = symbol.into_iter().flat_map(|it| it.declarations(db));
    let mut own = declarations.filter(|&(home, id)| home == file && is_movable(db, file, id));
    let Some(declaration) = own.next() else {
        return refuse("only what a file declares at its top level can move");
    };
    if bound.module_symbol().is_none()
        || bound.flags.contains(FileFlags::COMMON_JS)
        || Framework::from_path(file.path(db)).is_some()
    {
        return refuse(
            "a declaration can only move out of an ES module, and not out of a script, CommonJS or a component",
        );
    }
    if is_foreign(db, file) {
        return Err(ObstacleKind::Foreign.because("this is declared in a package", here));
    }
    Ok(Mention::of_declaration(db, declaration))
}

fn is_movable(db: &dyn Db, file: ProgramFile, id: tsbind_binder::DeclarationId) -> bool {
    use DeclarationKind as D;
    let declaration = &file.bound(db).declarations[id];
    let is_statement = matches!(
        declaration.kind,
        D::Var
            | D::Let
            | D::Const
            | D::Function
            | D::Class
            | D::Interface
            | D::TypeAlias
            | D::Enum
            | D::ConstEnum
            | D::ValueNamespace
            | D::TypeNamespace
            | D::ExportedValue
    );
    is_statement
        && declaration.scope == ROOT_SCOPE
        && !declaration.flags.contains(tsbind_binder::DeclarationFlags::JSDOC)
}

impl<'a> Cargo<'a> {
    pub(super) fn of(
        db: &'a dyn Db,
        file: ProgramFile,
        root: Node<'a>,
        subject: &Mention<'_>,
    ) -> Result<Cargo<'a>, Obstacle> {
        let pieces = pieces(root);
        let mut cargo = Cargo {
            root,
            moves: vec![false; pieces.len()],
            pieces,
            bindings: Vec::new(),
            export_specifiers: Vec::new(),
            globals: Vec::new(),
        };
        let globals = cargo.read(db, file);
        let first = cargo.bindings.iter().position(|it| subject.symbols.contains(&it.symbol));
        let first = first.filter(|_| matches!(subject.job, Job::Declaration(_)));
        let first = first.ok_or_else(|| {
            ObstacleKind::NoName.because("this cannot move by itself", subject.place(db))
        })?;
        cargo.bindings[..=first].rotate_right(1);
        cargo.choose();
        cargo.globals = globals.into_iter().filter(|it| cargo.holds(it.1)).collect();
        Ok(cargo)
    }

    /// The index of the piece that an offset lies in, or in the comments before.
    fn piece_at(&self, offset: TextSize) -> usize {
        self.pieces
            .partition_point(|it| it.node.end() <= offset)
            .min(self.pieces.len().saturating_sub(1))
    }

    /// Whether a range of the source moves.
    pub(super) fn holds(&self, range: TextRange) -> bool {
        let index = self.piece_at(range.start());
        self.moves[index] && with_comments(self.pieces[index].statement).contains_range(range)
    }

    pub(super) fn moving(&self) -> impl Iterator<Item = Piece<'a>> {
        self.pieces.iter().zip(&self.moves).filter(|it| *it.1).map(|it| *it.0)
    }

    pub(super) fn is_moved(&self, binding: &Binding<'_>) -> bool {
        binding.import.is_none() && binding.pieces.iter().any(|&it| self.moves[it])
    }

    /// Whether code that moves, or code that stays, uses a binding.
    pub(super) fn is_used(&self, binding: &Binding<'_>, moves: bool) -> bool {
        binding.uses.iter().any(|it| self.moves[it.piece] == moves)
    }

    /// What moves and has been exported.
    pub(super) fn exports(&self) -> impl Iterator<Item = (&'a str, &Binding<'a>)> {
        self.bindings.iter().filter(|it| self.is_moved(it)).filter_map(|it| Some((it.export?, it)))
    }

    /// Fills in the bindings, and returns the uses of globals.
    fn read(&mut self, db: &'a dyn Db, file: ProgramFile) -> Vec<(&'a str, TextRange)> {
        let (bound, module) = (file.bound(db), module_of(db, file));
        let mut indexes = FxHashMap::default();
        for &id in bound.declarations_in_order() {
            let declaration = &bound.declarations[id];
            let is_import =
                declaration.kind == DeclarationKind::Import && declaration.scope == ROOT_SCOPE;
            // A `var` in a block of the top level belongs to the top level.
            let is_hoisted = declaration.kind == DeclarationKind::Var
                && bound.scopes[declaration.scope].function.is_none()
                && bound.symbols[declaration.symbol].parent.get().is_none();
            if !(is_import || is_hoisted || is_movable(db, file, id)) {
                continue;
            }
            let (symbol, piece) = (
                Symbol::of(db, file, declaration.symbol),
                self.piece_at(declaration.range.start()),
            );
            let index = *indexes.entry(symbol).or_insert(self.bindings.len());
            if index == self.bindings.len() {
                self.bindings.push(Binding {
                    symbol,
                    name: declared_name(db, file, id),
                    export: (symbol.parent(db) == module
                        && is_exported(self.pieces[piece].statement))
                    .then(|| symbol.name(db)),
                    import: is_import.then_some(declaration.name_range),
                    is_type: !symbol.flags(db).intersects(SymbolFlags::VALUE | SymbolFlags::ALIAS),
                    pieces: Vec::new(),
                    uses: Vec::new(),
                });
            }
            self.bindings[index].pieces.push(piece);
        }

        let mut globals = Vec::new();
        for (id, reference) in bound.references.iter().filter(|(_, it)| it.site != Site::Link) {
            let (symbol, range) = (resolve_reference(db, file, id), reference.range);
            let Some(&index) = symbol.and_then(|it| indexes.get(&it)) else {
                let is_own = symbol
                    .is_some_and(|it| matches!(it, Symbol::Declared(home, _) if home == file));
                if matches!(reference.target, ReferenceTarget::Pending(_)) && !is_own {
                    globals.push((bound.names.text(reference.name), range));
                }
                continue;
            };
            let piece = self.piece_at(range.start());
            let (statement, binding) = (self.pieces[piece].statement, &mut self.bindings[index]);
            let specifier = (reference.site == Site::ExportSpecifier)
                .then(|| self.root.tree().covering(range).parent())
                .flatten();
            if specifier.and_then(Node::as_specifier).is_some_and(|it| it.property_name().is_none())
                && binding.import.is_none()
            {
                binding.export = Some(binding.name);
                self.export_specifiers.push((binding.symbol, range));
                continue;
            }
            if binding.import.is_none()
                && adds_to(statement, range)
                && is_callable(db, binding.symbol, &self.pieces, &binding.pieces)
            {
                binding.pieces.push(piece);
            }
            binding.uses.push(BindingUse {
                piece,
                range,
                is_write: reference.flags.contains(ReferenceFlags::WRITE),
            });
        }
        globals
    }

    /// Takes all that the subject reaches and that is not exported, and then gives back what the rest uses.
    fn choose(&mut self) {
        let (mut declared, mut used) =
            (vec![Vec::new(); self.pieces.len()], vec![Vec::new(); self.pieces.len()]);
        for (index, binding) in self.bindings.iter().enumerate().filter(|it| it.1.import.is_none())
        {
            binding.pieces.iter().for_each(|&it| declared[it].push(index));
            binding.uses.iter().for_each(|it| used[it.piece].push(index));
        }
        let bindings = &self.bindings;
        let closure = |starts: Vec<usize>, next: &dyn Fn(usize) -> Vec<usize>| {
            let (mut seen, mut waiting) = (FxHashSet::from_iter(starts.iter().copied()), starts);
            while let Some(piece) = waiting.pop() {
                waiting.extend(next(piece).into_iter().filter(|&it| seen.insert(it)));
            }
            seen
        };
        let pieces_of = |all: &[usize]| {
            Vec::from_iter(all.iter().flat_map(|&it| &bindings[it].pieces).copied())
        };
        let own = closure(bindings[0].pieces.clone(), &|it| pieces_of(&declared[it]));
        let neighbours = |piece: usize| {
            let mut all = [pieces_of(&declared[piece]), pieces_of(&used[piece])].concat();
            all.retain(|it| !own.contains(it));
            all
        };
        let reached = closure(own.iter().copied().collect(), &neighbours);
        let is_fixed = |&piece: &usize| {
            !reached.contains(&piece)
                || declared[piece].iter().any(|&it| bindings[it].export.is_some())
                || (declared[piece].iter().all(|&it| bindings[it].pieces[0] == piece)
                    && activity(self.pieces[piece].node) == Activity::Acts)
        };
        let kept = closure(
            (0..self.pieces.len()).filter(|it| !own.contains(it) && is_fixed(it)).collect(),
            &neighbours,
        );
        reached.difference(&kept).for_each(|&it| self.moves[it] = true);
    }
}

/// Whether `statement` is `f.a = …`, where `f` is the name at `range`.
fn adds_to(statement: Node<'_>, range: TextRange) -> bool {
    let assignment = statement
        .as_expression_statement()
        .and_then(|it| it.expression()?.operands_of(K::EqualsToken));
    let path = assignment.and_then(|(left, _)| left.property_path());
    path.is_some_and(|it| it.len() > 1 && it[0].range() == range)
}

/// Whether a binding is a function, a class or a component, of which such a property is a part.
fn is_callable(db: &dyn Db, symbol: Symbol, pieces: &[Piece<'_>], own: &[usize]) -> bool {
    let value = own.first().and_then(|&it| pieces[it].node.first_variable()?.initializer());
    symbol.flags(db).intersects(SymbolFlags::FUNCTION | SymbolFlags::CLASS)
        || value
            .map(Node::without_wrappers)
            .is_some_and(|it| it.is_function_value() || it.kind() == K::CallExpression)
}
