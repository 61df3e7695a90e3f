//! The names that a file which is bound alone has without declaring them.

use tsbind_binder::SymbolFlags;

use crate::Meaning;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Builtin {
    Arguments,
    GlobalThis,
    Undefined,
}

impl Builtin {
    pub(crate) const ALL: [Builtin; 3] =
        [Builtin::Arguments, Builtin::GlobalThis, Builtin::Undefined];

    pub(crate) fn global(name: &str, meaning: Meaning) -> Option<Builtin> {
        let mut globals = [Builtin::GlobalThis, Builtin::Undefined].into_iter();
        globals.find(|it| it.name() == name && it.flags().intersects(meaning.flags()))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Builtin::Arguments => "arguments",
            Builtin::GlobalThis => "globalThis",
            Builtin::Undefined => "undefined",
        }
    }

    pub(crate) fn flags(self) -> SymbolFlags {
        match self {
            Builtin::Arguments | Builtin::Undefined => SymbolFlags::PROPERTY,
            Builtin::GlobalThis => SymbolFlags::MODULE,
        }
    }
}
