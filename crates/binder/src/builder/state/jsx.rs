//! Which names the JSX of a file is compiled to. A pragma decides, or else an option.

use tsbind_syntax::Parse;

use crate::{JsxOptions, Name, Names, ReferenceFlags};

/// The names that the elements and fragments of one file use.
#[derive(Clone, Copy)]
pub(crate) struct JsxFactories {
    pub(crate) element: Name,
    /// `None` where a fragment's factory is `null`.
    pub(crate) fragment: Option<Name>,
    pub(crate) flags: ReferenceFlags,
}

impl JsxFactories {
    /// `None` if the file has no JSX, or if the compiler imports the runtime for it.
    pub(crate) fn of_file(
        parse: &Parse<'_>,
        options: &JsxOptions,
        names: &mut Names,
    ) -> Option<JsxFactories> {
        let pragmas = &parse.directives.pragmas;
        let is_automatic = match pragmas.jsx_runtime.as_deref() {
            Some("classic") => false,
            Some("automatic") => true,
            _ => options.is_automatic || pragmas.jsx_import_source.is_some(),
        };
        if !parse.has_jsx || is_automatic {
            return None;
        }
        let default = first_name([options.factory.as_deref()]).unwrap_or("React");
        let element = first_name([pragmas.jsx.as_deref()]).unwrap_or(default);
        let fragment = [pragmas.jsx_frag.as_deref(), options.fragment_factory.as_deref()];
        let fragment = first_name(fragment).unwrap_or(default);
        let mut flags = ReferenceFlags::READ;
        flags.set(ReferenceFlags::QUIET, !options.needs_factory);
        Some(JsxFactories {
            element: names.intern(element),
            fragment: (fragment != "null").then(|| names.intern(fragment)),
            flags,
        })
    }
}

/// The `a` of the first setting that is a well-formed `a.b.c`.
fn first_name<'s>(settings: impl IntoIterator<Item = Option<&'s str>>) -> Option<&'s str> {
    let is_name = |part: &str| {
        part.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '$'))
            && part.starts_with(|c: char| !c.is_numeric())
    };
    settings.into_iter().flatten().find(|it| it.split('.').all(is_name))?.split('.').next()
}
