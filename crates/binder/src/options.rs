//! The few compiler options that change how a file binds.

use smol_str::SmolStr;
use tsbind_components::Framework;

/// The default is that of TypeScript 6.0.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Options {
    /// `alwaysStrict`: scripts are strict too.
    pub always_strict: bool,
    pub module_detection: ModuleTrigger,
    /// The year of `target`: 2009 for ES5, 2015 for ES2015, and `u16::MAX` for ESNext.
    pub target_year: u16,
    /// `useDefineForClassFields` holds, and the target is ES2022 or later.
    pub standard_class_fields: bool,
    /// `experimentalDecorators`
    pub legacy_decorators: bool,
    /// `isolatedModules` or `verbatimModuleSyntax`
    pub isolated_modules: bool,
    /// `preserveConstEnums`, or `isolated_modules`
    pub preserve_const_enums: bool,
    /// `allowUnreachableCode` is `false`.
    pub report_unreachable_code: bool,
    /// `allowUnusedLabels` is `false`.
    pub report_unused_labels: bool,
    /// The file's errors will be shown, so its grammar is checked while its tree is at hand.
    pub check_grammar: bool,
    /// How much of the file its [skeleton](crate::query::skeleton) has.
    pub skeleton: Extent,
    pub jsx: JsxOptions,
    /// The framework whose component the file is. Its scripts then say what the dialect is.
    pub component: Option<Framework>,
}

/// How much of a file is at hand before a question needs all of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extent {
    Whole,
    /// Its [digest](crate::Digest), if it has one.
    Digest,
    /// The declarations of a declaration file, without their insides or its syntax errors.
    Outside,
    /// Only its specifiers, if it is a declaration file that declares nothing outside itself. Its
    /// outside is bound when a name leads to it, or at once if it does.
    Specifiers,
}

/// What JSX is compiled to, unless a pragma in the file says otherwise.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct JsxOptions {
    /// The compiler imports a runtime by itself, so elements use no name of the file.
    pub is_automatic: bool,
    /// `jsx` is `react`, so a factory that is not in scope is an error.
    pub needs_factory: bool,
    /// `jsxFactory` or `reactNamespace`, such as `preact.h`. The default is `React`.
    pub factory: Option<SmolStr>,
    /// `jsxFragmentFactory`
    pub fragment_factory: Option<SmolStr>,
}

/// What makes a file a module, besides an import, an export or `import.meta`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ModuleTrigger {
    SyntaxOnly,
    /// A JSX tag, which imports the automatic runtime.
    Jsx,
    /// The file is a module in any case, by its format or by `moduleDetection`.
    Forced,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            always_strict: true,
            module_detection: ModuleTrigger::SyntaxOnly,
            target_year: 2025,
            standard_class_fields: true,
            legacy_decorators: false,
            isolated_modules: false,
            preserve_const_enums: false,
            report_unreachable_code: false,
            report_unused_labels: false,
            check_grammar: false,
            skeleton: Extent::Whole,
            jsx: JsxOptions::default(),
            component: None,
        }
    }
}
