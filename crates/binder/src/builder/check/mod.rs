//! The binder's diagnostics. A check that needs resolved references, or a finished table, takes a
//! note during the walk and runs after it.

mod conflict;
mod dead_zone;
mod field;
mod initializers;
mod partial_export;
mod repeated_member;
mod strict;
mod write;

pub(super) use self::conflict::check_catch_block;
pub(super) use self::dead_zone::{DeadZones, Use};
pub(super) use self::field::Field;
pub(super) use self::initializers::{DefaultId, EarlyUse, Initializers};
pub(super) use self::repeated_member::check_repeated_members;
pub(super) use self::strict::Strictness;
pub(super) use self::write::check_write;
use super::scope_path::ScopePath;
use crate::builder::state::{Clashes, Reporter};
use crate::{BoundFile, DeclarationId, ScopeId};

/// The notes for the checks that run after the references are resolved.
#[derive(Default)]
pub(super) struct Checks {
    /// The `var`s in blocks, each with the scope that it is hoisted to.
    hoisted_vars: Vec<(DeclarationId, ScopeId)>,
    /// Instance properties, each with the scope of the constructor that it is compiled into.
    fields: Vec<(Field, ScopeId)>,
}

impl Checks {
    pub(super) fn note_hoisted_var(&mut self, declaration: DeclarationId, container: ScopeId) {
        self.hoisted_vars.push((declaration, container));
    }

    pub(super) fn note_fields(&mut self, fields: Vec<Field>, constructor: ScopeId) {
        self.fields.extend(fields.into_iter().map(|field| (field, constructor)));
    }

    pub(super) fn run(self, clashes: Clashes, file: &mut BoundFile, reporter: &mut Reporter) {
        reporter.with_priority(|it| conflict::report_conflicts(&clashes.conflicts, file, it));
        partial_export::check_shared_stubs(clashes.shared_stubs, file, reporter);
        let mut path = None;
        for (declaration, container) in self.hoisted_vars {
            let path = path.get_or_insert_with(|| ScopePath::new(file));
            conflict::check_hoisted_var(declaration, container, path, file, reporter);
        }
        for (field, constructor) in self.fields {
            field.check(constructor, file, reporter);
        }
    }
}
