//! The members whose name may be dictated by a type that is not known. No search finds what reads them.

use rustc_hash::FxHashSet;
use tsbind_binder::SymbolFlags;
use tsbind_ide::Mention;
use tsbind_members::may_override_unknown;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::subject::Subject;
use crate::plan::{Obstacle, ObstacleKind};

pub(super) fn find(subject: &Subject<'_>) -> Vec<Obstacle> {
    let (db, name) = (subject.family.db, subject.name);
    let keys = subject.mentions.iter().filter(|it| it.job.is_key());
    let known_keys: FxHashSet<_> = keys.map(|it| it.place(db)).collect();
    let obstacle = |declared: &Mention<'_>| {
        let (member, place) = (*declared.symbols.first()?, declared.place(db));
        let is_open = member.flags(db).intersects(SymbolFlags::CLASS_MEMBER)
            && !member.flags(db).contains(SymbolFlags::PRIVATE)
            && !name.starts_with('#');
        let owner = member.parent(db).filter(|_| is_open)?;
        let message = if owner.flags(db).contains(SymbolFlags::OBJECT_LITERAL) {
            let is_read = !known_keys.contains(&place)
                && is_passed(declared.file.parsed(db).tree.covering(declared.range));
            is_read.then(|| format!("it takes a type checker to tell what reads this `{name}`"))
        } else {
            may_override_unknown(db, member)
                .then(|| format!("this may override a `{name}` of a base that is not known"))
        };
        Some(ObstacleKind::PossibleUse.because(message?, place))
    };
    subject.mentions.iter().filter(|it| it.job.is_declaration()).filter_map(obstacle).collect()
}

/// Whether a key stands in an argument or an attribute, or in what a function there returns.
fn is_passed(key: Node<'_>) -> bool {
    let mut around = key.ancestors().take_while(|it| it.kind() != K::VariableDeclaration);
    around.any(|it| it.role() == Role::Argument || it.kind() == K::JsxAttribute)
}
