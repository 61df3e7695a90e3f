//! Where the walk stands: its scope, and what the constructs around it imply.

use tsbind_syntax::{Dialect, Modifiers};

use crate::{
    FileFlags, FunctionId, OptionalId, Options, ROOT_SCOPE, ReferenceFlags, ScopeId, Symbol,
};

/// A construct that changes the context restores it when it ends, which closes its scopes.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub(crate) scope: ScopeId,
    /// The scope that holds a `var`.
    pub(crate) container: ScopeId,
    /// The scope of the statements that count as top-level: the file's, or that of a component's script.
    pub(crate) top: ScopeId,
    pub(crate) function: Option<FunctionId>,
    /// The object literal that the walk is in, with no function in between.
    pub(crate) object: OptionalId<Symbol>,
    /// The flags that every reference here gets.
    pub(crate) inherited: ReferenceFlags,
    pub(crate) is_strict: bool,
    pub(crate) in_class: bool,
    /// The code here runs once for each iteration of a loop of its own function.
    pub(crate) in_loop: bool,
    /// In an ambient container with no export statement, every declaration is exported.
    pub(crate) exports_all: bool,
    /// The walk is in a module that a script declares, whose imports are resolved like the file's own.
    pub(crate) in_ambient_module: bool,
    /// The walk is in a statement that has been reported as unreachable.
    pub(crate) in_dead_code: bool,
}

impl Context {
    pub(crate) fn of_file(dialect: Dialect, file: FileFlags, options: &Options) -> Context {
        let is_ambient = dialect.is_declaration();
        Context {
            scope: ROOT_SCOPE,
            container: ROOT_SCOPE,
            top: ROOT_SCOPE,
            function: None,
            object: OptionalId::NONE,
            inherited: if is_ambient { ReferenceFlags::AMBIENT } else { ReferenceFlags::empty() },
            is_strict: file.contains(FileFlags::ES_MODULE) || options.always_strict && !is_ambient,
            in_class: false,
            in_loop: false,
            exports_all: false,
            in_ambient_module: false,
            in_dead_code: false,
        }
    }

    pub(crate) fn is_ambient(&self) -> bool {
        self.inherited.contains(ReferenceFlags::AMBIENT)
    }

    /// Whether TypeScript's checker comes here. It does not enter the body of a `with`.
    pub(crate) fn is_checked(&self) -> bool {
        !self.inherited.contains(ReferenceFlags::DYNAMIC)
    }

    /// Whether the walk is in no function, namespace or object literal.
    pub(crate) fn is_in_file(&self) -> bool {
        self.container == ROOT_SCOPE && self.object.get().is_none()
    }

    pub(crate) fn apply_declare(&mut self, modifiers: Modifiers) {
        if modifiers.contains(Modifiers::DECLARE) {
            self.inherited |= ReferenceFlags::AMBIENT;
        }
    }
}
