//! The places of one file that name a member, each with what it names.

use smallvec::SmallVec;
use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationKind, Names, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;

use crate::evaluate::{Evaluator, Rest};
use crate::outline::{Access, Form, Site};

/// A place that names a member. It is valid until the next change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MemberUse<'a> {
    pub file: ProgramFile,
    /// The name, with its quotes if it is a string.
    pub range: TextRange,
    pub name: &'a str,
    pub form: Form,
    pub access: Access,
    /// What it names if it [is certain](Self::is_certain), or else the candidates.
    pub members: SmallVec<[Symbol; 1]>,
    pub is_certain: bool,
    pub(crate) rest: Rest,
}

/// In source order.
pub fn member_uses(db: &dyn Db, file: ProgramFile) -> Vec<MemberUse<'_>> {
    let mut evaluator = Evaluator::new(db, file.project(db));
    let sites = evaluator.outline(file).sites_in_order();
    sites.map(|site| MemberUse::new(&mut evaluator, file, site)).collect()
}

/// Those of the name that holds `offset` or ends there. The `B` of `new a.B` is two.
pub fn member_uses_at(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Vec<MemberUse<'_>> {
    let mut evaluator = Evaluator::new(db, file.project(db));
    let sites = evaluator.outline(file).sites_at(offset);
    sites.map(|site| MemberUse::new(&mut evaluator, file, site)).collect()
}

/// `f.a = …` declares a property of `f`, but if `f` has a written type, `f.a` is a member of that.
/// This is that member, if the name at `offset` resolves to such a property, which is `named`.
pub fn member_behind_expando(
    db: &dyn Db,
    file: ProgramFile,
    offset: TextSize,
    named: Symbol,
) -> Option<MemberUse<'_>> {
    let is_expando =
        |it: &Symbol| it.flags(db).contains(SymbolFlags::PROPERTY | SymbolFlags::ASSIGNMENT);
    let mut uses = is_expando(&named).then(|| member_uses_at(db, file, offset))?.into_iter();
    let member = uses.find(|it| it.form != Form::Construction)?;
    (member.is_certain && !member.members.iter().any(is_expando)).then_some(member)
}

/// The constructor whose keyword holds `offset` or ends there.
pub fn constructor_at(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Option<Symbol> {
    const KEYWORD: &str = "constructor";
    let text = file.file(db).text(db);
    let constructor = file.bound(db).declarations.values().find(|it| {
        let is_around = it.kind == DeclarationKind::Constructor && it.range.contains(offset);
        let keyword = is_around.then(|| text[it.range].find(KEYWORD)).flatten();
        keyword.is_some_and(|at| {
            (at..=at + KEYWORD.len()).contains(&usize::from(offset - it.range.start()))
        })
    })?;
    Some(Symbol::of(db, file, constructor.symbol))
}

impl<'a> MemberUse<'a> {
    pub(crate) fn unknown_key(file: ProgramFile, range: TextRange, name: &'a str) -> MemberUse<'a> {
        let (form, access, members) = (Form::Key, Access::Write, SmallVec::new());
        MemberUse {
            file,
            range,
            name,
            form,
            access,
            members,
            is_certain: false,
            rest: Rest::Unknown,
        }
    }

    pub(crate) fn new(
        evaluator: &mut Evaluator<'a>,
        file: ProgramFile,
        site: &'a Site,
    ) -> MemberUse<'a> {
        let found = evaluator.find(file, site);
        // An owner that lacks the name has been narrowed in some way that is not followed.
        let is_narrowed = found.is_absent() && site.form != Form::Construction;
        MemberUse {
            file,
            range: site.range,
            name: Names::text_of_key(&site.name),
            form: site.form,
            access: site.access,
            members: found.members.iter().map(|&key| evaluator.symbol(key)).collect(),
            is_certain: found.is_certain,
            rest: if is_narrowed { Rest::Unknown } else { found.rest },
        }
    }
}
