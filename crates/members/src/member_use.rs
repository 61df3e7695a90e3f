//! The places of one file that name a member, each with what it names.

use smallvec::SmallVec;
use text_size::{TextRange, TextSize};
use tsbind_binder::{Names, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;

use crate::evaluate::{Evaluator, Rest};
use crate::files::sites_of;
use crate::outline::{Access, Form, Site, sites_at};

/// A place that names a member. It is valid until the next change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MemberUse<'a> {
    pub file: ProgramFile,
    /// The name, with its quotes if it is a string.
    pub range: TextRange,
    pub name: &'a str,
    pub form: Form,
    pub access: Access,
    /// What it names if it [is certain](Self::is_certain), or else the candidates. A member of a
    /// union or of an intersection is several.
    pub members: SmallVec<[Symbol; 1]>,
    pub is_certain: bool,
    pub(crate) rest: Rest,
}

/// In source order.
pub fn member_uses(db: &dyn Db, file: ProgramFile) -> Vec<MemberUse<'_>> {
    uses_among(db, file, sites_of(db, file).iter())
}

/// Those whose name is wanted. No other is evaluated.
pub fn member_uses_named(
    db: &dyn Db,
    file: ProgramFile,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<MemberUse<'_>> {
    let sites = sites_of(db, file).iter();
    uses_among(db, file, sites.filter(|it| is_wanted(Names::text_of_key(&it.name))))
}

/// Those of the name that holds `offset` or ends there. The `B` of `new a.B` is two.
pub fn member_uses_at(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Vec<MemberUse<'_>> {
    uses_among(db, file, sites_at(sites_of(db, file), offset))
}

fn uses_among<'a>(
    db: &dyn Db,
    file: ProgramFile,
    sites: impl Iterator<Item = &'a Site>,
) -> Vec<MemberUse<'a>> {
    Evaluator::with(db, file.project(db), |evaluator| {
        sites.filter_map(|site| MemberUse::new(evaluator, file, site)).collect()
    })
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

impl<'a> MemberUse<'a> {
    pub(crate) fn unknown(
        file: ProgramFile,
        range: TextRange,
        name: &'a str,
        form: Form,
    ) -> MemberUse<'a> {
        let (access, members) = (Access::Write, SmallVec::new());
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
        evaluator: &mut Evaluator<'_>,
        file: ProgramFile,
        site: &'a Site,
    ) -> Option<MemberUse<'a>> {
        let found = evaluator.find(file, site)?;
        let mut keys: SmallVec<[_; 2]> = evaluator.types.keys(found.symbols).into();
        // The property of a literal comes after the member that it fills in.
        if keys.len() > 1 {
            keys.sort_by_key(|&it| evaluator.is_of_literal(it));
        }
        Some(MemberUse {
            file,
            range: site.range,
            name: Names::text_of_key(&site.name),
            form: site.form,
            access: site.access,
            is_certain: found.is_sure && !keys.is_empty(),
            members: keys.into_iter().map(|key| evaluator.symbol(key)).collect(),
            rest: found.rest,
        })
    }
}
